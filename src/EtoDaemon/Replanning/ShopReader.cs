namespace EtoDaemon.Replanning;

/// <summary>Reads any shop from the database, on any replica, without touching its live loop.</summary>
internal sealed class ShopReader(Database database, ServeSettings settings)
{
    private static readonly TimeSpan ClockPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(100);

    /// <summary>With every event stored so far.</summary>
    /// <exception cref="TimeoutException">Where that takes longer than the patience. The fold then ends too.</exception>
    public async Task<ShopCopy> CopyAsync(string shop, TimeSpan patience, CancellationToken cancellation)
    {
        using var loading = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            var (stored, real) = await LoadAsync(shop, loading.Token).WaitAsync(patience, cancellation);
            return new ShopCopy(stored, real, settings.Clock, database, cancellation);
        }
        finally
        {
            // Not awaited, as cancelling a query can hang on a frozen server.
            _ = loading.CancelAsync();
        }
    }

    /// <summary>The facts by every event stored so far. <see cref="Facts.Setup"/> is null where there is no such shop.</summary>
    public async Task<(Facts Facts, Instant Now)> FactsAsync(string shop, TimeSpan patience, CancellationToken cancellation)
    {
        var copy = await CopyAsync(shop, patience, cancellation);
        return (copy.Facts, copy.NowWith([]));
    }

    /// <summary>On the events clock: the time of the shop's latest event, or null before its first.</summary>
    public Task<Instant?> NowAsync(string shop, CancellationToken cancellation) => WaitForFoldAsync(shop, ClockPatience, cancellation);

    /// <summary>Waits until the events stored so far have had their effect, or patience ends, and returns the shop's now.</summary>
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

    private async Task<(StoredShop Stored, LedgerUpdate Real)> LoadAsync(string shop, CancellationToken cancellation)
    {
        var stored = await StoredShop.LoadAsync(database.Reads, shop, cancellation);
        var last = await database.Reads.LastEventAsync(shop, cancellation);
        var unfolded = await database.Reads.ReadEventsAsync(shop, stored.Ledger.LastEvent, last, cancellation);
        await stored.Ledger.AddAsync(unfolded.Readable(), last, cancellation);
        var now = settings.Clock == ClockKind.Wall ? WallClock.Now : (Instant?)null;
        return (stored, await OwnThread.RunAsync(() => stored.Ledger.Advance(now, cancellation)));
    }
}
