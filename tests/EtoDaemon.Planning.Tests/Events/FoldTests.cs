using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Events;

public sealed class FoldTests
{
    private static Story TwoTasks() => Shop("'equipment':{'crane':2}").Order("T", "'due':@50", Job("a", 4), Job("b", 2, "a"));

    [Fact]
    public void Delays_add_up_until_a_remaining_time_replaces_them()
    {
        var story = TwoTasks()
            .Task(0, "started", "T/a")
            .Task(1, "delayed", "T/a", "'extraHours':1")
            .Task(2, "delayed", "T/a", "'extraHours':0.1");
        Assert.Equal(66, story.FactsOf("T/a").ExtraMinutes);

        var task = story.Task(3, "delayed", "T/a", "'remainingHours':5").FactsOf("T/a");
        Assert.Equal((0, new RemainingReport(Hour(3), 300)), (task.ExtraMinutes, task.Remaining));
    }

    [Fact]
    public void A_remaining_time_for_a_task_that_is_not_running_says_that_it_had_no_effect() =>
        Assert.Contains("was not running", TwoTasks().Task(1, "delayed", "T/a", "'remainingHours':5").Outcome(^1).Reason);

    [Fact]
    public void A_pause_drops_the_start_and_earlier_delays()
    {
        var task = TwoTasks()
            .Task(0, "started", "T/a")
            .Task(1, "delayed", "T/a", "'extraHours':3")
            .Task(2, "paused", "T/a", "'percentDone':75")
            .FactsOf("T/a");

        Assert.Equal((null, 0, 0.25), (task.Started, task.ExtraMinutes, task.ShareLeft));
    }

    [Fact]
    public void At_equal_times_a_first_start_comes_before_a_pause_and_a_completion_last()
    {
        var task = TwoTasks()
            .Task(1, "completed", "T/a")
            .Task(1, "paused", "T/a", "'percentDone':50")
            .Task(1, "started", "T/a")
            .FactsOf("T/a");

        Assert.Equal((null, 0.5, Hour(1)), (task.Started, task.ShareLeft, task.Completed));
    }

    [Fact]
    public void A_change_keeps_the_fields_that_it_leaves_out_and_clears_those_sent_as_null()
    {
        var story = TwoTasks().At(1, "order.changed", "'order':'T','weight':3");
        Assert.Equal((3, Hour(50)), (story.Facts().Orders[0].Weight, story.Facts().Orders[0].Due));
        Assert.Null(story.At(2, "order.changed", "'order':'T','due':null").Facts().Orders[0].Due);
    }

    [Fact]
    public void Rework_reopens_a_finished_order()
    {
        var story = TwoTasks().Task(4, "completed", "T/a").Task(6, "completed", "T/b");
        Assert.Equal(Hour(6), story.Facts().Orders[0].Finished);
        Assert.Null(story.At(7, "task.added", $"'order':'T',{Job("fix", 1)}").Facts().Orders[0].Finished);
    }

    [Theory]
    [InlineData("task.started", "'order':'U','task':'a'", "data.order: \"U\"")]
    [InlineData("task.completed", "'order':'T','task':'z'", "data.task: order \"T\" has no task \"z\"")]
    [InlineData("order.cancelled", "'order':'U'", "data.order: \"U\"")]
    [InlineData("task.added", "'order':'T','task':'r','workHours':1,'before':['z']", "data.before: order \"T\" has no task \"z\"")]
    [InlineData("task.added", "'order':'T','task':'r','workHours':1,'after':['z']", "data.after: order \"T\" has no task \"z\"")]
    [InlineData("worker.absent", "'worker':'j9','from':@1,'until':@2", "data.worker: \"j9\"")]
    [InlineData("equipment.down", "'equipment':'oven','from':@1,'until':@2", "data.equipment: \"oven\"")]
    [InlineData("event.retracted", "'id':'e05'", "data.id: no event \"e05\"")]
    public void An_event_that_names_something_unknown_waits_and_applies_once_that_appears_even_later(
        string type,
        string data,
        string reason)
    {
        var story = TwoTasks().At(1, type, data);
        Assert.Equal(EventStatus.Waiting, story.Outcome(2).Status);
        Assert.StartsWith(reason, story.Outcome(2).Reason);

        story.Order(5, "U", Job("a", 1)).At(5, "task.added", $"'order':'T',{Job("z", 1)}").At(5, "replan.requested")
            .Setup(5, "'grades':['junior'],'workers':[{'worker':'j9','grade':'junior'}],'equipment':{'oven':1}");
        Assert.Equal(new EventOutcome(story.Events[2].Key, EventStatus.Applied, null), story.Outcome(2));
    }

    [Fact]
    public void Reports_dated_before_their_order_and_its_shop_apply_in_their_own_order()
    {
        var task = new Story()
            .Task(1, "started", "T/a")
            .Task(2, "delayed", "T/a", "'remainingHours':1")
            .Order(3, "T", Job("a", 4))
            .Setup(4)
            .FactsOf("T/a");

        Assert.Equal((Hour(1), Hour(2)), (task.Started?.At, task.Remaining?.At));
    }

    [Theory]
    [InlineData("c", "a", "b", "a cycle, \"a\" after \"c\" after \"b\" after \"a\"")]
    [InlineData("", "b", "", "a cycle, \"b\" after \"b\"")]
    [InlineData("", "x", "y", "\"b\" is after \"x\", \"c\" is after \"y\"")]
    public void An_order_with_a_broken_network_is_rejected_with_the_ids_concerned(string a, string b, string c, string reason)
    {
        var story = Shop().Order("T", Job("a", 1, a), Job("b", 1, b), Job("c", 1, c));

        Assert.Equal(EventStatus.Rejected, story.Outcome(^1).Status);
        Assert.Contains(reason, story.Outcome(^1).Reason);
        Assert.Empty(story.Facts().Orders);
    }

    [Fact]
    public void A_repeated_task_id_and_a_very_long_cycle_are_named_briefly()
    {
        static OrderSpec Ring(int length) => new()
        {
            Id = "T",
            Tasks = [.. Enumerable.Range(0, length).Select(k => new TaskSpec { Id = $"t{k}", After = [$"t{(k + 1) % length}"] })],
        };

        Assert.Contains("and 99981 more", Precedence.FaultOf(Ring(100_000)));
        Assert.Contains("more than one task \"t0\"", Precedence.FaultOf(Ring(2) with { Tasks = [.. Ring(2).Tasks, Ring(2).Tasks[0]] }));
    }

    [Theory]
    [InlineData("'task':'r','workHours':1,'after':['b'],'before':['a']", "\"r\" after \"b\" after \"a\" after \"r\"")]
    [InlineData("'task':'r','workHours':1,'before':['r']", "\"r\" after \"r\"")]
    [InlineData("'task':'a','workHours':1", "already has a task \"a\"")]
    public void Rework_that_closes_a_cycle_or_repeats_an_id_is_rejected(string task, string reason)
    {
        var outcome = TwoTasks().At(1, "task.added", $"'order':'T',{task}").Outcome(^1);

        Assert.Equal(EventStatus.Rejected, outcome.Status);
        Assert.Contains(reason, outcome.Reason);
    }

    [Fact]
    public void An_order_placed_again_with_other_content_is_rejected_unless_it_was_cancelled()
    {
        Assert.Contains("eto.order.revised", TwoTasks().Order(1, "T", Job("x", 1)).Outcome(^1).Reason);

        var story = TwoTasks().At(1, "order.cancelled", "'order':'T'").Task(2, "started", "T/x").Order(3, "T", Job("x", 1));
        Assert.All(story.Fold().Outcomes, outcome => Assert.Equal(EventStatus.Applied, outcome.Status));
        Assert.Null(story.FactsOf("T/x").Started);
    }

    [Fact]
    public void Two_outages_of_one_unit_are_two_units() => Assert.Equal(2, TwoTasks()
        .At(0, "equipment.down", "'equipment':'crane','from':@1,'until':@2,'units':1")
        .At(0, "equipment.down", "'equipment':'crane','from':@1,'until':@2,'units':1").Facts().Outages.Count);

    [Theory]
    [InlineData("task.delayed", "'order':'T','task':'a','extraHours':0,'reason':'none'")]
    [InlineData("task.unpinned", "'order':'T','task':'a'")]
    [InlineData("task.pinned", "'order':'T','task':'b','start':@9,'workers':['j1']")]
    [InlineData("order.changed", "'order':'T','due':@50")]
    [InlineData("worker.absent", "'worker':'j1','from':@20,'until':@30")]
    [InlineData("shop.configured", $"'equipment':{{'crane':2}},{ThreeWorkers}")]
    [InlineData("task.added", "'order':'T','task':'r','workHours':1,'before':['b']")]
    [InlineData("replan.requested", "")]
    public void An_event_that_changes_nothing_leaves_the_same_facts_whether_in_time_or_late(string type, string data)
    {
        var story = TwoTasks()
            .At(1, "worker.absent", "'worker':'j1','from':@20,'until':@30")
            .Task(1, "pinned", "T/b", "'start':@9,'workers':['j1']")
            .At(1, "task.added", "'order':'T','task':'r','workHours':1,'before':['b']").Task(3, "started", "T/a", "'workers':['j2']");
        var ledger = LedgerOf(story.Events);
        var before = ledger.Advance().Facts;
        foreach (var hour in new[] { 4, 0.5, 2 })
        {
            ledger.Add(story.At(hour, type, data).Events[^1]);
            var update = ledger.Advance();
            Assert.Same(before, update.Facts);
            Assert.Equal([story.Events[^1]], update.Applied);
        }
    }

    [Fact]
    public void Everything_but_a_start_or_a_completion_is_more_than_progress()
    {
        var story = TwoTasks();
        var placed = story.Facts();
        Assert.True(FactsComparison.SameButForProgress(placed, story.Task(0, "started", "T/a").Task(1, "completed", "T/a").Facts()));

        story
            .Task(2, "delayed", "T/b", "'extraHours':1")
            .Task(3, "paused", "T/b", "'percentDone':10")
            .Task(4, "pinned", "T/b", "'start':@9")
            .At(5, "order.changed", "'order':'T','weight':2").At(6, "task.added", $"'order':'T',{Job("r", 1)}").Order(7, "U", Job("a", 1))
            .At(8, "equipment.down", "'equipment':'crane','from':@9,'until':@10")
            .At(9, "order.cancelled", "'order':'T'")
            .Setup(10, DayShift);
        var steps = Enumerable.Range(4, 10).Select(count => LedgerOf(story.Events.Take(count)).Advance().Facts).ToList();
        Assert.DoesNotContain(true, steps.Zip(steps.Skip(1), FactsComparison.SameButForProgress));
    }

    [Fact]
    public void A_cycle_is_named_without_the_tasks_that_lead_into_it_or_out_of_it() => Assert.Contains(
        "a cycle, \"b\" after \"a\" after \"b\". ",
        Shop().Order("T", Job("ship", 1, "b"), Job("cut", 1), Job("a", 1, "cut b"), Job("b", 1, "a")).Outcome(^1).Reason);
}
