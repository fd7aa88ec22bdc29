using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Events;

public sealed class ImportedProgressTests
{
    [Theory]
    [InlineData("file 20, floor 60, file 20", 60)]
    [InlineData("file 20, floor 60, file 40", 60)]
    [InlineData("file 20, floor 60, file 75", 75)]
    [InlineData("file 50, floor 30, file 50", 30)]
    [InlineData("file 90, file 9", 9)]
    [InlineData("file 20, file 50, file 20", 20)]
    [InlineData("floor 60, file 60, file 20", 60)]
    public void A_files_figure_counts_once_and_never_takes_back_the_floors(string reports, double percent)
    {
        var story = reports.Split(", ").Select(report => report.Split(' ')).Index().Aggregate(Started(), (told, each) => told.Task(
            2 + each.Index, "progressed", "T/a", $"'percentDone':{each.Item[1]},'imported':{(each.Item[0] == "file" ? "true" : "false")}"));

        Assert.Equal(percent, 100 * (1 - story.Facts().Orders[0].Tasks[0].ShareLeft), precision: 6);
    }

    [Fact]
    public void The_same_figure_again_keeps_a_later_delay_and_contradicts_no_completion()
    {
        const string Imported = "'percentDone':20,'imported':true";
        var delayed = Started().Task(2, "progressed", "T/a", Imported).Task(3, "delayed", "T/a", "'extraHours':2")
            .Task(4, "progressed", "T/a", Imported);
        Assert.Equal(120, delayed.Facts().Orders[0].Tasks[0].ExtraMinutes);

        var done = Started().Task(2, "completed", "T/a").Task(3, "progressed", "T/a", Imported);
        Assert.Null(done.Facts().Orders[0].Tasks[0].Contradiction);
    }

    private static Story Started() =>
        Shop("'grades':['junior'],'workers':[{'worker':'j1','grade':'junior'}]").Order("T", Job("a", 8)).Task(1, "started", "T/a");
}
