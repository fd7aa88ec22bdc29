using EtoDaemon.Planning.WhatIfs;

namespace EtoDaemon.Replanning;

/// <summary>
/// The answer to a what-if. <paramref name="Plans"/> is null where an event would not apply, or the shop is not configured.
/// An event without an outcome repeats a stored one.
/// </summary>
internal sealed record WhatIfAnswer(
    WhatIfPlans? Plans, bool Configured, long BasedOnVersion, IReadOnlyDictionary<EventKey, EventOutcome> Outcomes);

/// <summary>Plans a private copy of a shop with imagined events, on one thread of its own. It writes nothing.</summary>
internal sealed class WhatIf(ShopReader shops, ServeSettings settings)
{
    private static readonly TimeSpan LongestRequestedSearch = TimeSpan.FromSeconds(10);

    public async Task<WhatIfAnswer> AnswerAsync(string shop, IReadOnlyList<ReadEvent> read, CancellationToken cancellation)
    {
        var copy = await shops.CopyAsync(shop, Timeout.InfiniteTimeSpan, cancellation);
        var now = copy.NowWith(read.Where(item => item.HasTime).Select(item => item.Event!));
        var events = read.Select(item => item.HasTime ? item.Event! : item.Event! with { Time = Moment.Of(now) });
        var update = await copy.ImagineAsync([.. events], now);
        var plans = update.Outcomes.All(outcome => outcome.Status == EventStatus.Applied)
            ? await OwnThread.RunAsync(() => Compare(copy, update, cancellation))
            : null;
        return new WhatIfAnswer(
            plans, update.Facts.Setup is not null, copy.Published.Plan?.Version ?? 0, update.Outcomes.ToDictionary(outcome => outcome.Key));
    }

    private WhatIfPlans? Compare(ShopCopy copy, LedgerUpdate imagined, CancellationToken cancellation)
    {
        var question = new Trigger(imagined.Facts, imagined.Now, imagined.Applied);
        var usual = settings.Planning.Search.Time.GetValueOrDefault();
        var bothSides = new[] { 2 * (question.RequestedTime ?? usual), (2 * usual) + LongestRequestedSearch }.Min();
        var options = settings.Planning with { Search = settings.Planning.Search with { Threads = 1, Time = bothSides } };
        return WhatIfPlanner.Answer(copy.Published with { RequestedTime = null }, copy.News, question, options, cancellation);
    }
}
