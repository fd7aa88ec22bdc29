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
    public void An_order_that_loses_or_regains_its_delivery_date_neither_gains_nor_loses_hours()
    {
        static (ChangeKind, double?)[] OfOrders(Story story) =>
            [.. Replay.Of(story.Events).Changes.Where(change => change.Task is null).Select(change => (change.Kind, change.Hours))];
        var story = Shop().Order("T", Job("a", 2), Job("b", 20, "a", "'crew':{'senior':1}")).Task(0, "started", "T/a");

        Assert.Equal([(ChangeKind.OrderIncomplete, null)], OfOrders(story.Setup(1, OneWorker)));
        Assert.Empty(OfOrders(story.Task(1.5, "completed", "T/a")));
        Assert.Equal([(ChangeKind.OrderPlannable, null)], OfOrders(story.Setup(2)));
    }

    [Theory]
    [InlineData("started", "", "Started", "T/b started")]
    [InlineData("completed", "", "Completed", "T/b completed")]
    [InlineData("completed", "", "Completed", "T/a completed")]
    [InlineData("paused", "'percentDone':40", "Paused", "T/a paused at 40%")]
    public void A_retraction_is_named_as_one_with_what_it_took_back(string verb, string fields, string kind, string undone)
    {
        var task = undone[..3];
        string KindIn(Plan plan) => plan.Changes.Single(change => $"{change.Order}/{change.Task}" == task).Kind.ToString();
        var story = Shop().Order("T", Job("a", 8), Job("b", 2, "a")).Task(0, "started", "T/a").Task(1, verb, task, fields);
        Assert.Equal(kind, KindIn(Replay.Of(story.Events)));

        var plan = Replay.Of(story.Retract(2, "e03").Events);
        Assert.Equal(("Retracted", $"event e03 retracted ({undone})"), (KindIn(plan), plan.Cause?.Summary));
    }

    [Fact]
    public void A_crew_change_names_the_previous_crew() =>
        Assert.Equal(["j1"], Assert.Single(PlanChanges.Between(PlanOf("T/a 0-4 j1"), PlanOf("T/a 0-4 j2"))).PreviousWorkers);
}
