using System.IO.Compression;
using ClosedXML.Excel;
using EtoDaemon.Formats.Exports;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Text;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests.Sheets;

public class WorkbookTests
{
    private static readonly Grid OneTask = new("Plan", ["Order", "Task", "Work hours"], [["T", "a", 1]]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cells_are_read_by_their_values_in_both_date_systems(bool from1904)
    {
        var bytes = Edited(new Grid("Plan", ["Order", "Task", "After", "Hours", "junior", "Release", "Due"], []), sheet =>
        {
            sheet.Workbook.Use1904DateSystem = from1904;
            sheet.Cell("A2").SetValue(7).Style.NumberFormat.Format = "000";
            sheet.Range("A2:A3").Merge();
            sheet.Cell("B2").InsertData(new object[][]
            {
                [10, "", new TimeSpan(1, 30, 0), 1, new DateTime(2027, 3, 4, 8, 0, 0), new DateTime(2027, 4, 3)],
                [20, 10, 1.125, "2"],
            });
        });

        var order = Assert.Single(Orders(OrderSheet.Read(bytes, new() { Setup = Shop })));

        Assert.Equal(("007", "2027-03-04T08:00:00", "2027-04-03T23:59:00"), (order.Id, TimeText.Format(
            order.Release!.Value), TimeText.Format(order.Due!.Value)));
        Assert.Equal(
            [("10", "", 1.5), ("20", "10", 1.125)], order.Tasks.Select(task => (task.Id, string.Concat(task.After), task.Modes[0].Hours)));
    }

    [Theory]
    [InlineData("<f>2*4</f><v>8</v>", null)]
    [InlineData("<f t=\"array\" ref=\"C2:XFD1048576\">2*4</f><v>8</v>", null)]
    [InlineData("<f t=\"shared\" si=\"0\"/><v>8</v>", null)]
    [InlineData("<f>2*4</f><v></v>", "is a formula without a saved result")]
    [InlineData("<f>2*4</f>", "is a formula without a saved result")]
    public void A_formula_gives_its_saved_result_and_is_never_calculated(string cell, string? error)
    {
        var bytes = WithSheetXml(xml => System.Text.RegularExpressions.Regex.Replace(
            xml, "(<x:c r=\"C2\"[^>]*>).*?</x:c>", $"$1{cell.Replace("</", "</x:").Replace("<f", "<x:f").Replace("<v", "<x:v")}</x:c>"));

        var sheet = OrderSheet.Read(bytes, new() { Setup = Shop });

        Assert.Equal(error is null ? 8 : null, sheet.Orders.SingleOrDefault()?.Tasks[0].WorkHours);
        Assert.All(
            sheet.Errors, found => Assert.Contains($"sheet \"Plan\", row 2, column Work hours (C): \"=2*4\" {error}", found.ToString()));
    }

    [Fact]
    public void A_formula_whose_saved_result_is_empty_text_is_an_empty_cell()
    {
        var workbook = WorkbookGrids.ToBytes(new Grid("Plan", ["Order", "Task", "Work hours", "senior"], [["T", "a", 1]]));
        const string Formula = """<x:c r="D2" t="str"><x:f>IF(1,"",2)</x:f><x:v></x:v></x:c>""";

        var bytes = WithSheetXml(xml => xml.Replace("</x:row></x:sheetData>", $"{Formula}</x:row></x:sheetData>"), workbook);

        Assert.Empty(Orders(OrderSheet.Read(bytes, new() { Setup = Shop }))[0].Tasks[0].Needs);
        Assert.NotEmpty(OrderSheet.Read(WithSheetXml(xml => xml.Replace(" t=\"str\"", ""), bytes), new() { Setup = Shop }).Errors);
    }

    [Fact]
    public void An_id_that_became_a_date_and_an_error_cell_are_named()
    {
        var bytes = Edited(OneTask, sheet =>
            (sheet.Cell("B2").Value, sheet.Cell("A3").Value, sheet.Cell("B3").Value, sheet.Cell("C3").Value) =
            (new DateTime(2027, 1, 2), "T", "b", XLError.CellReference));

        Assert.Collection(
            OrderSheet.Read(bytes, new() { Setup = Shop }).Errors,
            first => Assert.Contains("turned into a date", first.Message),
            second => Assert.Equal("\"#REF!\" is an error in the workbook", second.Message));
    }

    [Fact]
    public void A_Workers_sheet_lists_workers_and_the_usual_grades_go_from_low_to_high_in_any_order()
    {
        var setup = ShopOf(new(
            "workers", ["Grade", "Worker", "Name"], [["Senior", 101, "Fitter 1"], ["junior", "j1"], ["senior", "s2"]]), out var warnings);

        Assert.Equal(["junior", "Senior"], setup.Grades);
        Assert.Equal([new("101", "Senior", "Fitter 1"), new("j1", "junior"), new Planning.Shops.Worker("s2", "Senior")], setup.Workers);
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_Workers_sheet_gives_head_counts_and_says_which_order_of_grades_it_took()
    {
        var setup = ShopOf(new("Workers", ["Grade", "Count"], [["fitter", 2], ["foreman", 1]]), out var warnings);

        Assert.Equal(["fitter-1", "fitter-2", "foreman-1"], setup.Workers.Select(worker => worker.Id));
        Assert.Contains("from low to high as they appear: \"fitter\", \"foreman\"", Assert.Single(warnings).Message);
        Assert.Equal(["b", "a"], ShopOf(new("Workers", ["Grade", "Count", "Level"], [["a", 2, 5], ["b", 1, 1]]), out _).Grades);
    }

    [Fact]
    public void A_filled_in_template_is_a_whole_shop()
    {
        using var template = new XLWorkbook(new MemoryStream(Example("template.xlsx")));
        template.Worksheet("Orders").Cell("A2").InsertData(new object[][] { ["T", "a", "", "", 8, 2, 1, 1] });

        var sheet = OrderSheet.Read(Saved(template), new());

        Assert.Empty(sheet.Warnings);
        Assert.Equal(Shop.Workers, sheet.Setup!.Workers);
        Assert.Equal(Shop.Equipment, Orders(sheet)[0].Tasks[0].Modes[0].Equipment);
    }

    [Fact]
    public void Each_order_may_have_its_own_sheet_but_a_copy_of_a_sheet_adds_no_modes()
    {
        SheetResult Read(Grid second) => OrderSheet.Read(WorkbookGrids.ToBytes(OneTask, second), new() { Setup = Shop });

        Assert.Equal(["T", "U"], Orders(Read(OneTask with { Name = "U", Rows = [["U", "a", 1]] })).Select(order => order.Id));
        Assert.Contains("repeats task \"a\" of sheet \"Plan\"", Assert.Single(Read(OneTask with { Name = "Plan (2)" }).Errors).Message);
        Assert.Single(Orders(Read(OneTask with { Name = "Orders" })));
    }

    [Fact]
    public void A_small_file_that_unpacks_to_a_huge_one_is_refused()
    {
        // The length stands 22 bytes before the part's name in the archive's directory.
        var bytes = WorkbookGrids.ToBytes(OneTask);
        BitConverter.TryWriteBytes(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("xl/worksheets/sheet1.xml"u8) - 22), Limits.UnpackedWorkbookBytes + 1);

        Assert.Contains("unpacks to more than the limit", Refusal(bytes));
    }

    [Fact]
    public void A_part_that_is_longer_than_it_says_is_not_read_on()
    {
        var bytes = WorkbookGrids.ToBytes(OneTask);
        BitConverter.TryWriteBytes(bytes.AsSpan(bytes.AsSpan().LastIndexOf("xl/worksheets/sheet1.xml"u8) - 22), 100);

        Assert.Contains("damaged", Refusal(bytes));
    }

    [Theory]
    [InlineData("<a>", "</a>")]
    [InlineData("<a b=\"", "\"/>")]
    [InlineData("<!--", "-->")]
    public void A_huge_text_or_tag_is_refused(string open, string close) =>
        Assert.Contains("longer than the limit", Refusal(WithSheetXml(_ => open + new string('x', 2 * Limits.WorkbookTextBytes) + close)));

    [Theory]
    [InlineData("table:number-rows-repeated=\"2000000000\"", "")]
    [InlineData("", "table:number-columns-repeated=\"2000000000\"")]
    public void An_ods_cell_that_repeats_past_the_limit_is_refused(string ofRow, string ofCell) =>
        Assert.Contains("over the limit", Refusal(WithPart(
            "content.xml",
            xml => xml.Replace(
                "</table:table>",
                $"<table:table-row {ofRow}><table:table-cell {ofCell}><text:p>x</text:p></table:table-cell>"
                + "</table:table-row></table:table>"),
            SheetSamples.Saved("libreoffice.ods"))));

    [Fact]
    public void Deep_nesting_is_refused_before_it_can_overflow_the_stack() =>
        Assert.Contains("nested deeper", Refusal(WithSheetXml(_ => string.Concat(Enumerable.Repeat("<a>", 100_000)))));

    [Theory]
    [InlineData("<x:mergeCells><x:mergeCell ref=\"D1:XFD1048576\"/></x:mergeCells>")]
    [InlineData("<x:mergeCells><x:mergeCell ref=\"A2:A1048576\"/></x:mergeCells>")]
    [InlineData("<x:dataValidations><x:dataValidation sqref=\"A1:XFD1048576\"/></x:dataValidations>")]
    [InlineData("<x:hyperlinks><x:hyperlink ref=\"A1:XFD1048576\" location=\"A1\"/></x:hyperlinks>")]
    public void A_range_over_the_whole_sheet_costs_no_memory(string element)
    {
        var bytes = WithSheetXml(xml => xml.Replace("</x:sheetData>", $"</x:sheetData>{element}"));
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Single(Orders(OrderSheet.Read(bytes, new() { Setup = Shop })));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    [Fact]
    public void Other_kinds_of_workbook_say_how_to_save_them()
    {
        Assert.Contains("old .xls format", Refusal([0xD0, 0xCF, 0x11, 0xE0, 0xA1]));
        Assert.Contains("damaged", Refusal(WorkbookGrids.ToBytes(OneTask)[..500]));
    }

    internal static byte[] WithSheetXml(Func<string, string> change, byte[]? workbook = null) =>
        WithPart("xl/worksheets/sheet1.xml", change, workbook ?? WorkbookGrids.ToBytes(OneTask));

    internal static byte[] WithPart(string name, Func<string, string> change, byte[] workbook)
    {
        using var file = new MemoryStream();
        file.Write(workbook);
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry(name)!.Open();
            var changed = change(new StreamReader(part).ReadToEnd());
            part.SetLength(0);
            part.Write(Utf8(changed));
        }

        return file.ToArray();
    }

    private static string Refusal(byte[] bytes) => Assert.Single(OrderSheet.Read(bytes, new() { Setup = Shop }).Errors).Message;

    private static Planning.Shops.ShopSetup ShopOf(Grid workers, out IReadOnlyList<SheetFinding> warnings)
    {
        var sheet = OrderSheet.Read(WorkbookGrids.ToBytes(workers, OneTask), new());
        Assert.Empty(sheet.Errors);
        warnings = sheet.Warnings;
        return sheet.Setup!;
    }

    private static byte[] Edited(Grid grid, Action<IXLWorksheet> edit)
    {
        using var workbook = new XLWorkbook(new MemoryStream(WorkbookGrids.ToBytes(grid)));
        edit(workbook.Worksheet(1));
        return Saved(workbook);
    }

    private static byte[] Saved(XLWorkbook workbook)
    {
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();
    }
}
