namespace EtoDaemon.Replanning;

/// <summary>Reads any shop from the database, on any replica, without touching its live loop.</summary>
internal sealed class ShopReader(Database database, ServeSettings settings)
{
    private static readonly TimeSpan ClockPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(100);

    /// <summary>With every event stored so far.</summary>
    public async Task<ShopCopy> CopyAsync(string shop, CancellationToken cancellation)
    {
        var stored = await StoredShop.LoadAsync(database.Reads, shop, cancellation);
        var last = await database.Reads.LastEventAsync(shop, cancellation);
        var unfolded = await database.Reads.ReadEventsAsync(shop, stored.Ledger.LastEvent, last, cancellation);
        await stored.Ledger.AddAsync(unfolded.Readable(), last, cancellation);
        var real = await OwnThread.RunAsync(
            () => stored.Ledger.Advance(settings.Clock == ClockKind.Wall ? WallClock.Now : null, cancellation));
        return new ShopCopy(stored, real, settings.Clock, database, cancellation);
    }

    /// <summary>The facts by every event stored so far. <see cref="Facts.Setup"/> is null where there is no such shop.</summary>
    public async Task<(Facts Facts, Instant Now)> FactsAsync(string shop, CancellationToken cancellation)
    {
        var copy = await CopyAsync(shop, cancellation);
        return (copy.Facts, copy.NowWith([]));
    }

    /// <summary>On the events clock: the time of the shop's latest event, or null before its first.</summary>
    public Task<Instant?> NowAsync(string shop, CancellationToken cancellation) => WaitForFoldAsync(shop, ClockPatience, cancellation);

    /// <summary>
    /// Waits until the events stored so far have had their effect, or for as long as it may, and returns the shop's now as of then.
    /// </summary>
    public async Task<Instant?> WaitForFoldAsync(string shop, TimeSpan patience, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (wanted, folded, now) = await database.ProgressAsync(shop, cancellation);
        for (var pause = TimeSpan.FromMilliseconds(10);
            folded < wanted && clock.Elapsed < patience;
            pause *= pause < LongestPause ? 1.5 : 1)
        {
            await Task.Delay(pause, cancellation);
            (_, folded, now) = await database.ProgressAsync(shop, cancellation);
        }

        return now;
    }
}
