using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Solver;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Holds, reports of progress, and absences and outages that have no end yet.</summary>
public sealed class HoldCases
{
    private const string J1 = "'workers':['j1']";

    private static Story Chain() => Shop(OneWorker, "'equipment':{'crane':1}")
        .Order("T", Job("a", 8, mode: "'crew':{'junior':1},'equipment':{'crane':1}"), Job("b", 4, "a"));

    private static Story Running() => Chain().Task(0, "started", "T/a", J1);

    private static string Span(Story story, string task = "T/a") => Replay.Of(story.Events).Span(task);

    [Fact]
    public void Running_work_goes_on_under_a_hold_and_the_rest_says_what_it_waits_for()
    {
        var plan = Replay.Of(Running().At(1, "order.held", "'order':'T','until':@24,'reason':'new drawing'").Events);

        Assert.Equal(("0-8", "24-28"), (plan.Span("T/a"), plan.Span("T/b")));
        Assert.Equal(
            new Wait(WaitKind.Hold, "Waits for the order's hold to end on Tue 5 Jan 2027 08:00 (new drawing).")
            {
                Until = Hour(24),
                Reason = "new drawing",
            },
            plan.Row("T/b").WaitsFor);
        Assert.StartsWith("order T held until Tue 5 Jan 2027 08:00 (new drawing)", plan.Cause!.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void A_hold_without_an_end_leaves_unstarted_and_paused_tasks_unplanned_until_it_is_resumed()
    {
        var story = Running().At(1, "order.held", "'order':'T'");
        var plan = Replay.Of(story.Events);

        Assert.Equal([new UnplannedTask("T", "b", "waits for order T, which is on hold until further notice")], plan.Unplanned);
        Assert.Equal(OrderState.Incomplete, plan.Orders.Single().Status);
        story.Task(2, "paused", "T/a", "'percentDone':25").Revise(3, "T", Job("a", 8), Job("b", 4, "a"));
        Assert.Equal(2, Replay.Of(story.Events).Unplanned.Count);
        Assert.Equal("5-11", Span(story.At(5, "order.resumed", "'order':'T'")));
    }

    [Fact]
    public void A_hold_goes_before_a_pin_and_the_warning_says_so()
    {
        var plan = Replay.Of(Chain().Task(0, "pinned", "T/a", "'start':@2").At(1, "order.held", "'order':'T','until':@6").Events);

        Assert.Equal("6-14", plan.Span("T/a"));
        Assert.Contains("waits for the order's hold to end", Assert.Single(plan.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_hold_and_a_release_both_count_and_a_new_hold_replaces_the_last()
    {
        var story = Chain().At(1, "order.changed", "'order':'T','release':@10");

        Assert.Equal("20-28", Span(story.At(2, "order.held", "'order':'T','until':@20")));
        Assert.Equal("10-18", Span(story.At(3, "order.held", "'order':'T','until':@5")));
        Assert.EndsWith("is not held.", story.At(4, "order.held", "'order':'T','until':@4").Outcome(^1).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("order.held", "'order':'T','until':@3", "before its order's hold ends")]
    [InlineData("order.held", "'order':'T'", "its order is on hold")]
    [InlineData("worker.absent", "'worker':'j1','from':@0", "absence of j1")]
    [InlineData("equipment.down", "'equipment':'crane','from':@0", "an outage")]
    public void The_checker_refuses_a_plan_that_ignores_it(string type, string fields, string violation)
    {
        var facts = Chain().At(0, type, fields).Facts();

        Assert.Contains(violation, PlanChecker.Check(facts, Sketch.Of(facts, 0, "T/a 0-8 j1", "T/b 8-12 j1"))[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Progress_replaces_earlier_delays_and_later_ones_add_to_it()
    {
        var story = Running().Task(1, "delayed", "T/a", "'extraHours':5,'remainingHours':20");

        Assert.Equal("0-8", Span(story.Task(2, "progressed", "T/a", "'percentDone':25")));
        Assert.Equal("0-9", Span(story.Task(3, "delayed", "T/a", "'extraHours':1")));
        Assert.Equal("0-5", Span(story.Task(4, "delayed", "T/a", "'remainingHours':1")));
    }

    [Fact]
    public void Progress_without_a_start_counts_from_the_start_that_follows()
    {
        var story = Chain().Task(1, "progressed", "T/a", "'percentDone':75");

        Assert.Equal("1-3", Span(story));
        Assert.Equal("5-7", Span(story.Task(5, "started", "T/a")));
    }

    [Fact]
    public void Progress_leaves_a_paused_task_paused_a_pin_in_place_and_a_finished_task_done()
    {
        const string Half = "'percentDone':50";

        Assert.Equal(
            "6-10", Span(Running().Task(1, "paused", "T/a", "'percentDone':10,'notBefore':@6").Task(2, "progressed", "T/a", Half)));
        Assert.Equal("7-11", Span(Chain().Task(1, "pinned", "T/a", "'start':@7").Task(2, "progressed", "T/a", Half)));
        var done = Replay.Of(Running().Task(3, "completed", "T/a").Task(4, "progressed", "T/a", Half).Events);
        Assert.Equal(("0-3", "contradiction T/a"), (done.Span("T/a"), Assert.Single(done.Warnings.Labels())));
    }

    [Theory]
    [InlineData("worker.absent", "worker.returned", "'worker':'j1'", "j1 is absent")]
    [InlineData("equipment.down", "equipment.restored", "'equipment':'crane'", "crane is down")]
    public void Without_an_end_each_plan_assumes_24_more_hours_and_warns(string begins, string ends, string who, string state)
    {
        var story = Chain().At(1, begins, $"{who},'from':@1");

        Assert.Equal("25-33", Span(story));
        Assert.Equal(
            new PlanWarning("no-end-given", null, null, $"{state} from Mon 4 Jan 2027 09:00, with no end given. "
                + $"The plan assumes Tue 5 Jan 2027 09:00, and puts that off until eto.{ends} is sent."),
            Assert.Single(Replay.Of(story.Events).Warnings));
        Assert.Equal("54-62", Span(story.At(30, "replan.requested")));
        Assert.Equal("31-39", Span(story.At(31, ends, who)));
        Assert.Empty(Replay.Of(story.Events).Warnings);
    }

    [Theory]
    [InlineData("worker.absent", "worker.returned", "'worker':'j1'")]
    [InlineData("equipment.down", "equipment.restored", "'equipment':'crane'")]
    public void A_return_ends_all_that_has_begun_and_a_running_task_loses_just_that_time(string begins, string ends, string who)
    {
        var story = Running().At(1, begins, $"{who},'from':@1").At(1, begins, $"{who},'from':@2,'until':@50")
            .At(1, begins, $"{who},'from':@6,'until':@7");

        Assert.Equal("0-12", Span(story.At(4, ends, who)));
        Assert.StartsWith("No effect", story.At(5, ends, who).Outcome(^1).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_return_from_days_off_outlasts_a_new_calendar()
    {
        var story = Chain().At(0, "worker.absent", "'worker':'j1','from':'2027-01-04','until':'2027-01-08'")
            .At(2, "worker.returned", "'worker':'j1'").Setup(3, OneWorker, DayShift, "'equipment':{'crane':1}");

        Assert.Equal("3-27", Span(story));
    }

    [Fact]
    public void The_clock_alone_puts_an_assumed_end_off_even_where_no_task_is_waiting()
    {
        var options = new PlanningOptions { Search = new SearchOptions { Iterations = 1, Threads = 1 } };
        var update = Shop().At(0, "worker.absent", "'worker':'j1','from':@100").Fold();
        var state = Planner.Repair(new PlanningState("hall"), update.Facts, update.Now, update.Applied, options);
        Assert.Equal(Hour(12), Planner.StaleAt(state.Plan!, options));

        var later = Planner.Repair(state, update.Facts, Hour(12), [], options).Plan!;
        Assert.Equal((Hour(24), "an absence or outage still has no end"), (Planner.StaleAt(later, options), later.Cause!.Summary));
        Assert.Equal(Hour(124), later.Workers[0].Absences.Single().Until);
    }
}
