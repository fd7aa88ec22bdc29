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
            "\uFEFFOrder,Task,Name,Status,Start,End,Hours,Mode,Workers,Waits for,Slack hours,Note,Time zone,Order name,Worker names,Crews",
            "T,a,Casing,running,2027-01-04 17:00,2027-01-05 01:00,2,2,j1,Waits for room,0.25,Still running,Asia/Shanghai,"
                + "660 MW,Fitter 1,",
            "T,weld,,unplanned,,,,,,,,needs 7 seniors,,660 MW,,",
            "",
        ],
        Encoding.UTF8.GetString(PlanCsv.ToBytes(WithName("Casing"))).Split("\r\n"));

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

        Assert.Equal(
            ["Tasks", "Orders", "By worker", "Grades", "Skills", "Teams", "Warnings", "Summary"],
            workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(new DateTime(2027, 1, 4, 17, 0, 0), workbook.Worksheet("By worker").Cell("D2").Value.GetDateTime());
        Assert.Equal(1, workbook.Worksheet("Orders").Cell("G2").Value.GetNumber());
        Assert.Equal(new DateTime(2027, 1, 5, 3, 0, 0), workbook.Worksheet("Orders").Cell("L2").Value.GetDateTime());
        Assert.Equal(25, workbook.Worksheet("Orders").Cell("N2").Value.GetNumber());
    }

    [Fact]
    public void An_order_that_loses_no_working_time_is_late_in_the_workbook()
    {
        var order = PlanJsonTests.Full.Orders[0] with { LateHours = 0 };
        using var workbook = new XLWorkbook(new MemoryStream(PlanWorkbook.ToBytes(PlanJsonTests.Full with { Orders = [order] })));

        Assert.Equal("Late days 1", string.Join(' ', workbook.Worksheet("Orders").Column("O").CellsUsed().Select(cell => cell.Value)));
        Assert.Equal("Late orders 1", string.Join(' ', workbook.Worksheet("Summary").Column("L").CellsUsed().Select(cell => cell.Value)));
    }

    [Fact]
    public void A_task_lists_every_crew_with_its_times_and_its_hours_are_those_that_the_crews_work()
    {
        var rows = new PlanGrids(WorkforceSamples.TwoShiftPlan).Tasks().Rows.ToList();

        Assert.Equal([33.0, "j1, j3, j4", "Fitter (j1), Fitter (j3), j4", 8.0], new[] { rows[0][6], rows[0][8], rows[0][14], rows[1][6] });
        Assert.Contains("; Fitter (j3): 2027-01-04 14:00 to 2027-01-04 22:00; j4: ", (string?)rows[0][15]);
    }

    [Fact]
    public void The_hours_of_someone_who_has_left_a_shop_with_teams_are_not_guessed() =>
        Assert.All(new PlanGrids(WorkforceSamples.TwoShiftPlan with { Workers = [] }).Tasks().Rows, row => Assert.Null(row[6]));

    [Fact]
    public void A_worker_has_the_times_and_hours_of_their_own_crew() => Assert.Equal(
        ["j1 04 06 05 14 16 early", "j3 04 14 04 22 8 late", "j4 05 14 05 23 9 late", "s2 04 08 05 08 8 rota"],
        new PlanGrids(WorkforceSamples.TwoShiftPlan).Workers().Rows
            .Select(row => $"{row[0]} {row[3]:dd HH} {row[4]:dd HH} {row[10]} {row[11]}"));

    [Fact]
    public void Ids_sort_by_their_numbers()
    {
        string[] ids = ["9", "T", "T02", "T2", "T2a", "t3", "T10", "T10-2", "T10-11", "T99999999999999999999", "Ta"];
        var plan = PlanJsonTests.Full with
        {
            Unplanned = [],
            Tasks = [.. Enumerable.Reverse(ids).Select(id => PlanJsonTests.Full.Tasks[0] with { Order = id })],
        };

        Assert.Equal(ids, new PlanGrids(plan).Tasks().Rows.Select(row => (string?)row[0]));
    }

    private static Plan WithName(string name) => PlanJsonTests.Full with
    {
        Calendars = null,
        Tasks = [PlanJsonTests.Full.Tasks[0] with { Name = name, Elapsed = false, Crews = null }],
    };
}
