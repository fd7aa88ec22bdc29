using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Tests.Stories;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Properties;

public sealed class LedgerPropertyTests
{
    private const int Length = 120;

    public static TheoryData<int> Histories => [.. Seeds.UpTo(40)];

    [Theory]
    [MemberData(nameof(Histories))]
    public void Shuffling_and_repeating_the_events_gives_the_same_facts_and_statuses(int seed)
    {
        var (events, random) = (RandomHistory.Of(seed, Length, wild: true), new Random(seed));
        var arrivals = events.Concat(random.GetItems(events.ToArray(), Length / 4)).ToArray();
        random.Shuffle(arrivals);
        var (ledger, statuses) = (new Ledger(), new Dictionary<EventKey, EventOutcome>());
        foreach (var batch in arrivals.Chunk(1 + (seed % 4)))
        {
            Array.ForEach(batch, shopEvent => ledger.Add(shopEvent));
            Note(ledger.Advance(), statuses);
        }

        AssertAsOneFold(events, null, ledger, statuses);
    }

    [Theory]
    [MemberData(nameof(Histories))]
    public void Wherever_the_clock_has_been_only_its_last_reading_counts(int seed)
    {
        var (events, random) = (RandomHistory.Of(seed, Length, wild: true), new Random(seed));
        var (ledger, statuses) = (new Ledger(), new Dictionary<EventKey, EventOutcome>());
        foreach (var (count, shopEvent) in events.Index())
        {
            var now = events[random.Next(Length)].Time.In(DateTimeZone.Utc);
            ledger.Add(shopEvent);
            Note(ledger.Advance(now), statuses);
            if (count % 20 == 19)
            {
                AssertAsOneFold(events[..(count + 1)], now, ledger, statuses);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Histories))]
    public void Snapshots_never_change_the_result(int seed)
    {
        var random = new Random(seed);
        var arrivals = RandomHistory
            .Of(seed, Length, wild: true)
            .Index()
            .OrderBy(one => one.Index + random.Next(8))
            .Select(one => one.Item)
            .ToList();
        var (ledger, statuses, stored) = (new Ledger(), new Dictionary<EventKey, EventOutcome>(), new List<ShopEvent>());
        Instant? now = seed % 2 == 0 ? null : Instant.MinValue;
        foreach (var shopEvent in arrivals)
        {
            // As the daemon does: what reaches back before the snapshot is folded from nothing.
            var target = stored.Find(other => other.Key == (shopEvent.Data as EventRetracted)?.Target);
            ledger = ledger.Covers(shopEvent) && (target is null || ledger.Covers(target)) ? ledger : Story.LedgerOf(stored);
            stored.Add(shopEvent);
            ledger.Add(shopEvent);
            now = now is { } earlier ? Instant.Max(earlier, shopEvent.Time.In(DateTimeZone.Utc) - Duration.FromHours(12)) : null;
            Note(now is { } wall ? ledger.Advance(wall) : ledger.Advance(), statuses);
            if (stored.Count % 8 == 0)
            {
                var snapshot = ledger.Compact(keep: random.Next(12));
                ledger = stored.Count % 16 == 0 ? ledger : new Ledger(LedgerSnapshot.FromBytes(snapshot.ToBytes())!);
                AssertAsOneFold(stored, now, ledger, statuses);
            }
        }
    }

    private static void Note(LedgerUpdate update, Dictionary<EventKey, EventOutcome> statuses)
    {
        foreach (var outcome in update.Outcomes)
        {
            statuses[outcome.Key] = outcome;
        }
    }

    private static void AssertAsOneFold(List<ShopEvent> events, Instant? now, Ledger ledger, Dictionary<EventKey, EventOutcome> statuses)
    {
        var fresh = Story.LedgerOf(events);
        var expected = now is { } wall ? fresh.Advance(wall) : fresh.Advance();

        Assert.Equal(expected.Outcomes, expected.Outcomes.Select(outcome => statuses[outcome.Key]));
        Assert.Equal(events.Count, expected.Outcomes.Count);
        Assert.Equal((fresh.LatestEventTime, fresh.NextDue), (ledger.LatestEventTime, ledger.NextDue));
        Assert.Equal(Describe(expected.Facts), Describe(ledger.Facts));
    }

    /// <summary>In words, so that the comparison does not rest on the ledger's own.</summary>
    private static List<string> Describe(Shops.Facts facts) =>
    [
        $"{Fingerprint.Of(facts)} {facts.Setup?.TimeZone} {facts.Setup?.Workers.Count} "
        + $"{string.Concat(facts.Absences)} {string.Concat(facts.Outages)}",
        .. facts.Orders.Select(order => $"{order.Id} {order.Release} {order.Due} {order.Weight} {order.MaxParallel} {order.Finished}"),
        .. facts.Orders.Select(order => $"{order.Hold} {string.Concat(order.Removed)}"),
        .. facts.Orders.SelectMany(order => order.Tasks).Select(task =>
            $"{task.Id} {string.Concat(task.Spec.After)} {task.Started?.At} {task.Started?.Mode} "
            + $"{string.Concat(task.Started?.Workers ?? [])} "
            + $"{task.Completed} {task.ExtraMinutes} {task.Remaining} {task.ShareLeft} {task.NotBefore} {task.Pin?.Start} "
            + $"{task.Progressed} {task.AddedBefore?.Count} {task.Spec.WorkHours} {string.Concat(task.Spec.Modes.Select(mode => mode.Hours))}"),
    ];
}
