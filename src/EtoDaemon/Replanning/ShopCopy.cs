using EtoDaemon.Planning.Explaining;

namespace EtoDaemon.Replanning;

/// <summary>What some events would do to a shop's orders. An event without an outcome repeats a stored one.</summary>
/// <param name="Time">Set where the undated events must be sent with this time to have that effect.</param>
internal sealed record Preview(Differences Differences, IReadOnlyDictionary<EventKey, EventOutcome> Outcomes, Instant? Time = null);

/// <summary>A private copy of a shop, which folds imagined events as the shop itself would. It writes nothing.</summary>
/// <param name="real">By every event stored so far.</param>
internal sealed class ShopCopy(StoredShop stored, LedgerUpdate real, ClockKind clock, Database database, CancellationToken cancellation)
{
    /// <summary>A caller's clock may be this far ahead and its events still apply.</summary>
    private static readonly Duration ClockSkew = Duration.FromMinutes(1);

    public Facts Facts => real.Facts;

    /// <summary>As last committed.</summary>
    public PlanningState Published => stored.State;

    /// <summary>What has happened since.</summary>
    public Trigger News => new(real.Facts, real.Now, real.Applied);

    public CancellationToken Cancellation => cancellation;

    /// <summary>The time that undated events take: the shop's now, as the dated ones among them leave it.</summary>
    public Instant NowWith(IEnumerable<ShopEvent> dated)
    {
        var zone = WorkCalendar.ZoneOf(Facts.Setup?.TimeZone ?? "UTC");
        var stated = dated.Select(item => item.Time.In(zone)).Where(time => clock == ClockKind.Events || time < real.Now + ClockSkew);
        return stated.Select(time => (Instant?)time).Append(stored.Ledger.Now).Max() ?? WallClock.Now;
    }

    /// <summary>The copy stays as it is. The outcomes are those of the given events, apart from any that repeat stored ones.</summary>
    public async Task<LedgerUpdate> ImagineAsync(IReadOnlyList<ShopEvent> events, Instant now)
    {
        var ledger = stored.Ledger.Fork();
        var fresh = events.Select(item => item.Key).ToHashSet();
        fresh.ExceptWith(await database.Reads.StoredAmongAsync(Published.Shop, fresh, ledger.LastEvent, cancellation));
        await ledger.AddAsync([.. events.Where(item => fresh.Contains(item.Key))], ledger.LastEvent, cancellation);
        var update = await OwnThread.RunAsync(() => ledger.Advance(clock == ClockKind.Wall ? now : null, cancellation));
        return update with { Outcomes = [.. update.Outcomes.Where(outcome => fresh.Contains(outcome.Key))] };
    }

    public async Task<Preview> PreviewAsync(IReadOnlyList<ShopEvent> dated, IReadOnlyList<ShopEvent> undated)
    {
        var now = NowWith(dated);
        var atOnce = await PreviewAsync(dated, undated, now);
        if (clock == ClockKind.Wall || !undated.Any(item => item.Data is OrderRevised or TaskProgressed))
        {
            return atOnce;
        }

        // The events clock stands at the latest report, and a revision of that same instant applies before it: a task that has just
        // started would be removed. A later time puts the whole plan off by a minute, so it is taken only where it matters.
        var next = now + Duration.FromSeconds(1);
        var afterwards = await PreviewAsync(dated, undated, next);
        return afterwards.Differences.All.SequenceEqual(atOnce.Differences.All) && Statuses(afterwards).SequenceEqual(Statuses(atOnce))
            ? atOnce
            : afterwards with { Time = next };
    }

    private static IEnumerable<EventStatus> Statuses(Preview preview) => preview.Outcomes.Values.Select(outcome => outcome.Status);

    private async Task<Preview> PreviewAsync(IReadOnlyList<ShopEvent> dated, IReadOnlyList<ShopEvent> undated, Instant now)
    {
        List<ShopEvent> events = [.. dated, .. undated.Select(item => item with { Time = Moment.Of(now) })];
        var update = await ImagineAsync(events, now);
        var outcomes = update.Outcomes.ToDictionary(outcome => outcome.Key);
        var byStatus = events.ToLookup(item => outcomes.GetValueOrDefault(item.Key)?.Status, item => item.Data);
        return new Preview(new Differences(Facts, update.Facts, [.. byStatus[EventStatus.Applied]], repeats: byStatus[null]), outcomes);
    }
}
