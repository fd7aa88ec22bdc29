using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>What the floor and the planner report about tasks, workers and equipment.</summary>
public sealed class FloorCases
{
    private const string Lifting = "'crew':{'junior':1},'equipment':{'crane':1}";
    private const string TwoModes = "'task':'a','modes':[{'hours':2,'crew':{'junior':2}},{'hours':5,'crew':{'junior':1}}]";

    private static Plan PlanOf(Story story) => Replay.Of(story.Events);

    private static Story Chain(params string[] shop) => Shop(shop).Order("T", Job("a", 8), Job("b", 4, "a"));

    private static Story Running(params string[] shop) => Chain(shop).Task(0, "started", "T/a", "'workers':['j1']");

    [Theory]
    [InlineData("'extraHours':3", "0-11")]
    [InlineData("'extraHours':0.001", "0-8.0167")]
    [InlineData("'remainingHours':1", "0-3")]
    [InlineData("'remainingHours':10,'extraHours':1", "0-13")]
    [InlineData("'notBefore':@20", "0-8")]
    public void A_delay_moves_a_running_task_end_and_its_successor(string delay, string span)
    {
        var plan = PlanOf(Running().Task(2, "delayed", "T/a", delay));

        Assert.Equal(span, plan.Span("T/a"));
        Assert.Equal(plan.Row("T/a").End, plan.Row("T/b").Start);
    }

    [Theory]
    [InlineData("'extraHours':2", "8-14")]
    [InlineData("'notBefore':@20", "20-24")]
    [InlineData("'notBefore':'2027-01-05T04:00:00'", "20-24")]
    [InlineData("'notBefore':@3", "8-12")]
    public void A_delay_to_a_planned_task_lengthens_it_or_holds_it_back(string delay, string span) =>
        Assert.Equal(span, PlanOf(Running().Task(2, "delayed", "T/b", delay)).Span("T/b"));

    [Fact]
    public void Remaining_hours_are_working_hours() =>
        Assert.Equal("0-27", PlanOf(Running(DayShift).Task(6, "delayed", "T/a", "'remainingHours':5")).Span("T/a"));

    [Fact]
    public void A_pause_frees_the_crew_and_the_rest_is_planned_without_earlier_delays()
    {
        var story = Running(OneWorker)
            .Order("U", Job("x", 3))
            .Task(1, "delayed", "T/a", "'extraHours':5")
            .Task(2, "paused", "T/a", "'percentDone':25,'notBefore':@6");
        Assert.Equal(("2-5", "6-12"), (PlanOf(story).Span("U/x"), PlanOf(story).Span("T/a")));
        Assert.Equal("7-13", PlanOf(story.Task(7, "started", "T/a")).Span("T/a"));
    }

    [Fact]
    public void An_early_completion_pulls_the_successor_forward_with_or_without_a_start() =>
        Assert.All([Running(), Chain()], story => Assert.Equal("3-7", PlanOf(story.Task(3, "completed", "T/a")).Span("T/b")));

    [Theory]
    [InlineData("", 1, "0-2", 2)]
    [InlineData("'mode':2", 2, "0-5", 1)]
    [InlineData("'workers':['s1']", 2, "0-5", 1)]
    public void What_a_start_leaves_out_is_settled_once(string fields, int mode, string span, int crew)
    {
        var story = Shop().Order("T", TwoModes).Task(0, "started", "T/a", fields);
        var first = PlanOf(story);
        var later = PlanOf(story.Order(1, "U", "'due':@2", Job("x", 1, "", "'crew':{'junior':2}")));

        Assert.Equal((mode, span, crew), (first.Row("T/a").Mode, first.Span("T/a"), first.Row("T/a").Workers.Count));
        Assert.Equal((mode, span, first.Crew("T/a")), (later.Row("T/a").Mode, later.Span("T/a"), later.Crew("T/a")));
    }

    [Theory]
    [InlineData("'workers':['j1']", "double-booked T/a, double-booked U/x")]
    [InlineData("'workers':['visitor']", "unknown-worker U/x")]
    [InlineData("'workers':['j2','s1']", "crew-mismatch U/x")]
    [InlineData("'mode':4,'workers':['j2']", "crew-mismatch U/x")]
    public void A_start_against_the_rules_is_accepted_and_flagged(string fields, string warnings)
    {
        var plan = PlanOf(Running().Order("U", Job("x", 3)).Task(1, "started", "U/x", fields));

        Assert.Equal(("1-4", warnings), (plan.Span("U/x"), string.Join(", ", plan.Warnings.Labels())));
    }

    [Fact]
    public void Planned_work_waits_until_an_overload_from_the_floor_has_cleared()
    {
        var plan = PlanOf(
            Shop().Order("T", "'maxParallel':1", Job("a", 2), Job("b", 5), Job("c", 1)).Task(0, "started", "T/a").Task(0, "started", "T/b")
        );

        Assert.Equal("5-6", plan.Span("T/c"));
        Assert.Contains("over-capacity T/b", plan.Warnings.Labels());
    }

    [Fact]
    public void A_task_completed_before_its_predecessor_is_flagged_and_the_predecessor_stays_planned()
    {
        var plan = PlanOf(Chain().Task(0, "completed", "T/b"));

        Assert.Equal(("0-8", "out-of-sequence T/b"), (plan.Span("T/a"), plan.Warnings.Labels().Single()));
    }

    [Fact]
    public void An_overrun_clears_once_the_floor_says_how_long_it_needs()
    {
        var story = Running().At(10, "replan.requested");
        Assert.Equal(["overrun T/a"], PlanOf(story).Warnings.Labels());

        var plan = PlanOf(story.Task(10, "delayed", "T/a", "'remainingHours':2"));
        Assert.Equal(("12-16", 0), (plan.Span("T/b"), plan.Warnings.Count));
    }

    [Fact]
    public void Rework_goes_between_its_predecessors_and_the_tasks_that_wait_for_it()
    {
        var plan = PlanOf(Running().At(1, "task.added", "'order':'T','task':'fix','after':['a'],'before':['b'],'workHours':6,'maxCrew':3"));

        Assert.Equal(("8-10", "10-14"), (plan.Span("T/fix"), plan.Span("T/b")));
    }

    [Fact]
    public void Rework_before_a_running_task_leaves_it_running()
    {
        var plan = PlanOf(Running().At(1, "task.added", $"'order':'T','before':['a'],{Job("fix", 1)}"));

        Assert.Equal(("0-8", "1-2", "out-of-sequence T/a"), (plan.Span("T/a"), plan.Span("T/fix"), plan.Warnings.Labels().Single()));
    }

    [Fact]
    public void A_pin_fixes_start_mode_and_crew_until_it_is_taken_out()
    {
        var story = Shop().Order("T", TwoModes).Task(0, "pinned", "T/a", "'start':@30,'mode':2,'workers':['s1']");
        Assert.Equal(("30-35", "s1", 0), (PlanOf(story).Span("T/a"), PlanOf(story).Crew("T/a"), PlanOf(story).Warnings.Count));
        Assert.Equal("0-2", PlanOf(story.Task(0, "unpinned", "T/a")).Span("T/a"));
    }

    [Fact]
    public void Other_work_gives_way_to_a_pin()
    {
        var plan = PlanOf(Chain(OneWorker).Order("U", Job("x", 1)).Task(0, "pinned", "U/x", "'start':@3"));

        Assert.Equal(("3-4", "4-12"), (plan.Span("U/x"), plan.Span("T/a")));
    }

    [Fact]
    public void A_pinned_task_gets_its_predecessors_done_in_time()
    {
        var plan = PlanOf(Chain(OneWorker).Order("U", "'due':@1", Job("x", 1)).Task(0, "pinned", "T/b", "'start':@8"));

        Assert.Equal(("8-12", 0), (plan.Span("T/b"), plan.Warnings.Count));
    }

    [Theory]
    [InlineData("'start':@-1")]
    [InlineData("'start':@7")]
    [InlineData("'start':@9,'workers':['visitor']")]
    [InlineData("'start':@9,'mode':3")]
    [InlineData("'start':@10,'workers':['j2']")]
    public void A_pin_that_cannot_hold_is_flagged(string pin) =>
        Assert.Equal(
            ["pin-conflict T/b"],
            PlanOf(Running().At(0, "worker.absent", "'worker':'j2','from':@10,'until':@11").Task(1, "pinned", "T/b", pin)).Warnings.Labels()
        );

    [Fact]
    public void Of_two_pins_that_clash_one_holds()
    {
        var plan = PlanOf(
            Shop(OneWorker)
                .Order("T", Job("a", 2), Job("b", 2))
                .Task(0, "pinned", "T/a", "'start':@4")
                .Task(0, "pinned", "T/b", "'start':@5"));

        Assert.Equal("pin-conflict", Assert.Single(plan.Warnings).Code);
    }

    [Fact]
    public void An_absence_stops_running_work_and_flags_it()
    {
        var plan = PlanOf(Running(OneWorker).At(1, "worker.absent", "'worker':'j1','from':@6,'until':@20"));

        Assert.Equal(("0-22", "22-26", "worker-absent T/a"), (plan.Span("T/a"), plan.Span("T/b"), plan.Warnings.Labels().Single()));
    }

    [Theory]
    [InlineData("", 14)]
    [InlineData(",'units':1", 8)]
    [InlineData(",'units':5", 14)]
    public void An_outage_takes_all_units_unless_it_says_how_many(string units, double hours) =>
        Assert.Equal(
            hours,
            PlanOf(
                Shop("'equipment':{'crane':2}")
                    .Order("T", Job("a", 4, "", Lifting), Job("b", 4, "", Lifting))
                    .At(0, "equipment.down", $"'equipment':'crane','from':@2,'until':@10{units}")
            ).MakespanHours);

    [Theory]
    [InlineData("task.completed", "'order':'T','task':'a'")]
    [InlineData("task.started", "'order':'T','task':'b'")]
    [InlineData("task.delayed", "'order':'T','task':'a','extraHours':30")]
    [InlineData("task.paused", "'order':'T','task':'a','percentDone':50")]
    [InlineData("task.added", "'order':'T','task':'fix','before':['b'],'workHours':50")]
    [InlineData("order.cancelled", "'order':'T'")]
    [InlineData("worker.absent", "'worker':'j1','from':@8,'until':@99")]
    public void A_retracted_event_is_as_if_never_sent(string type, string data)
    {
        var plan = PlanOf(Running(OneWorker).At(1, type, data).Retract(2, "e03"));

        Assert.Equal(
            ("0-8", TaskState.Running, "8-12", 0),
            (plan.Span("T/a"), plan.Row("T/a").Status, plan.Span("T/b"), plan.Warnings.Count));
    }

    [Fact]
    public void Every_order_of_arrival_gives_the_same_times()
    {
        var events = Running().Task(2, "delayed", "T/a", "'extraHours':2").Task(3, "delayed", "T/b", "'notBefore':@11").Events.ToArray();
        var random = new Random(1);
        for (var round = 0; round < 20; round++)
        {
            random.Shuffle(events);
            var plan = Replay.Of([.. events, .. events]);
            Assert.Equal(("0-10", "11-15"), (plan.Span("T/a"), plan.Span("T/b")));
        }
    }

    [Fact]
    public void An_event_that_changes_nothing_gives_no_new_plan()
    {
        var (story, replay) = (Running(), new Replay());
        var plan = replay.All(story.Events);

        Assert.Same(plan, replay.All(story.Task(1, "delayed", "T/a", "'extraHours':0").Setup(2).Task(3, "completed", "U/unknown").Events));
    }

    [Fact]
    public void A_plan_tells_its_cause_what_changed_and_why_an_order_is_late()
    {
        var plan = PlanOf(
            Running().At(0, "order.changed", "'order':'T','due':@14").Task(1, "delayed", "T/a", "'extraHours':6,'reason':'shim'"));

        Assert.Equal("T/a delayed 6 h (shim)", plan.Cause?.Summary);
        Assert.Equal(
            [(ChangeKind.OrderLater, 6.0), (ChangeKind.Moved, 6), (ChangeKind.Moved, 6)],
            plan.Changes.Select(change => (change.Kind, change.Hours ?? 0)));
        Assert.Equal((4, "T/a T/b"), (plan.LateHours, string.Join(' ', plan.Orders[0].Chain!)));
    }
}
