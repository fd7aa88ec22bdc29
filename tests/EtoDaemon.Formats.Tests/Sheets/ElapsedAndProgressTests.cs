using EtoDaemon.Formats.Sheets;
using EtoDaemon.Planning.Events;
using static EtoDaemon.Formats.Tests.Sheets.SheetSamples;

namespace EtoDaemon.Formats.Tests.Sheets;

public sealed class ElapsedAndProgressTests
{
    private const string Own = "Order;Task;Hours;junior;";

    [Theory]
    [InlineData(Own + "Elapsed", "20;;x", 20, true)]
    [InlineData(Own + "Elapsed", "2d;0;TRUE", 48, true)]
    [InlineData(Own + "Elapsed", "2d;1;no", 16, false)]
    [InlineData(Own + "Elapsed", "1,5 edays;;", 36, true)]
    [InlineData("Auftrag;Vorgang;Dauer (Tage);junior;Fortlaufend", "2;;ja", 48, true)]
    [InlineData("订单;工序;小时;junior;自然时间", "20;;是", 20, true)]
    public void An_elapsed_row_needs_no_crew_and_its_days_have_24_hours(string header, string cells, double hours, bool elapsed)
    {
        var sheet = Read($"{header}\nT;anneal;{cells}");

        var mode = Assert.Single(Samples.Orders(sheet)[0].Tasks[0].Modes);
        Assert.Equal((hours, elapsed), (mode.Hours, mode.Elapsed));
        AssertWarns(sheet);
    }

    [Theory]
    [InlineData("20;1;x;", "column Elapsed (E): \"x\" makes the task run round the clock without a crew")]
    [InlineData(";;x;20", "column Elapsed (E): \"x\" makes the task run round the clock without a crew")]
    [InlineData("20eh;1;;", "column Hours (C): \"20eh\" makes the task run round the clock without a crew")]
    [InlineData("20eh;;no;", "\"no\" contradicts the elapsed time \"20eh\"")]
    [InlineData("20;1;48;", "\"48\" is neither yes nor no")]
    public void An_elapsed_row_that_cannot_be_is_refused(string cells, string error) =>
        Assert.Contains(error, Assert.Single(Read($"{Own}Elapsed;Work hours\nT;anneal;{cells}").Errors).ToString());

    [Theory]
    [InlineData(Own + "Percent done", "40|0||100", "a=40 d=100")]
    [InlineData(Own + "% done", "40%|12,5 %|４０％|-", "a=40 b=12.5 c=40")]
    [InlineData(Own + "Done (%)", "1|0.5|33.333|1%", "a=1 b=0.5 c=33.333 d=1")]
    [InlineData("Auftrag;Vorgang;Stunden;junior;% abgeschlossen", "40%", "a=40")]
    [InlineData("订单;工序;小时;junior;完成百分比", "40", "a=40")]
    public void Percent_done_is_read_with_or_without_its_sign(string header, string cells, string progress)
    {
        var sheet = WithPercents(header, cells);

        Assert.Equal(progress, ProgressOf(sheet));
        AssertWarns(sheet);
    }

    [Theory]
    [InlineData(0.4, "0%", "a=40")]
    [InlineData(1, "0%", "a=100")]
    [InlineData(0.004, "0%", "a=0.4")]
    [InlineData(0.125, "0.0 %", "a=12.5")]
    [InlineData(40, "0\"%\"", "a=40")]
    [InlineData(40, "0", "a=40")]
    public void A_workbooks_percentage_is_the_one_that_it_shows(double held, string format, string progress) =>
        Assert.Equal(progress, ProgressOf(Read(Book("Order,Task,Hours,junior,Percent done\nT,a,8,1", sheet =>
            sheet.Cell("E2").SetValue(held).Style.NumberFormat.Format = format))));

    [Theory]
    [InlineData("0,4|0", "\"0,4\" is ambiguous: write 40% or 0.4%")]
    [InlineData("1|50%", "\"1\" is ambiguous: write 100% or 1%")]
    [InlineData("140", "\"140\" must be from 0% to 100%")]
    [InlineData("half", "\"half\" is not a percentage")]
    public void A_doubtful_percentage_is_refused(string cells, string error) =>
        Assert.StartsWith($"row 2, column Percent done (E): {error}", $"{Assert.Single(WithPercents($"{Own}Percent done", cells).Errors)}");

    [Theory]
    [InlineData(Own + "Done", "x", "is not a known column")]
    [InlineData(Own + "% Complete", "40", "call it \"Percent done\" if it means that")]
    [InlineData("Auftrag;Vorgang;Stunden;junior;Fortschritt", "in Arbeit", "the progress \"in Arbeit\" was ignored")]
    public void A_planners_other_columns_on_progress_stay_out_with_a_warning(string header, string cells, string warning)
    {
        var sheet = WithPercents(header, cells);

        Assert.Equal("", ProgressOf(sheet));
        AssertWarns(sheet, warning);
    }

    [Fact]
    public void The_rows_of_one_task_must_agree_on_its_progress() => Assert.Contains(
        "\"50\" differs from \"40%\" in row 2", Assert.Single(Read($"{Own}Percent done\nT;a;8;1;40%\nT;a;4;2;50").Errors).Message);

    [Fact]
    public void Progress_follows_the_orders_as_events()
    {
        var input = InputFile.Read("a.csv", Samples.Utf8($"{Own}Percent done\nT;a;8;1;25%"), new() { Sheet = new() { Setup = DayShop } });

        Assert.Equal(25, Assert.IsType<TaskProgressed>(input.Events[^1].Data).PercentDone);
        Assert.All(input.Shops["a"].Outcomes, outcome => Assert.Equal((EventStatus.Applied, null), (outcome.Status, outcome.Reason)));
    }

    private static SheetResult WithPercents(string header, string cells) =>
        Read($"{header}\n{string.Join('\n', cells.Split('|').Select((cell, row) => $"T;{(char)('a' + row)};8;1;{cell}"))}");

    private static string ProgressOf(SheetResult sheet)
    {
        Assert.Empty(sheet.Errors);
        return string.Join(' ', sheet.Progress.Select(each => $"{each.Task}={each.PercentDone}"));
    }
}
