using System.CommandLine;
using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Cli;

/// <summary>Writes an empty order sheet for a shop.</summary>
internal sealed class TemplateCommand : Command
{
    public TemplateCommand()
        : base("template", "Writes an empty order sheet with a shop's grades and equipment as columns.")
    {
        var input = new InputFlags();
        var target = new Argument<string>("FILE") { Description = "The file to create: a workbook where it ends in .xlsx, else CSV." };
        Add(target);
        this.AddOptions(input.ShopFlags);
        SetAction(parsed => Write(parsed.GetRequiredValue(target), input.Read(parsed).Sheet));
    }

    private static int Write(string path, SheetOptions shop)
    {
        if (File.Exists(path))
        {
            throw new InputException($"{path}: the file exists, and a template would replace it");
        }

        var setup = shop.WithEquipment(shop.Setup ?? ShopSheets.FromCounts(shop.HeadCounts ?? [("junior", 9), ("senior", 6)]));
        var isWorkbook = Path.GetExtension(path).Equals(".xlsx", StringComparison.OrdinalIgnoreCase);
        Files.Write(path, isWorkbook ? SheetTemplate.Xlsx(setup, withShop: shop.Setup is null) : SheetTemplate.Csv(setup));
        return CommandLine.Success;
    }
}
