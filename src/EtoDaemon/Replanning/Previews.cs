using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Shared;
using EtoDaemon.Storage;
using NodaTime;

namespace EtoDaemon.Replanning;

/// <summary>What some events would do to a shop's orders. An event without an outcome repeats a stored one.</summary>
/// <param name="Time">Set where the undated events must be sent with this time to have that effect.</param>
internal sealed record Preview(Differences Differences, IReadOnlyDictionary<EventKey, EventOutcome> Outcomes, Instant? Time = null);

/// <summary>Folds events on a private copy of a shop, as the shop itself would. It plans nothing and writes nothing.</summary>
internal sealed class Previews(ShopReader shops, Database database, ServeSettings settings) : IDisposable
{
    // A workbook takes many times its size in memory, and so does a copy of a shop.
    private readonly SemaphoreSlim _turn = new(1);

    public async Task<T> WithCopyAsync<T>(string shop, TimeSpan patience, Func<ShopCopy, Task<T>> use, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            var ledger = (await shops.LoadAsync(shop, cancellation).WaitAsync(patience, cancellation)).Ledger;
            var wall = settings.Clock == ClockKind.Wall ? WallClock.Now : (Instant?)null;
            ledger.Advance(wall);
            return await use(new ShopCopy(shop, ledger, wall is not null, database, cancellation));
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();
}

internal sealed class ShopCopy(string shop, ShopLedger ledger, bool isOnWallClock, Database database, CancellationToken cancellation)
{
    public Facts Facts => ledger.Facts;

    public async Task<Preview> PreviewAsync(IReadOnlyList<ShopEvent> dated, IReadOnlyList<ShopEvent> undated)
    {
        var keys = dated.Concat(undated).Select(item => item.Key);
        var repeats = (await database.Reads.StoredAmongAsync(shop, keys, ledger.LastEvent, cancellation)).ToHashSet();
        var now = ledger.NowWith(dated, isOnWallClock);
        Task<Preview> AtAsync(Instant time) => FoldAsync(
            [.. dated.Concat(undated.Select(item => item with { Time = Moment.Of(time) })).Where(item => !repeats.Contains(item.Key))],
            dated.Concat(undated).Where(item => repeats.Contains(item.Key)).Select(item => item.Data),
            time);

        var atOnce = await AtAsync(now);
        if (isOnWallClock || !undated.Any(item => item.Data is OrderRevised or TaskProgressed))
        {
            return atOnce;
        }

        // The events clock stands at the latest report, and a revision of that same instant applies before it: a task that has just
        // started would be removed. A later time puts the whole plan off by a minute, so it is taken only where it matters.
        var next = now + Duration.FromSeconds(1);
        var afterwards = await AtAsync(next);
        return afterwards.Differences.All.SequenceEqual(atOnce.Differences.All) && Statuses(afterwards).SequenceEqual(Statuses(atOnce))
            ? atOnce
            : afterwards with { Time = next };
    }

    private static IEnumerable<EventStatus> Statuses(Preview preview) => preview.Outcomes.Values.Select(outcome => outcome.Status);

    private async Task<Preview> FoldAsync(List<ShopEvent> events, IEnumerable<EventData> repeats, Instant now)
    {
        var copy = ledger.Fork();
        await copy.AddAsync(events, copy.LastEvent, cancellation);
        var update = copy.Advance(isOnWallClock ? now : null);
        var keys = events.Select(item => item.Key).ToHashSet();
        var outcomes = update.Outcomes.Where(outcome => keys.Contains(outcome.Key)).ToDictionary(outcome => outcome.Key);
        var applied = events.Where(item => outcomes.GetValueOrDefault(item.Key)?.Status == EventStatus.Applied).Select(item => item.Data);
        return new Preview(new Differences(Facts, update.Facts, [.. applied], repeats), outcomes);
    }
}
