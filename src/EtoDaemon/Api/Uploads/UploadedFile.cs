using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Api;

/// <summary>The orders in a file of any kind, for a shop that is already set up. Where there is any error, there are none.</summary>
internal sealed record UploadedFile(ShopFile File, IReadOnlyList<SheetFinding> Errors, IReadOnlyList<SheetFinding> Warnings)
{
    public static UploadedFile Read(string name, ReadOnlyMemory<byte> bytes, SheetOptions choices, string shop, Facts facts)
    {
        var tasks = facts.Orders.SelectMany(order => order.Tasks, (order, task) => (Order: order.Id, Task: task.Id));
        var inShop = choices with { Setup = facts.Setup, ShopTasks = tasks.ToLookup(each => each.Order, each => each.Task) };
        var kind = InputKinds.Of(name, bytes);
        if (kind == InputKind.Sheet)
        {
            var sheet = OrderSheet.Read(bytes, inShop);
            return new UploadedFile(sheet.ToShopFile(shop), sheet.Errors, sheet.Warnings);
        }

        SheetFinding Finding(string message) => new(null, null, null, message.Replace($"{name}: ", "", StringComparison.Ordinal));
        try
        {
            var hasOwnShop = kind is InputKind.Events or InputKind.ShopFile or InputKind.Psplib or InputKind.Mista;
            var options = new InputOptions { DefaultShop = shop, AddsToShop = true, Sheet = hasOwnShop ? choices : inShop };
            var input = InputFile.Read(name, bytes, options);
            var file = input.File ?? throw new InputException("the file holds events, not orders; send it with eto import");
            string?[] notes =
            [
                file.Shop == shop ? null : $"the file is for shop {UserText.Quote(file.Shop)}, and its orders go to this one",
                hasOwnShop && file.Setup is not null ? "only the file's orders are read, not its set-up" : null,
            ];
            return new UploadedFile(
                (file with { Shop = shop, Setup = facts.Setup }).WithShopSpelling(),
                [],
                [.. notes.OfType<string>().Concat(input.Warnings).Select(Finding)]);
        }
        catch (InputException refusal)
        {
            return new UploadedFile(new ShopFile(shop, null, null, []), [.. refusal.Errors.Select(Finding)], []);
        }
    }
}
