namespace EtoDaemon.Replanning;

/// <summary>The events that one repair answers. Repeats use up numbers, so <paramref name="LastEvent"/> may lie past them.</summary>
internal sealed record EventBurst(IReadOnlyList<LoggedEvent> Events, long LastEvent, bool MoreWaiting)
{
    private const int MostEvents = 50_000;

    /// <summary>More events than people cause at once: an import or a backlog, which is worth waiting out.</summary>
    private const int Flood = 20;

    private static readonly TimeSpan Lull = TimeSpan.FromMilliseconds(6);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan LullInFlood = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan LongestWaitInFlood = TimeSpan.FromMilliseconds(500);

    /// <summary>Whether it is part of a flood that had not paused when it was read.</summary>
    public bool Flooding { get; private init; }

    /// <summary>Reads the shop's new events, once they pause or have waited long enough.</summary>
    public static async Task<EventBurst> GatherAsync(Database database, string shop, long after, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var seen = after;
        var last = await database.Work.LastEventAsync(shop, cancellation);
        while (last > seen && last - after < MostEvents && clock.Elapsed < (last - after >= Flood ? LongestWaitInFlood : LongestWait))
        {
            await Task.Delay(last - after >= Flood ? LullInFlood : Lull, cancellation);
            seen = last;
            last = await database.Work.LastEventAsync(shop, cancellation);
        }

        var upTo = Math.Clamp(last, after, after + MostEvents);
        var events = upTo > after ? await database.Work.ReadEventsAsync(shop, after, upTo, cancellation) : [];
        return new EventBurst(events, upTo, MoreWaiting: upTo < last) { Flooding = last > seen && last - after >= Flood };
    }
}
