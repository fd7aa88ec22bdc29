using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Events;

public sealed class LedgerTests
{
    private static Story OneTask() => Shop().Order("T", Job("a", 4));

    [Fact]
    public void An_event_dated_ahead_waits_for_its_time()
    {
        var story = OneTask().Task(5, "completed", "T/a");
        var ledger = LedgerOf(story.Events);

        Assert.Equal(EventStatus.Waiting, ledger.Advance(Hour(4)).Outcomes[^1].Status);
        Assert.Equal(Hour(5), ledger.NextDue);
        Assert.Empty(ledger.Advance(Hour(4.5)).Outcomes);
        Assert.Equal([story.Events[^1]], ledger.Advance(Hour(5)).Applied);
        Assert.Null(ledger.NextDue);
    }

    [Fact]
    public void Rejected_and_retracted_events_do_not_move_the_events_clock()
    {
        var story = OneTask().Order(900, "T", Job("other", 1)).Task(800, "started", "T/a");
        Assert.Equal(Hour(800), story.Fold().Now);
        Assert.Equal(Hour(2), story.Retract(2, "e03").Fold().Now);
    }

    [Fact]
    public void A_retraction_takes_back_a_scan_and_is_the_only_cause()
    {
        var story = OneTask().Task(1, "completed", "T/a");
        var ledger = LedgerOf(story.Events);
        ledger.Advance();
        ledger.Add(story.Retract(2, "e02").Events[^1]);
        var update = ledger.Advance();

        Assert.Null(update.Facts.Orders[0].Tasks[0].Completed);
        Assert.Equal(story.Events[^1].Key, Assert.Single(update.Applied).Key);
        Assert.Contains("Retracted by event \"e03\"", update.Outcomes[0].Reason);
    }

    [Fact]
    public void A_retraction_from_another_source_must_name_the_source() =>
        Assert.Equal(EventStatus.Waiting, OneTask().At(1, "event.retracted", "'id':'e01','source':'erp'").Outcome(^1).Status);

    [Fact]
    public void Retracting_a_retraction_is_rejected()
    {
        var story = OneTask().Retract(1, "e01").Retract(2, "e02");

        Assert.Equal(EventStatus.Rejected, story.Outcome(^1).Status);
        Assert.Empty(story.Facts().Orders);
    }

    [Fact]
    public void Times_without_an_offset_are_in_the_zone_that_the_shop_had_even_where_the_shop_arrives_last()
    {
        var story = new Story().Order("T", "'due':'2027-01-05T16:00:00'", Job("a", 4), Job("b", 4))
            .At("2027-01-04T17:00:00", "task.completed", "'order':'T','task':'a'")
            .At("2027-01-06T09:00:00", "task.completed", "'order':'T','task':'b'")
            .Setup(30, "'timeZone':'Europe/Berlin'").Setup(0, "'timeZone':'Asia/Shanghai'");
        var ledger = new Ledger();
        foreach (var shopEvent in story.Events)
        {
            ledger.Add(shopEvent);
            ledger.Advance();
        }

        var order = ledger.Facts.Orders[0];
        Assert.Equal((Hour(24), Hour(1), Hour(48)), (order.Due, order.Tasks[0].Completed, order.Tasks[1].Completed));
    }

    [Fact]
    public void A_fork_leaves_the_original_alone()
    {
        var story = OneTask();
        var ledger = LedgerOf(story.Events);
        var facts = ledger.Advance().Facts;
        var fork = ledger.Fork();
        fork.Add(story.Retract(1, "e01").Events[^1]);

        Assert.Empty(fork.Advance().Facts.Orders);
        Assert.Same(facts, ledger.Advance().Facts);
    }

    [Fact]
    public void Past_the_limit_on_waiting_events_the_oldest_is_rejected()
    {
        var strays = Enumerable.Range(0, Ledger.MaxWaiting + 1).Select(k => Event(k, new TaskCompleted("nobody", "a")));
        var outcomes = LedgerOf(OneTask().Events.Concat(strays)).Advance().Outcomes;

        Assert.Equal("0", outcomes.Single(outcome => outcome.Status == EventStatus.Rejected).Key.Id);
        Assert.Equal(Ledger.MaxWaiting, outcomes.Count(outcome => outcome.Status == EventStatus.Waiting));
    }

    [Fact]
    public void Past_the_limit_on_events_dated_ahead_the_furthest_is_rejected_and_forgotten()
    {
        var ledger = LedgerOf(
            OneTask().Events.Concat(Enumerable.Range(1, Ledger.MaxWaiting + 1).Select(day => Event(day, new ReplanRequested()))));

        Assert.Equal(
            $"{Ledger.MaxWaiting + 1}",
            ledger.Advance(Start).Outcomes.Single(outcome => outcome.Status == EventStatus.Rejected).Key.Id);
        Assert.Equal(Ledger.MaxWaiting + 2, ledger.Count);
    }

    [Fact]
    public void A_long_history_leaves_a_bounded_ledger_that_still_knows_its_old_orders()
    {
        var story = OneTask();
        var spec = ((OrderPlaced)story.Events[1].Data).Order;
        var ledger = LedgerOf(story.Events.Take(1));
        for (var k = 0; k < 3000; k += 3)
        {
            ledger.Add(Event(k, new OrderPlaced(spec with { Id = $"T{k}" })));
            ledger.Add(Event(k + 1, new TaskCompleted($"T{k}", "a")));
            ledger.Add(Event(k + 2, new WorkerAbsent("j1", Moment.Of(Hour(k * 24)), Moment.Of(Hour((k * 24) + 1)))));
            ledger.Advance();
        }

        ledger = new Ledger(LedgerSnapshot.FromBytes(ledger.Compact(keep: 10).ToBytes()));
        Assert.Equal((10, ShopState.FinishedOrdersKept), (ledger.Count, ledger.Facts.Orders.Count));

        // One every third day, kept for 90.
        Assert.Equal(30, ledger.Facts.Absences.Count);

        ledger.Add(Event(3001, new TaskStarted("T0", "a")));
        ledger.Add(Event(3002, new OrderPlaced(spec with { Id = "T0" })));
        ledger.Add(Event(3003, new OrderPlaced(spec with { Id = "T0", Weight = 2 })));
        ledger.Add(Event(3004, new TaskAdded("T0", new TaskSpec { Id = "r", WorkHours = 1 }, [])));
        Assert.Equal(
            [EventStatus.Applied, EventStatus.Applied, EventStatus.Rejected, EventStatus.Rejected],
            ledger.Advance().Outcomes.Select(one => one.Status));
    }

    [Fact]
    public void A_compacted_ledger_refuses_what_reaches_back_before_its_horizon()
    {
        var story = OneTask().Task(1, "started", "T/a").Task(2, "delayed", "T/a", "'extraHours':1");
        var ledger = LedgerOf(story.Events);
        ledger.Advance();
        ledger.Compact(keep: 1);

        Assert.True(ledger.Covers(story.Task(2, "completed", "T/a").Events[^1]));
        Assert.True(ledger.Covers(story.Setup(3, DayShift).Events[^1]));
        Assert.False(ledger.Covers(story.Setup(3, "'timeZone':'Asia/Tokyo'").Events[^1]));
        Assert.False(ledger.Covers(story.Task(1.5, "completed", "T/a").Events[^1]));
        Assert.Throws<InvalidOperationException>(() => ledger.Add(story.Events[^1]));
    }

    [Fact]
    public void A_snapshot_of_another_version_or_a_damaged_one_is_discarded()
    {
        var ledger = LedgerOf(OneTask().Events);
        ledger.Advance();
        var bytes = ledger.Compact(keep: 0).ToBytes();

        Assert.NotNull(LedgerSnapshot.FromBytes(bytes));
        Assert.All<byte[]>(
            [
                [],
                [255, .. bytes[1..]],
                bytes[..(bytes.Length / 2)],
                [bytes[0], 1, 2, 3],
            ],
            other => Assert.Null(LedgerSnapshot.FromBytes(other)));
    }

    private static ShopEvent Event(int day, EventData data) => new(new EventKey("bulk", $"{day}"), "hall", Moment.Of(Hour(day * 24)), data);
}
