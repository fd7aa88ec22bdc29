using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Explaining;

public sealed class PlanChangesTests
{
    private static Plan PlanOf(string row) => Sketch.Of(Shop(DayShift).Facts(), 0, row.Length == 0 ? [] : [row]);

    [Fact]
    public void The_first_plan_has_no_changes() => Assert.Empty(PlanChanges.Between(null, PlanOf("T/a 0-4 j1")));

    [Theory]
    [InlineData("T/a 0-4 j1 j2", "T/a 0-4 j2 j1", "")]
    [InlineData("T/a 0-4 j1", "T/a 24-28 j1", "OrderLater 8, Moved 8")]
    [InlineData("T/a 0-4 j1 running", "T/a 0-3 j1 running", "OrderEarlier -1, Moved -1")]
    [InlineData("T/a 0-4 j1", "T/a 0-4 j2", "CrewChanged 0")]
    [InlineData("T/a 0-4 j1", "T/a 0-4 j1 mode2", "CrewChanged 0")]
    [InlineData("T/a 0-4 j1", "T/a 0-4 j1 running", "Started 0")]
    [InlineData("T/a 0-4 j1", "T/a 4-4 done", "Completed 0")]
    [InlineData("T/a 0-4 j1 running", "T/a 2-4 j1", "Retracted 2")]
    [InlineData("T/a 0-4 j1 done", "", "")]
    [InlineData("T/a 0-4 j1", "T/a unplanned", "Removed")]
    [InlineData("", "T/a 0-4 j1", "Added")]
    public void Each_difference_is_named_with_the_working_hours_that_it_moved(string before, string after, string changes) =>
        Assert.Equal(
            changes,
            string.Join(", ", PlanChanges.Between(PlanOf(before), PlanOf(after)).Select(change => $"{change.Kind} {change.Hours}".Trim())));

    [Fact]
    public void A_crew_change_names_the_previous_crew() =>
        Assert.Equal(["j1"], Assert.Single(PlanChanges.Between(PlanOf("T/a 0-4 j1"), PlanOf("T/a 0-4 j2"))).PreviousWorkers);
}
