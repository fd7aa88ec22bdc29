using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Links;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Events;

public sealed class LinkFoldTests
{
    private static Story Waiting() => Shop().Order("T", Job("a", 1), Linked("b", 1, "U/x", "'lagHours':9000,'elapsed':true"));

    private static LinkTarget TargetOf(Facts facts, string order = "T") => facts.Orders.Single(one => one.Id == order) is var own
        ? new LinkResolver(facts).Resolve(own, own.Tasks.SelectMany(task => task.Spec.Links).Single())
        : default;

    private static Story Finishing(Story story, int orders, double hour) => Enumerable.Range(0, orders)
        .Aggregate(story, (longer, k) => longer.Order(hour, $"F{hour}-{k}", Job("a", 1)).Task(hour + 1, "completed", $"F{hour}-{k}/a"));

    [Fact]
    public void A_link_follows_its_order_as_that_is_placed_cancelled_placed_again_and_retracted()
    {
        var story = Waiting();
        Assert.Equal("waits for U/x, but order U has not been placed", TargetOf(story.Facts()).Reason);
        Assert.Equal("waits for U/x, but order U has no task x", TargetOf(story.Order(1, "U", Job("y", 1)).Facts()).Reason);
        Assert.Equal(LinkState.Dropped, TargetOf(story.At(2, "order.cancelled", "'order':'U'").Facts()).State);
        Assert.Equal(LinkState.Known, TargetOf(story.Order(3, "U", Job("x", 1)).Facts()).State);
        Assert.Equal(LinkState.Dropped, TargetOf(story.Retract(4, "e04").Facts()).State);
    }

    [Theory]
    [InlineData("order.placed", "'order':'V','tasks':[{'task':'v','after':[{'order':'T','task':'b'}],'workHours':1}]")]
    [InlineData("order.revised", "'order':'V','tasks':[{'task':'v','after':[{'order':'T','task':'b'}],'workHours':1}]")]
    [InlineData("order.revised", "'order':'U','tasks':[{'task':'x','after':[{'order':'T','task':'b'}],'workHours':1}]")]
    [InlineData("task.changed", "'order':'U','task':'x','after':[{'order':'T','task':'b','type':'start-start','lagHours':-9}]")]
    [InlineData("task.added", "'order':'U','task':'r','after':[{'order':'T','task':'b'}],'before':['x'],'workHours':1")]
    [InlineData("task.added", "'order':'U','task':'late','after':[{'order':'T','task':'b'}],'workHours':1")]
    [InlineData("task.added", "'order':'U','task':'late','after':['x'],'workHours':1")]
    public void Whichever_event_would_close_a_cycle_is_rejected_and_names_it(string type, string data)
    {
        var story = Waiting().Order(1, "U", $"'task':'x','after':[{To("V/v")},{To("late")}],'workHours':1");
        var before = story.Facts();
        var outcome = story.At(2, type, data).Outcome(^1);

        Assert.Equal(EventStatus.Rejected, outcome.Status);
        Assert.Matches("there would be a cycle, (\"[^\"]+\") after .*\\1\\.", outcome.Reason);
        Assert.Contains("\"U/x\"", outcome.Reason);
        Assert.True(FactsComparison.Same(before, story.Facts()));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("T/a")]
    [InlineData("b")]
    public void Links_of_any_type_make_a_cycle_within_an_order(string target) => Assert.Contains(
        "has a cycle", Shop().Order("T", Linked("a", 1, "b", StartStart), Linked("b", 1, target, FinishFinish)).Outcome(^1).Reason);

    [Fact]
    public void An_added_task_cannot_wait_for_itself() => Assert.Equal(
        EventStatus.Rejected, Waiting().At(1, "task.added", $"'order':'T',{Linked("r", 1, "r", StartStart)}").Outcome(^1).Status);

    [Fact]
    public void Two_orders_may_feed_each_other_where_their_tasks_make_no_cycle() =>
        Assert.Equal(EventStatus.Applied, Waiting().Order(1, "U", Linked("x", 1, "T/a")).Outcome(^1).Status);

    [Fact]
    public void Retracting_one_link_of_a_cycle_lets_the_rejected_order_in()
    {
        var story = Waiting().Order(1, "U", Linked("x", 1, "T/b"));
        Assert.Equal(["T"], story.Facts().Orders.Select(order => order.Id));
        Assert.Equal(["U"], story.Retract(2, "e01").Facts().Orders.Select(order => order.Id));
    }

    [Fact]
    public void A_cycle_through_thousands_of_orders_is_found_whatever_their_order_of_arrival()
    {
        const int Length = 4_000;
        var story = Enumerable.Range(0, Length).OrderBy(k => k % 2).Index().Aggregate(Shop(), (longer, step) =>
            longer.Order(step.Index, $"O{step.Item}", Linked("a", 1, $"O{(step.Item + 1) % Length}/a")));

        var rejected = Assert.Single(story.Fold().Outcomes, outcome => outcome.Status == EventStatus.Rejected);
        Assert.Equal(story.Events[^1].Key, rejected.Key);
        Assert.Contains("and 3981 more", rejected.Reason);
    }

    [Fact]
    public void A_finished_feeder_stays_whole_while_it_is_awaited_also_through_a_snapshot()
    {
        var story = Waiting().Order(1, "U", Job("x", 1), Job("y", 1)).Task(2, "completed", "U/x").Task(3, "completed", "U/y");
        var ledger = LedgerOf(Finishing(story, ShopState.FinishedOrdersKept + 5, 4).At(6, "replan.requested").Events);
        ledger.Advance();
        var restored = new Ledger(LedgerSnapshot.FromBytes(ledger.Compact(keep: 0).ToBytes()));
        var count = story.Events.Count;
        Finishing(story, ShopState.FinishedOrdersKept + 5, 7).Events[count..].ForEach(later => restored.Add(later));

        Assert.Equal((LinkState.Known, Hour(2)), (TargetOf(restored.Advance().Facts).State, TargetOf(restored.Facts).Passed));
        Assert.True(FactsComparison.Same(story.Facts(), restored.Facts));

        // Once nothing waits for it, it leaves, and a later link counts from its end.
        Finishing(story.Task(9, "completed", "T/b"), ShopState.FinishedOrdersKept + 5, 10).Order(12, "W", Linked("w", 1, "U/x"));
        Assert.Equal(new LinkTarget(LinkState.Past, Passed: Hour(3)), TargetOf(story.Facts(), "W"));
    }

    [Fact]
    public void A_snapshot_remembers_a_cancelled_feeder_and_what_waits_for_it()
    {
        var story = Waiting().Order(1, "U", Job("x", 1)).At(2, "order.cancelled", "'order':'U'").At(3, "replan.requested");
        var ledger = LedgerOf(story.Events);
        ledger.Advance();
        var restored = new Ledger(LedgerSnapshot.FromBytes(ledger.Compact(keep: 0).ToBytes()));
        Assert.Equal(LinkState.Dropped, TargetOf(restored.Facts).State);

        restored.Add(story.Order(4, "U", Linked("x", 1, "T/b")).Events[^1]);
        Assert.Equal(EventStatus.Rejected, restored.Advance().Outcomes.Single().Status);
    }

    [Fact]
    public void A_repeat_that_differs_only_in_elapsed_is_not_rejected()
    {
        var story = Shop().Order("T", Job("a", 1, "", Furnace)).Order(1, "T", Job("a", 1, "", InFurnace));
        story.At(2, "task.added", $"'order':'T',{Job("a", 1, "", InFurnace)}");

        Assert.All([^2, ^1], (Index last) => Assert.Equal(
            (EventStatus.Applied, true), (story.Outcome(last).Status, story.Outcome(last).Reason!.Contains("\"elapsed\" differs"))));
        Assert.False(story.FactsOf("T/a").Spec.Modes[0].Elapsed);
    }

    [Fact]
    public void An_id_and_a_plain_link_to_it_are_the_same_content() => Assert.Equal(
        EventStatus.Applied,
        Shop().Order("T", Job("a", 1), Job("b", 1, "a")).Order(1, "T", Job("a", 1), Linked("b", 1, "T/a")).Outcome(^1).Status);
}
