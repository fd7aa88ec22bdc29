using ClosedXML.Excel;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Formats.Tests.Sheets;

internal static class SheetSamples
{
    public const string Head = "Order,Task,After,Hours,junior\n";

    /// <summary>Eight hours from Monday to Thursday, with a break, and four on Friday.</summary>
    public static readonly ShopSetup DayShop = Samples.Shop with
    {
        Calendar = new ShiftCalendar([Shift(5, 8, 12), Shift(4, 13, 17)], []),
    };

    public static Shift Shift(int days, int from, int to) =>
        new([.. Enumerable.Range(1, days).Cast<IsoDayOfWeek>()], new LocalTime(from, 0), new LocalTime(to, 0));

    public static SheetResult Read(string csv) => Read(Samples.Utf8(csv));

    public static SheetResult Read(byte[] bytes) => OrderSheet.Read(bytes, new() { Setup = DayShop });

    public static byte[] Saved(string name) => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Sheets", "Saved", name));

    /// <summary>Each task as order/task=hours, followed by what it waits for.</summary>
    public static string Tasks(SheetResult sheet) =>
        string.Join(' ', Samples.Orders(sheet).SelectMany(order => order.Tasks, (order, task) =>
            $"{order.Id}/{task.Id}={task.WorkHours}{string.Join('|', task.Modes.Select(mode => Math.Round(mode.Hours, 6)))}"
            + string.Concat(task.After.Select(id => $"<{id}"))));

    /// <summary>There are just these warnings, each given by a part of it.</summary>
    public static void AssertWarns(SheetResult sheet, params string[] parts) => Assert.Collection(
        sheet.Warnings, [.. parts.Select<string, Action<SheetFinding>>(part => warning => Assert.Contains(part, warning.ToString()))]);

    /// <summary>A workbook whose sheet Plan has these comma-separated cells, as numbers where they are such.</summary>
    public static byte[] Book(string csv, Action<IXLWorksheet> edit)
    {
        using var workbook = new XLWorkbook();
        edit(Fill(workbook.AddWorksheet("Plan"), csv));
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();
    }

    public static IXLWorksheet Fill(IXLWorksheet sheet, string csv)
    {
        sheet.Cell("A1").InsertData(csv.Split('\n').Select(line =>
            line.Split(',').Select(text => double.TryParse(text, out var number) ? number : (object?)(text.Length > 0 ? text : null))
                .ToArray()));
        return sheet;
    }
}
