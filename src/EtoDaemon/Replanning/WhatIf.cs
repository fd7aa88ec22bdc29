using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Shared;
using EtoDaemon.Storage;
using NodaTime;

namespace EtoDaemon.Replanning;

/// <summary>
/// The answer to a what-if. <paramref name="Plan"/> is null where an event would not apply, or the shop is not configured.
/// An event without an outcome repeats a stored one.
/// </summary>
internal sealed record WhatIfAnswer(Plan? Plan, bool Configured, long BasedOnVersion, IReadOnlyDictionary<EventKey, EventOutcome> Outcomes);

/// <summary>Plans a private copy of a shop with imagined events, on one thread of its own. It writes nothing.</summary>
internal sealed class WhatIf(ShopReader shops, Database database, ServeSettings settings) : IDisposable
{
    private static readonly TimeSpan LongestRequestedSearch = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim _free = new(settings.MaxWhatIfs);

    /// <returns>Null, at once, where too many are running.</returns>
    public async Task<WhatIfAnswer?> TryAsync(string shop, IReadOnlyList<ReadEvent> events, CancellationToken cancellation)
    {
        if (!await _free.WaitAsync(TimeSpan.Zero, cancellation))
        {
            return null;
        }

        try
        {
            return await AnswerAsync(shop, events, cancellation);
        }
        finally
        {
            _free.Release();
        }
    }

    public void Dispose() => _free.Dispose();

    private async Task<WhatIfAnswer> AnswerAsync(string shop, IReadOnlyList<ReadEvent> read, CancellationToken cancellation)
    {
        var (_, _, ledger, published) = await shops.LoadAsync(shop, cancellation);
        var wall = settings.Clock == ClockKind.Wall ? WallClock.Now : (Instant?)null;
        var real = ledger.Advance(wall);
        var now = ledger.NowWith(read.Where(item => item.HasTime).Select(item => item.Event!), isOnWallClock: wall is not null);
        var repeats =
            (await database.Reads.StoredAmongAsync(shop, read.Select(item => item.Event!.Key), ledger.LastEvent, cancellation)).ToHashSet();
        var imagined = read
            .Select(item => item.HasTime ? item.Event! : item.Event! with { Time = Moment.Of(now) })
            .Where(item => !repeats.Contains(item.Key))
            .ToList();
        await ledger.AddAsync(imagined, ledger.LastEvent, cancellation);

        return await OwnThread.RunAsync(() =>
        {
            var update = ledger.Advance(wall is null ? null : now);
            var keys = imagined.Select(item => item.Key).ToHashSet();
            var outcomes = update.Outcomes.Where(outcome => keys.Contains(outcome.Key)).ToDictionary(outcome => outcome.Key);
            var plan = outcomes.Values.All(outcome => outcome.Status == EventStatus.Applied)
                ? Replan(published, update with { Applied = [.. real.Applied, .. update.Applied] }, cancellation)
                : null;
            return new WhatIfAnswer(plan, update.Facts.Setup is not null, published.Plan?.Version ?? 0, outcomes);
        });
    }

    private Plan? Replan(PlanningState published, LedgerUpdate update, CancellationToken cancellation)
    {
        var options = settings.Planning with { Search = settings.Planning.Search with { Threads = 1 } };
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(options.Search.Time.GetValueOrDefault() + LongestRequestedSearch);
        var plan = Planner.Replan(
            published with { RequestedTime = null }, update.Facts, update.Now, update.Applied, options, patience.Token).Plan;

        // An unchanged plan's own changes are those against its predecessor.
        return plan is not null && ReferenceEquals(plan, published.Plan) ? plan with { Changes = [] } : plan;
    }
}
