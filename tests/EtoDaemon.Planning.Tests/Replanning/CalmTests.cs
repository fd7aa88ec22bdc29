using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Replanning;

public sealed class CalmTests
{
    private const string TwoJuniors = "'grades':['junior'],'workers':[{'worker':'j1','grade':'junior'},{'worker':'j2','grade':'junior'}]";

    /// <summary>One worker runs a until hour 8, and then b until hour 12.</summary>
    private static Story Running(params string[] shop) =>
        Shop([OneWorker, .. shop]).Order("T", Job("a", 8), Job("b", 4, "a")).Task(0, "started", "T/a");

    private static (Plan Before, Plan After) AroundLastEvent(Story story, Policy policy = Policy.Warm)
    {
        var replay = new Replay(policy);
        return (replay.All(story.Events[..^1]), replay.Take([story.Events[^1]])!);
    }

    [Theory]
    [InlineData("task.delayed", "'order':'T','task':'a','extraHours':0")]
    [InlineData("task.delayed", "'order':'T','task':'a','remainingHours':6")]
    [InlineData("task.delayed", "'order':'T','task':'b','notBefore':@5")]
    [InlineData("task.unpinned", "'order':'T','task':'b'")]
    [InlineData("task.started", "'order':'X','task':'unknown'")]
    [InlineData("order.changed", "'order':'T','weight':1")]
    [InlineData("shop.configured", OneWorker)]
    public void An_event_that_changes_nothing_publishes_nothing(string type, string fields)
    {
        var (before, after) = AroundLastEvent(Running().At(2, type, fields));

        Assert.Same(before, after);
    }

    [Fact]
    public void A_request_is_answered_with_a_new_version_in_which_nothing_moved()
    {
        var (before, after) = AroundLastEvent(Running().At(2, "replan.requested"));

        Assert.Equal((before.Version + 1, Hour(2)), (after.Version, after.AsOf));
        Assert.Empty(after.Changes);
    }

    [Fact]
    public void A_completion_as_planned_moves_nothing()
    {
        var (_, after) = AroundLastEvent(Running().Task(8, "completed", "T/a"));

        Assert.Equal([ChangeKind.Completed], after.Changes.Select(change => change.Kind));
    }

    [Theory]
    [InlineData(7.75, "8-12")]
    [InlineData(6, "6-10")]
    public void An_early_end_pulls_the_next_task_forward_unless_that_is_about_to_start(double done, string span) =>
        Assert.Equal(span, Replay.Of(Running().Task(done, "completed", "T/a").Events).Span("T/b"));

    [Fact]
    public void A_frozen_task_starts_sooner_where_waiting_would_make_its_order_late() => Assert.Equal(
        "7.75-11.75",
        Replay.Of(Running().At(1, "order.changed", "'order':'T','due':@11.75").Task(7.75, "completed", "T/a").Events).Span("T/b"));

    [Fact]
    public void A_task_behind_an_overrun_starts_when_that_ends_and_not_when_it_was_assumed_to()
    {
        var (before, after) = AroundLastEvent(Running().At(9, "replan.requested").Task(9.5, "completed", "T/a"));

        Assert.Equal(("9.8-13.8", "9.5-13.5"), (before.Span("T/b"), after.Span("T/b")));
    }

    [Theory]
    [InlineData(7.75, "'weight':9", "8-12")]
    [InlineData(7.75, "'due':@9", "9-13")]
    [InlineData(2, "'weight':9", "9-13")]
    public void A_new_order_takes_the_place_of_a_frozen_task_only_to_be_on_time(double placed, string terms, string span) =>
        Assert.Equal(span, Replay.Of(Running("'objective':'flow'").Order(placed, "U", terms, Job("x", 1)).Events).Span("T/b"));

    [Fact]
    public void A_plan_that_nobody_has_acted_on_is_not_protected()
    {
        var plan = Replay.Of(Shop(OneWorker, "'calm':100").Order("T", Job("a", 8)).Order("U", Job("x", 1)).Events);

        Assert.Equal(("0-1", "1-9"), (plan.Span("U/x"), plan.Span("T/a")));
    }

    [Theory]
    [InlineData(0, 0.05, true)]
    [InlineData(1, 0.05, false)]
    [InlineData(1, 3, true)]
    [InlineData(100, 3, false)]
    public void Calm_decides_whether_a_gain_is_worth_another_crew(double calm, double delay, bool isSwapped)
    {
        // c is planned for whoever finishes a; once a is delayed, the other worker would be free sooner.
        var story = Shop(TwoJuniors, $"'calm':{calm}")
            .Order("T", Job("a", 8), Job("b", 8.02), Job("c", 8))
            .Task(0, "started", "T/a", "'workers':['j1']")
            .Task(0, "started", "T/b", "'workers':['j2']")
            .Task(0.1, "pinned", "T/c", "'start':@8,'workers':['j1']")
            .Task(0.2, "unpinned", "T/c")
            .Task(1, "delayed", "T/a", $"'extraHours':{delay}");

        var (before, after) = AroundLastEvent(story);

        Assert.Equal(("j1", isSwapped ? "j2" : "j1"), (before.Crew("T/c"), after.Crew("T/c")));
    }

    [Fact]
    public void A_pinned_task_keeps_its_crew_like_any_other()
    {
        var story = Shop().Order("T", Job("a", 8), Job("b", 4))
            .Task(0, "started", "T/a", "'workers':['j1']")
            .At(0, "worker.absent", "'worker':'j2','from':@0,'until':@9")
            .Task(0.1, "pinned", "T/b", "'start':@2")
            .Retract(0.2, "e03");

        var (before, after) = AroundLastEvent(story);

        Assert.Equal(("s1", "s1"), (before.Crew("T/b"), after.Crew("T/b")));
    }

    [Fact]
    public void The_bound_does_not_count_on_a_frozen_start()
    {
        var plan = Replay.Of(Running().Task(7.75, "completed", "T/a").Events);

        Assert.Equal((4.25, 4), (plan.MakespanHours, plan.LowerBoundHours));
    }

    [Fact]
    public void A_light_order_is_on_time_before_a_heavy_one_without_a_date_gains()
    {
        // Putting x first holds up the long wait for d, which needs nobody.
        var story = Shop(OneWorker).Order("T", "'weight':100", Job("a", 1), Job("b", 10, "a"), Job("d", 30, "b", "'crew':{}"))
            .Task(0, "started", "T/a")
            .Order(0.1, "U", "'due':@9", Job("x", 8));

        Assert.Equal("1-9", Replay.Of(story.Events).Span("U/x"));
    }

    [Fact]
    public void A_task_waits_for_its_pinned_crew_however_long()
    {
        var story = Shop(TwoJuniors).Order("T", Job("a", 1), Job("b", 4))
            .Task(0, "started", "T/a", "'workers':['j2']")
            .At(0, "worker.absent", "'worker':'j1','from':@0,'until':@100")
            .Task(0.1, "pinned", "T/b", "'start':@2,'workers':['j1']");

        var plan = Replay.Of(story.Events);

        Assert.Equal(("100-104", "j1"), (plan.Span("T/b"), plan.Crew("T/b")));
        Assert.Equal(["pin-conflict T/b"], plan.Warnings.Labels());
    }

    [Fact]
    public void A_pin_that_has_been_kept_gives_a_paused_task_no_priority()
    {
        var story = Shop(OneWorker).Order("T", Job("a", 10)).Task(0, "pinned", "T/a", "'start':@0").Task(0, "started", "T/a")
            .Task(1, "paused", "T/a", "'percentDone':10")
            .Order(1, "U", "'due':@4", Job("x", 2));

        Assert.Equal("1-3", Replay.Of(story.Events).Span("U/x"));
    }

    [Fact]
    public void Shift_keeps_the_crew_where_warm_finds_another()
    {
        var story = Shop(TwoJuniors).Order("T", Job("a", 8), Job("b", 4, "a")).Task(0, "started", "T/a");
        var crew = Replay.Of(story.Events).Crew("T/b");
        story.At(1, "worker.absent", $"'worker':'{crew}','from':@8,'until':@30");

        var (shifted, warm) = (AroundLastEvent(story, Policy.Shift).After, AroundLastEvent(story).After);

        Assert.Equal(("30-34", crew), (shifted.Span("T/b"), shifted.Crew("T/b")));
        Assert.Equal("8-12", warm.Span("T/b"));
    }
}
