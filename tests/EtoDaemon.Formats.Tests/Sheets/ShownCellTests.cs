using ClosedXML.Excel;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Text;
using static EtoDaemon.Formats.Tests.Samples;
using static EtoDaemon.Formats.Tests.Sheets.SheetSamples;

namespace EtoDaemon.Formats.Tests.Sheets;

/// <summary>A cell means what the person sees.</summary>
public class ShownCellTests
{
    [Theory]
    [InlineData(1.5, "[h]:mm:ss", 36)]
    [InlineData(1.5, "[HH]\"h\"", 36)]
    [InlineData(0.0625, "[ss]", 1.5)]
    [InlineData(0.0625, "h:mm;@", 1.5)]
    [InlineData(0.0625, "[$-F400]h:mm:ss\\ AM/PM", 1.5)]
    [InlineData(0.0625, "h\"时\"mm\"分\"", 1.5)]
    [InlineData(0.03125, "mm:ss", 0.75)]
    [InlineData(0, "h:mm", 0)]
    [InlineData(7.25, "0", 7.25)]
    [InlineData(7.25, "# ?/?", 7.25)]
    [InlineData(1250.5, "#,##0.00_);[Red](#,##0.00)", 1250.5)]
    [InlineData(1250, "0.00E+00", 1250)]
    [InlineData(0, "0;-0;\"-\"", 0)]
    [InlineData(8, ";;;", 8)]
    [InlineData(8, "@", 8)]
    [InlineData(8, "G/通用格式", 8)]
    [InlineData(8, "0.0 \"Std.\"", 8)]
    [InlineData(90, "0 \"min\"", 1.5)]
    [InlineData(2.25, "0\\ \\d", 18)]
    [InlineData(1.5, "# ?/? \"d\"", 12)]
    [InlineData(2, "General\"天\"", 16)]
    public void Hours_keep_their_full_value_in_their_shown_unit(double value, string format, double hours)
    {
        foreach (var from1904 in new[] { false, true })
        {
            var sheet = Formatted("D2", value, format, from1904);

            Assert.Equal($"A/a={hours}", Tasks(sheet));
            AssertWarns(sheet);
        }
    }

    [Theory]
    [InlineData(1.5, "h:mm", 36, "\"12:00\" holds whole days that its format does not show, and was read as 36 hours")]
    [InlineData(8, "0 \"AW\"", 8, "shows a unit that is not known")]
    public void Hours_that_show_less_than_they_mean_get_a_warning(double value, string format, double hours, string warning)
    {
        var sheet = Formatted("D2", value, format);

        Assert.Equal($"A/a={hours}", Tasks(sheet));
        AssertWarns(sheet, warning);
    }

    [Theory]
    [InlineData("D2", 0.5, "0%", "\"50%\" is formatted to show another number than the 0.5")]
    [InlineData("D2", 8000, "0.0,", "\"8.0\" is formatted to show another number than the 8000")]
    [InlineData("D2", 8, "d-mmm", "is a date, not a number")]
    [InlineData("E2", 1.4, "0", "\"1\" holds 1.4, and must be a whole number")]
    [InlineData("E2", 1, "[h]:mm", "is a time, not a number")]
    public void A_number_that_shows_as_something_else_is_refused(string cell, double value, string format, string error) =>
        Assert.Contains(error, Assert.Single(Formatted(cell, value, format).Errors).Message);

    [Theory]
    [InlineData(10, "0000", "0010")]
    [InlineData(10, "\"OP\"-000", "OP-010")]
    [InlineData(270105, "00-0000", "27-0105")]
    [InlineData(2.5, "0.00_ ", "2.50")]
    [InlineData(400012345678, "General", "400012345678")]
    public void An_id_is_its_shown_text(double value, string format, string id) =>
        Assert.Equal($"A/{id}=8", Tasks(Formatted("B2", value, format)));

    [Fact]
    public void After_finds_a_task_whose_number_is_formatted_otherwise() =>
        Assert.Equal("A/010=1 A/020=1<010 A/030=1<010<020", Tasks(Read(Book(
            $"{Head}A,10,,1,1\nA,20,10,1,1\nA,30,10 020,1,1", sheet => sheet.Column(2).Style.NumberFormat.Format = "000"))));

    [Fact]
    public void Two_ids_that_show_alike_are_refused_and_one_that_shows_in_two_ways_gets_a_warning()
    {
        var rounded = Read(Book($"{Head}A,1.1,,1,1\nA,1.2,,1,2", sheet => sheet.Column(2).Style.NumberFormat.Format = "0"));
        var padded = Read(Book($"{Head}7,a,,1,1\n7,b,,1,1", sheet => sheet.Cell("A3").Style.NumberFormat.Format = "000"));

        Assert.Contains("holds 1.2 but shows the same as the 1.1 in row 2", Assert.Single(rounded.Errors).Message);
        AssertWarns(padded, "\"007\" differs from \"7\" only in its number format");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(14)]
    [InlineData(22)]
    [InlineData(31)]
    [InlineData(55)]
    [InlineData(58)]
    public void A_date_is_the_same_in_both_date_systems_under_any_built_in_format(int format)
    {
        foreach (var (serial, system) in new[] { (46568.5, "0"), (45106.5, "1") })
        {
            var book =
                Book($"Order,Task,Work hours,Due\nA,a,8,{serial}", sheet => sheet.Cell("D2").Style.NumberFormat.NumberFormatId = format);

            var sheet = Read(InDateSystem(book, system));

            Assert.Equal("2027-06-30T12:00:00", TimeText.Format(Orders(sheet)[0].Due!.Value));
        }
    }

    [Theory]
    [InlineData("libreoffice.xlsx")]
    [InlineData("libreoffice.ods")]
    public void A_synthetic_workbook_that_LibreOffice_saved_reads_as_it_shows(string name)
    {
        var sheet = Read(Saved(name));

        Assert.Equal("007/1.1=36 007/1.10=1.5<1.1 007/pipe=8<1.10 007/paint=1.25", Tasks(sheet));
        Assert.Equal("2027-06-30T17:00:00", TimeText.Format(sheet.Orders[0].Due!.Value));
        Assert.Equal(("Set  the casing", 1), (sheet.Orders[0].Tasks[0].Name, sheet.Orders[0].Tasks[0].Modes[0].Equipment["crane"]));
        AssertWarns(
            sheet,
            "sheet \"Old\": the sheet is hidden",
            "\"crane\" is a hidden column",
            "row 5: \"pipe\" is hidden",
            "row 6: \"paint\" is struck through",
            "row 7: \"Total\" is a total");
    }

    [Fact]
    public void Text_in_runs_is_joined_without_its_reading_aids_and_cells_need_no_addresses()
    {
        static string Text(string inner) => $"<c t=\"inlineStr\"><is>{inner}</is></c>";
        var head = string.Concat(new[] { "Order", "Task", "Work hours" }.Select(word => Text($"<t>{word}</t>")));
        var row = Text("<t>A_x000D_</t>") + Text("<r><t>組</t></r><r><t>立</t></r><rPh><t>クミタテ</t></rPh>") + "<c><v>8</v></c>";

        var bytes =
            WorkbookTests.WithSheetXml(_ => $"<worksheet><sheetData><row>{head}</row><row/><row>{row}</row></sheetData></worksheet>");

        Assert.Equal("A/組立=8", Tasks(Read(bytes)));
    }

    [Fact]
    public void Results_that_were_saved_without_calculating_get_a_warning()
    {
        var placeholder =
            WorkbookTests.WithSheetXml(xml => xml.Replace("<x:v>8</x:v>", "<x:f>2*4</x:f><x:v>0</x:v>"), Book($"{Head}A,a,,8,1", _ => { }));

        AssertWarns(Read(placeholder));
        AssertWarns(
            Read(WorkbookTests.WithPart("xl/workbook.xml", xml =>
                xml.Replace("<x:calcPr ", "<x:calcPr fullCalcOnLoad=\"1\" "), placeholder)),
            "saved without calculating its formulas");
    }

    [Fact]
    public void What_a_spreadsheet_did_to_the_ids_of_a_CSV_file_is_seen()
    {
        Assert.Equal("007/a=8", Tasks(Read($"{Head}=\"007\",a,,8,1")));
        Assert.Equal("A/0010=8 A/0020=4<0010", Tasks(Read($"{Head}A,0010,,8,1\nA,0020,10,4,1")));
        Assert.Contains("is not a task", Assert.Single(Read($"{Head}A,010,,8,1\nA,0010,,8,1\nA,b,10,4,1").Errors).Message);
        AssertWarns(Read($"{Head}4.00012E+11,a,,8,1"), "a spreadsheet has rounded");
        Assert.Contains("is an error in the workbook", Assert.Single(Read($"{Head}#REF!,a,,8,1").Errors).Message);
    }

    private static byte[] InDateSystem(byte[] book, string from1904) => WorkbookTests.WithPart(
        "xl/workbook.xml", xml => xml.Replace("<x:workbookPr ", $"<x:workbookPr date1904=\"{from1904}\" "), book);

    private static SheetResult Formatted(string cell, double value, string format, bool from1904 = false) => Read(InDateSystem(
        Book($"{Head}A,a,,8,1", sheet => sheet.Cell(cell).SetValue((XLCellValue)value).Style.NumberFormat.Format = format),
        from1904 ? "1" : "0"));
}
