using EtoDaemon.Planning.WhatIfs;

namespace EtoDaemon.Replanning;

/// <param name="Advice">Null where the shop is not configured, or has no such order.</param>
/// <param name="Orders">The ids of those that it has.</param>
internal sealed record RemediesAnswer(Advice? Advice, bool Configured, long BasedOnVersion, IReadOnlyList<string> Orders);

/// <summary>Tries the remedies for a late order on private copies of its shop, on one thread of its own. It writes nothing.</summary>
internal sealed class WhatIfRemedies(ShopReader shops, ServeSettings settings)
{
    private const string Source = "eto-remedies";

    public async Task<RemediesAnswer> AnswerAsync(string shop, string order, TimeSpan searchTime, CancellationToken cancellation)
    {
        var copy = await shops.CopyAsync(shop, Timeout.InfiniteTimeSpan, cancellation);
        var answer = new RemediesAnswer(
            null, copy.Facts.Setup is not null, copy.Published.Plan?.Version ?? 0, [.. copy.Facts.Orders.Select(known => known.Id)]);
        if (!answer.Configured || !answer.Orders.Contains(order))
        {
            return answer;
        }

        var trial = await OwnThread.RunAsync(() => new RemedyTrial(copy.Published, copy.News, order, settings.Planning));
        var candidates = new List<(Remedy, Trigger)>();
        foreach (var remedy in trial.Candidates)
        {
            var events = EventsOf(remedy, shop, copy.News.Now);
            var update = await copy.ImagineAsync(events, copy.News.Now);

            // A remedy that would pass one of the shop's limits is none.
            if (update.Outcomes.All(outcome => outcome.Status == EventStatus.Applied))
            {
                candidates.Add((remedy, new Trigger(update.Facts, copy.News.Now, events)));
            }
        }

        var budget = settings.Planning.Search with { Threads = 1, Time = searchTime };
        return answer with { Advice = await OwnThread.RunAsync(() => trial.Rank(candidates, budget, cancellation)) };
    }

    /// <summary>
    /// On the events clock they share their instant with the shop's latest events, and the ids then decide which set-up stands.
    /// So theirs sort after all usual ids, and after those of earlier remedies.
    /// </summary>
    private static List<ShopEvent> EventsOf(Remedy remedy, string shop, Instant now)
    {
        var stem = Guid.CreateVersion7();
        return
        [
            .. remedy.Events.Select((data, index) => new ShopEvent(
                new EventKey(Source, string.Create(CultureInfo.InvariantCulture, $"~{stem:N}-{index + 1}")), shop, Moment.Of(now), data)),
        ];
    }
}
