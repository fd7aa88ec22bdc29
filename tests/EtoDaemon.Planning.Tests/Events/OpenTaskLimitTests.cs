using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Events;

/// <summary>With a limit of four open tasks.</summary>
public sealed class OpenTaskLimitTests
{
    private static readonly string[] TwoTasks = [Job("a", 1), Job("b", 1)];

    private static Story Full() => Shop().Order("T", TwoTasks).Order("U", TwoTasks);

    private static EventOutcome LastOutcome(Story story)
    {
        var ledger = new Ledger(maxOpenTasks: 4);
        story.Events.ForEach(shopEvent => ledger.Add(shopEvent));
        return ledger.Advance().Outcomes.Single(outcome => outcome.Key == story.Events[^1].Key);
    }

    [Fact]
    public void The_order_or_the_rework_that_passes_the_limit_is_rejected_with_the_figures()
    {
        Assert.Equal(EventStatus.Applied, LastOutcome(Full()).Status);
        Assert.Equal(
            (EventStatus.Rejected, "data.tasks: order \"V\" would bring the shop to 6 open tasks, and the limit is 4. "
                + "Complete or cancel other orders, and then send it again under a new id."),
            LastOutcome(Full().Order(1, "V", TwoTasks)) is var order ? (order.Status, order.Reason) : default);
        Assert.StartsWith(
            "data.task: \"r\" would bring the shop to 5", LastOutcome(Full().At(1, "task.added", $"'order':'T',{Job("r", 1)}")).Reason);
    }

    [Fact]
    public void A_revision_needs_room_only_for_what_it_adds_and_a_removal_makes_room()
    {
        Assert.Equal(EventStatus.Applied, LastOutcome(Full().Revise(1, "T", Job("x", 1), Job("y", 1))).Status);
        Assert.Contains("to 5 open tasks", LastOutcome(Full().Revise(1, "T", [.. TwoTasks, Job("x", 1)])).Reason);
        Assert.Contains("to 5 open tasks", LastOutcome(Full().Task(0, "started", "T/a").Revise(1, "T", Job("x", 1), Job("y", 1))).Reason);
        Assert.Contains("to 6 open tasks", LastOutcome(Full().Revise(1, "V", TwoTasks)).Reason);
        Assert.Equal(EventStatus.Applied, LastOutcome(Full().Task(1, "removed", "T/a").Revise(2, "U", [.. TwoTasks, Job("x", 1)])).Status);
    }

    [Fact]
    public void Completing_cancelling_and_retracting_make_room_and_a_repeat_needs_none() => Assert.All(
        [
            Full().Task(1, "completed", "T/a").Task(1, "completed", "U/a").Order(2, "V", TwoTasks),
            Full().At(1, "order.cancelled", "'order':'T'").Order(1, "V", TwoTasks),
            Full().Retract(1, "e01").Order(2, "V", TwoTasks),
            Full().Order(1, "T", TwoTasks),
        ],
        story => Assert.Equal(EventStatus.Applied, LastOutcome(story).Status));

    [Fact]
    public void A_shop_that_was_past_the_limit_before_plans_what_fits_and_takes_up_the_rest_as_room_comes()
    {
        var (story, replay) = (Full().Order("V", TwoTasks).Task(0, "started", "V/a"), new Replay { Ledger = new(maxOpenTasks: 4) });

        var plan = replay.Take(story.Events.Select(shopEvent => shopEvent with { IsGrandfathered = true }))!;

        Assert.Equal(["T", "T", "V", "V"], plan.Tasks.Select(task => task.Order));
        Assert.Equal((OrderState.Incomplete, "too-many-tasks U"), (plan.Orders[1].Status, plan.Warnings.Labels().Single()));
        plan = replay.Take([story.At(0, "order.cancelled", "'order':'T'").Events[^1]])!;
        Assert.Equal(["U", "U", "V", "V"], plan.Tasks.Select(task => task.Order));
        Assert.Empty(plan.Warnings);
    }

    [Theory]
    [InlineData(20, 10)]
    [InlineData(21, 3)]
    public void Far_past_the_limit_a_plan_holds_fewer_tasks(int orders, int planned)
    {
        var story = Enumerable.Range(0, orders).Aggregate(Shop(), (shop, k) => shop.Order($"T{k}", Job("a", 1)));
        var replay = new Replay { Ledger = new(maxOpenTasks: 10) };

        Assert.Equal(planned, replay.Take(story.Events.Select(shopEvent => shopEvent with { IsGrandfathered = true }))!.Tasks.Count);
    }

    [Fact]
    public void Of_a_stored_plan_that_is_past_the_limit_only_the_rows_that_the_next_one_needs_are_read()
    {
        var whole = Replay.Of(Full().Task(0, "started", "U/a").Events);

        var excerpt = PlanJson.Read(PlanExcerpt.WithoutOrders(PlanJson.ToBytes(whole), new HashSet<string> { "U" }));

        Assert.Equal(
            PlanJson.ToBytes(whole with { Tasks = [whole.Row("T/a"), whole.Row("T/b"), whole.Row("U/a")], Changes = [] }),
            PlanJson.ToBytes(excerpt));
    }

    [Fact]
    public void An_order_that_was_placed_once_more_after_it_vanished_stays_the_order()
    {
        var story = Shop().Order("T", Job("a", 1))
            .At(1, "order.cancelled", "'order':'T'").Order(1, "T", Job("b", 1)).Order(2, "T", Job("c", 1));
        story.Events[^1] = story.Events[^1] with { IsGrandfathered = true };

        Assert.Equal("c", story.Facts().Orders.Single().Tasks.Single().Id);
    }
}
