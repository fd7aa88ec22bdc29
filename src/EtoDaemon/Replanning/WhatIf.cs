using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Shared;
using EtoDaemon.Storage;
using NodaTime;

namespace EtoDaemon.Replanning;

/// <summary>
/// The answer to a what-if. <paramref name="Plans"/> is null where an event would not apply, or the shop is not configured.
/// An event without an outcome repeats a stored one.
/// </summary>
internal sealed record WhatIfAnswer(
    WhatIfPlans? Plans, bool Configured, long BasedOnVersion, IReadOnlyDictionary<EventKey, EventOutcome> Outcomes);

/// <summary>Plans a private copy of a shop with imagined events, on one thread of its own. It writes nothing.</summary>
internal sealed class WhatIf(ShopReader shops, Database database, ServeSettings settings)
{
    private static readonly TimeSpan LongestRequestedSearch = TimeSpan.FromSeconds(10);

    public async Task<WhatIfAnswer> AnswerAsync(string shop, IReadOnlyList<ReadEvent> read, CancellationToken cancellation)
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
            var plans = outcomes.Values.All(outcome => outcome.Status == EventStatus.Applied)
                ? Compare(published, real, update, cancellation)
                : null;
            return new WhatIfAnswer(plans, update.Facts.Setup is not null, published.Plan?.Version ?? 0, outcomes);
        });
    }

    private WhatIfPlans? Compare(PlanningState published, LedgerUpdate real, LedgerUpdate imagined, CancellationToken cancellation)
    {
        var question = new Trigger(imagined.Facts, imagined.Now, imagined.Applied);
        var usual = settings.Planning.Search.Time.GetValueOrDefault();
        var bothSides = new[] { 2 * (question.RequestedTime ?? usual), (2 * usual) + LongestRequestedSearch }.Min();
        var options = settings.Planning with { Search = settings.Planning.Search with { Threads = 1, Time = bothSides } };
        return WhatIfPlanner.Answer(
            published with { RequestedTime = null }, new Trigger(real.Facts, real.Now, real.Applied), question, options, cancellation);
    }
}
