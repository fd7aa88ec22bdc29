using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Each event that changes an order or ends a downtime, as it arrives early, late, twice, and retracted.</summary>
public sealed class ArrivalCases
{
    private const int Place = 7;

    public static TheoryData<string, string, double> Events => new()
    {
        { "order.revised", $"'order':'T','tasks':[{{{Job("a", 8)}}},{{{Job("c", 1, "a")}}}]", 31 },
        { "task.changed", "'order':'T','task':'c','workHours':5", 39 },
        { "task.removed", "'order':'T','task':'b'", 32 },
        { "task.progressed", "'order':'T','task':'b','percentDone':75", 33 },
        { "order.held", "'order':'T','until':@40", 46 },
        { "order.resumed", "'order':'T'", 34 },
        { "worker.returned", "'worker':'j1'", 36 },
        { "equipment.restored", "'equipment':'crane'", 36 },
        { "worker.absent", "'worker':'j1','from':@4", 40 },
        { "equipment.down", "'equipment':'crane','from':@4", 40 },
    };

    /// <summary>
    /// Without the event in the middle, T/a stands still from hour 2 to 22 and ends at 28, and T is held until 30 and ends at 36.
    /// </summary>
    private static Story With(string type, string fields) => Shop(OneWorker, "'equipment':{'crane':1}")
        .Order("T", Job("a", 8, mode: "'crew':{'junior':1},'equipment':{'crane':1}"), Job("b", 4, "a"), Job("c", 2, "b"))
        .Task(0, "started", "T/a", "'workers':['j1']")
        .At(1, "order.held", "'order':'T','until':@30")
        .At(2, "worker.absent", "'worker':'j1','from':@2,'until':@22")
        .At(2, "equipment.down", "'equipment':'crane','from':@2,'until':@22")
        .At(2, "replan.requested")
        .At(3, type, fields)
        .At(4, "replan.requested");

    private static string Times(Plan plan) =>
        string.Join(
            ", ", plan.Tasks.Select(task => plan.Span(task.Key().ToString())).Concat(plan.Workers[0].Absences.Select(one => $"{one}")));

    [Theory]
    [MemberData(nameof(Events))]
    public void It_gives_the_same_plan_whenever_it_arrives(string type, string fields, double end)
    {
        var events = With(type, fields).Events;
        var (one, others, plan) = (events[Place], events.Where(other => other != events[Place]).ToList(), Replay.Of(events));

        Assert.Equal(end, HourOf(plan.End));
        Assert.All<ShopEvent[]>([[one, .. others], [.. others, one], [.. events, one]], arrivals =>
            Assert.Equal(Times(plan), Times(Replay.Of(arrivals))));
    }

    [Theory]
    [MemberData(nameof(Events))]
    public void Sent_again_under_a_new_id_it_changes_nothing_and_retracted_it_leaves_no_trace(string type, string fields, double end)
    {
        var (story, without) = (With(type, fields), With("replan.requested", ""));
        var twice = With(type, fields).At(3, type, fields);

        Assert.Equal((EventStatus.Applied, end), (twice.Outcome(^1).Status, HourOf(Replay.Of(twice.Events).End)));
        Assert.True(FactsComparison.Same(story.Facts(), twice.Facts()));
        Assert.False(FactsComparison.Same(story.Facts(), without.Facts()));
        Assert.True(FactsComparison.Same(story.Retract(4, $"e{Place:00}").Facts(), without.Facts()));
        Assert.Equal(Times(Replay.Of(without.Events)), Times(Replay.Of(story.Events)));
    }

    [Theory]
    [InlineData("task.changed", "'order':'U','task':'a','workHours':5")]
    [InlineData("task.changed", "'order':'T','task':'a','after':['new']")]
    [InlineData("task.removed", "'order':'T','task':'new'")]
    [InlineData("task.progressed", "'order':'T','task':'new','percentDone':75")]
    [InlineData("order.held", "'order':'U'")]
    [InlineData("order.resumed", "'order':'U'")]
    [InlineData("worker.returned", "'worker':'s1'")]
    [InlineData("equipment.restored", "'equipment':'crane'")]
    public void Dated_before_what_it_names_it_waits_for_that(string type, string fields)
    {
        var story = Shop(OneWorker).Order("T", Job("a", 1)).At(1, type, fields);
        Assert.Equal(EventStatus.Waiting, story.Outcome(2).Status);

        story.Setup(2, "'equipment':{'crane':1}").Revise(2, "T", Job("a", 1), Job("new", 1)).Order(2, "U", Job("a", 1));
        Assert.Equal(EventStatus.Applied, story.Outcome(2).Status);
    }
}
