using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Simulation;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Revised orders, and changed and removed tasks, as they meet what the floor has reported.</summary>
public sealed class RevisionCases
{
    private const string J1 = "'workers':['j1']";

    private static Story Chain() => Shop().Order("T", Job("a", 8), Job("b", 4, "a"), Job("c", 2, "b"));

    private static string Linked(string id, string after) => $"'task':'{id}','after':[{after}],'workHours':1";

    private static string Ids(Story story) => string.Join(' ', story.Facts().Orders[0].Tasks.Select(task => task.Id));

    private static string After(Story story, string task) =>
        string.Join(' ', story.FactsOf(task).Spec.AllLinks.Select(link => link.Order is null ? link.Task : $"{link.Order}/{link.Task}"));

    private static void AssertRejected(string reason, Story story)
    {
        Assert.Equal(EventStatus.Rejected, story.Outcome(^1).Status);
        Assert.Contains(reason, story.Outcome(^1).Reason, StringComparison.Ordinal);
        Assert.True(FactsComparison.Same(LedgerOf(story.Events[..^1]).Advance().Facts, story.Facts()));
    }

    [Fact]
    public void A_revision_places_an_order_that_is_unknown_or_cancelled_and_lets_in_the_reports_that_waited()
    {
        Assert.Equal("1-5", Replay.Of(Shop().Task(1, "started", "T/a").Revise(2, "T", Job("a", 4)).Events).Span("T/a"));
        Assert.Equal("x", Ids(Chain().Revise(1, "T", Job("x", 4)).Task(0, "started", "T/a").At(1, "order.cancelled", "'order':'T'")));
    }

    [Fact]
    public void A_field_of_the_order_that_is_left_out_keeps_its_value_and_null_clears_it()
    {
        var story = Shop().Order("T", "'name':'One','release':@1,'due':@9,'weight':3,'maxParallel':2,'budgets':{'c':5}", Job("a", 1))
            .At(1, "order.changed", "'order':'T','due':@20").Revise(2, "T", Job("a", 2));
        static object Terms(OrderFacts order) =>
            (order.Placed.Name, order.Release, order.Due, order.Weight, order.MaxParallel, order.Placed.Budgets.Count);

        Assert.Equal("(One, 2027-01-04T09:00:00Z, 2027-01-05T04:00:00Z, 3, 2, 1)", Terms(story.Facts().Orders[0]).ToString());
        story.Revise(3, "T", "'name':null,'release':null,'due':null,'weight':null,'maxParallel':null,'budgets':null", Job("a", 2));
        Assert.Equal("(, , , 1, , 0)", Terms(story.Facts().Orders[0]).ToString());
    }

    [Theory]
    [InlineData("started", J1, "1-13")]
    [InlineData("paused", "'percentDone':50", "3-9")]
    [InlineData("progressed", "'percentDone':25", "3-12")]
    [InlineData("delayed", "'extraHours':1,'notBefore':@5", "5-18")]
    [InlineData("pinned", "'start':@6", "6-18")]
    [InlineData("completed", "", "1-1")]
    public void A_task_that_gets_new_hours_keeps_what_was_reported_of_it(string verb, string fields, string span)
    {
        static Story Reported(string verb, string fields) => Shop().Order("T", Job("a", 8), Job("b", 1, "a")).Task(1, verb, "T/a", fields);

        Assert.Equal(span, Replay.Of(Reported(verb, fields).Revise(3, "T", Job("a", 12), Job("b", 1, "a")).Events).Span("T/a"));
        Assert.Equal(span, Replay.Of(Reported(verb, fields).Task(3, "changed", "T/a", "'modes':[{'hours':12,'crew':{'junior':1}}]").Events)
            .Span("T/a"));
    }

    [Theory]
    [InlineData("started", "", "x a", "Not listed, but kept because running: a.")]
    [InlineData("completed", "", "x a", null)]
    [InlineData("paused", "'percentDone':50", "x", "Removed although partly done: a.")]
    [InlineData("pinned", "'start':@6", "x", null)]
    public void An_unlisted_task_stays_only_if_it_is_running_or_done(string verb, string fields, string ids, string? note)
    {
        var story = Chain().Task(1, verb, "T/a", fields).Revise(2, "T", Job("x", 1));

        Assert.Equal((ids, note), (Ids(story), story.Outcome(^1).Reason));
        Assert.Equal(ids, string.Join(' ', Replay.Of(story.Events).Tasks.Select(task => task.Task)));
    }

    [Theory]
    [InlineData("'workHours':8", "'modes':[{'hours':6,'crew':{'junior':1}}]")]
    [InlineData("'modes':[{'hours':8,'crew':{'junior':1}}]", "'workHours':6")]
    [InlineData("'modes':[{'hours':80},{'hours':8,'crew':{'junior':1}}]", "'modes':[{'hours':6,'crew':{'junior':1}}]")]
    public void A_running_task_keeps_the_crew_that_the_plan_gave_it_whatever_becomes_of_its_modes(string before, string after)
    {
        var story = Shop().At(0, "worker.absent", "'worker':'j1','from':@0,'until':@1").Order("T", $"'task':'a',{before}")
            .Task(0, "started", "T/a");
        var crew = Replay.Of(story.Events).Crew("T/a");
        var plan = Replay.Of(story.Task(2, "changed", "T/a", after).Events);

        Assert.Equal(("0-6", crew), (plan.Span("T/a"), plan.Crew("T/a")));
        Assert.NotEqual("j1", crew);
    }

    [Fact]
    public void Rework_keeps_its_place_when_the_tasks_on_both_sides_of_it_go()
    {
        var story = Shop().Order("T", Job("a", 1), Job("b", 1, "a"), Job("c", 1, "b"), Job("d", 1, "c"))
            .At(1, "task.added", $"'order':'T','before':['c'],{Job("r", 5, "b")}")
            .Revise(2, "T", Job("a", 1), Job("d", 1, "a"));

        Assert.Equal(("a d r", "a", "a r"), (Ids(story), After(story, "T/r"), After(story, "T/d")));
    }

    [Fact]
    public void Rework_that_a_revision_has_listed_is_a_task_like_any_other()
    {
        var story = Chain().At(1, "task.added", $"'order':'T','before':['b'],{Job("r", 5)}");

        Assert.Equal("r", After(story.Revise(2, "T", Job("b", 1), Job("c", 1, "r")), "T/c"));
        Assert.Equal("", After(story.Revise(3, "T", Job("b", 1), Job("r", 1)), "T/b"));
        Assert.Equal("b", Ids(story.Revise(4, "T", Job("b", 1))));
    }

    [Fact]
    public void New_predecessors_leave_the_rework_before_a_task_in_place()
    {
        var story = Chain().At(1, "task.added", $"'order':'T','before':['c'],{Job("r", 5)}").Task(2, "changed", "T/c", "'after':['a']");

        Assert.Equal(("a r", "T/c still waits for its rework, r."), (After(story, "T/c"), story.Outcome(^1).Reason));
    }

    [Fact]
    public void A_revision_opens_a_finished_order_again_and_finishes_one_that_has_nothing_left()
    {
        var story = Shop().Order("T", Job("a", 1)).Task(1, "completed", "T/a").Revise(2, "T", Job("a", 1), Job("b", 3, "a"));

        Assert.Equal("2-5", Replay.Of(story.Events).Span("T/b"));
        Assert.Equal(OrderState.Done, Replay.Of(story.Revise(3, "T", Job("a", 1)).Events).Orders.Single().Status);
        Assert.Equal(OrderState.Done, Replay.Of(Shop().Order("T", Job("a", 1)).Task(1, "removed", "T/a").Events).Orders.Single().Status);
    }

    [Fact]
    public void In_one_instant_a_revision_follows_the_placing_and_goes_before_rework_and_starts()
    {
        var story = Shop().Task(1, "started", "T/old").At(1, "task.added", $"'order':'T',{Job("r", 1, "new")}")
            .Revise(1, "T", Job("new", 1)).Order(1, "T", Job("old", 1));

        Assert.Equal("new r", Ids(story));
    }

    [Theory]
    [InlineData("started", "", "c", "2-4", "T/b was running. Its crew is free.")]
    [InlineData("paused", "'percentDone':50", "c", "2-4", null)]
    [InlineData("pinned", "'start':@6", "c", "2-4", null)]
    [InlineData("completed", "", "b c", "2-4", "No effect: T/b was already completed.")]
    public void A_task_can_be_removed_until_it_is_done(string verb, string fields, string ids, string span, string? note)
    {
        var story = Shop(OneWorker).Order("T", Job("b", 9), Job("c", 2, "b")).Task(1, verb, "T/b", fields).Task(2, "removed", "T/b");

        Assert.Equal((ids, span, note), (Ids(story), Replay.Of(story.Events).Span("T/c"), story.Outcome(^1).Reason));
    }

    [Theory]
    [InlineData("started", "", true)]
    [InlineData("completed", "", true)]
    [InlineData("delayed", "'extraHours':1", false)]
    [InlineData("changed", "'name':'x'", false)]
    [InlineData("removed", "", false)]
    public void Only_work_on_a_removed_task_waits_for_it_to_come_back(string verb, string fields, bool waits)
    {
        var story = Chain().Task(1, "removed", "T/b").Task(2, verb, "T/b", fields);

        Assert.Equal(waits ? EventStatus.Waiting : EventStatus.Applied, story.Outcome(^1).Status);
        Assert.Contains("was removed", story.Outcome(^1).Reason, StringComparison.Ordinal);
        var back = story.Revise(3, "T", Job("b", 4)).FactsOf("T/b");
        Assert.Equal((waits, 0, null), (back.HasBegun, back.ExtraMinutes, back.Spec.Name));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Successors_in_other_orders_wait_for_the_predecessors_of_a_removed_task(bool byRevision)
    {
        var story = Shop().Order("T", Job("a", 1), Linked("b", "'a',{'order':'U','task':'first'}"), Job("c", 1, "b"), Job("d", 1))
            .Order("U", Job("first", 1), Linked("last", "{'order':'T','task':'c','lagHours':5}"));
        story = byRevision ? story.Revise(1, "T", Job("a", 1), Job("d", 1)) : story.Task(1, "removed", "T/c").Task(1, "removed", "T/b");

        Assert.Equal(["first"], story.FactsOf("U/last").Spec.After);
        Assert.Equal([new Link("a", "T")], story.FactsOf("U/last").Spec.Links);
    }

    [Fact]
    public void Grout_still_cures_when_the_step_behind_it_is_removed()
    {
        var story = Shop()
            .Order("T", Job("grout", 1), Linked("check", "{'task':'grout','lagHours':48,'elapsed':true}"), Job("align", 1, "check"))
            .Task(1, "removed", "T/check");

        Assert.Equal([new Link("grout", LagHours: 48, Elapsed: true)], story.FactsOf("T/align").Spec.AllLinks);
    }

    [Fact]
    public void What_would_close_a_cycle_is_rejected_and_changes_nothing()
    {
        static Story Feeding() => Chain().Order("U", Linked("u", "{'order':'T','task':'c'}"));
        const string ToU = "{'order':'U','task':'u','type':'start-start'}";

        AssertRejected("cycle", Chain().Task(1, "changed", "T/a", "'after':['c']"));
        AssertRejected("cycle", Chain().Task(1, "changed", "T/a", "'after':['a']"));
        AssertRejected("cycle", Chain().Revise(1, "T", Job("a", 1, "b"), Job("b", 1, "a")));
        AssertRejected("cycle", Shop().Revise(1, "T", Job("a", 1, "b"), Job("b", 1, "a")));
        AssertRejected("U/u", Feeding().Task(1, "changed", "T/a", $"'after':[{ToU}]"));
        AssertRejected("U/u", Feeding().Revise(1, "T", Linked("c", ToU)));
        AssertRejected(
            "list or remove r.",
            Chain().At(1, "task.added", $"'order':'T','before':['b'],{Job("r", 1, "a")}").Revise(2, "T", Job("a", 1, "b"), Job("b", 1)));
    }

    [Theory]
    [InlineData("'modes':null", "data.modes, data.workHours: T/a would have neither")]
    [InlineData("'needs':{'senior':1}", "data.needs: T/a has modes")]
    [InlineData("'equipment':{'crane':1}", "data.equipment: T/a has modes")]
    [InlineData("'minCrew':3", "maxCrew 2, which is less than minCrew 3")]
    [InlineData("'workHours':3", "T/a would have workHours and a crew of 0")]
    public void A_change_that_leaves_no_valid_task_is_rejected(string fields, string reason) =>
        AssertRejected(reason, Shop().Order("T", Job("a", 1) + ",'minCrew':0,'maxCrew':2").Task(1, "changed", "T/a", fields));

    [Fact]
    public void A_revision_that_names_a_predecessor_which_it_removes_is_rejected() =>
        AssertRejected("\"c\" is after \"b\"", Chain().Revise(1, "T", Job("a", 1), Job("c", 1, "b")));

    [Fact]
    public void A_removal_that_would_multiply_links_past_the_limit_is_rejected()
    {
        var many = Enumerable.Range(0, 1_001).ToList();
        var hub = Job("hub", 1, string.Join(' ', many.Select(k => $"a{k}")));
        var story = Shop().Order("T", [hub, .. many.Select(k => Job($"a{k}", 1)), .. many.Select(k => Job($"b{k}", 1, "hub"))]);

        AssertRejected("1,000,000 links", story.Task(1, "removed", "T/hub"));
    }

    [Fact]
    public void A_revision_moves_only_what_it_must()
    {
        var plant = SyntheticPlant.Generate(new PlantOptions { Orders = 3, Tasks = 90, DueDates = false });
        var (replay, story) = (new Replay(iterations: 20) { Searches = false }, new Story());
        story.Events.AddRange(plant.ToEvents("hall"));
        var first = replay.Take(story.Events)!.Tasks.MinBy(task => task.Start)!;
        var before = replay.Take(story.Task(-8, "started", first.Key().ToString()).Events)!;
        Plan Revised(Func<TaskSpec, TaskSpec> edit) => replay.Take(story.Add(
            -8, new OrderRevised(plant.Orders[0] with { Tasks = [.. plant.Orders[0].Tasks.Reverse().Select(edit)] })).Events)!;

        Assert.Empty(Revised(task => task with { Name = "Renamed" }).Changes);

        var longer = Revised(task => task.Id != "pack" ? task : task with
        {
            Modes = [.. task.Modes.Select(mode => mode with { Hours = mode.Hours + 2 })],
        });
        var moved = longer.Changes.Where(change => change.Task is not null).Select(change => $"{change.Order}/{change.Task}").ToList();
        Assert.Contains("T-1/pack", moved);
        Assert.All(moved, task => Assert.True(before.Row(task).End > before.Row("T-1/pack").Start, $"{task} was over before the change."));
    }
}
