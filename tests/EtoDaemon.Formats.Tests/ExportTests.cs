using System.Text;
using ClosedXML.Excel;
using EtoDaemon.Formats.Exports;
using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Formats.Tests;

public class ExportTests
{
    [Fact]
    public void The_CSV_has_shop_times_working_hours_and_the_unplanned_tasks() => Assert.Equal(
        [
            "\uFEFFOrder,Task,Name,Status,Start,End,Hours,Mode,Workers,Waits for,Slack hours,Note,Time zone",
            "T,a,Casing,running,2027-01-04 17:00,2027-01-05 01:00,8,2,j1,Waits for room,0.25,Still running,Asia/Shanghai",
            "T,weld,,unplanned,,,,,,,,needs 7 seniors,",
            "",
        ],
        Encoding.UTF8.GetString(PlanCsv.ToBytes(PlanJsonTests.Full)).Split("\r\n"));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+SUM(A1)", "'+SUM(A1)")]
    [InlineData("-2", "'-2")]
    [InlineData("@cmd", "'@cmd")]
    [InlineData(" =1", "' =1")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("a\n\"b\"", "\"a\n\"\"b\"\"\"")]
    public void Text_never_becomes_a_formula_in_CSV(string name, string cell) =>
        Assert.Contains($"\r\nT,a,{cell},running", Encoding.UTF8.GetString(PlanCsv.ToBytes(WithName(name))));

    [Theory]
    [InlineData("=HYPERLINK(\"x\")", "=HYPERLINK(\"x\")")]
    [InlineData("'quoted", "'quoted")]
    [InlineData("007", "007")]
    [InlineData("汽缸 😀\u001b", "汽缸 😀\uFFFD")]
    public void Text_stays_text_in_a_workbook(string name, string expected)
    {
        using var workbook = new XLWorkbook(new MemoryStream(PlanWorkbook.ToBytes(WithName(name))));

        Assert.Equal(expected, workbook.Worksheet("Tasks").Cell("C2").Value.GetText());
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void A_workbook_has_real_dates_and_numbers_on_a_sheet_for_each_question()
    {
        using var workbook = new XLWorkbook(new MemoryStream(PlanWorkbook.ToBytes(PlanJsonTests.Full)));

        Assert.Equal(["Tasks", "Orders", "By worker", "Grades", "Warnings", "Summary"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(new DateTime(2027, 1, 4, 17, 0, 0), workbook.Worksheet("By worker").Cell("D2").Value.GetDateTime());
        Assert.Equal(1, workbook.Worksheet("Orders").Cell("G2").Value.GetNumber());
    }

    private static Plan WithName(string name) => PlanJsonTests.Full with { Tasks = [PlanJsonTests.Full.Tasks[0] with { Name = name }] };
}
