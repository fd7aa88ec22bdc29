using System.Collections.Concurrent;

namespace EtoDaemon.Publishing;

/// <summary>Each shop's newest plan on this replica, whichever replica made it. All readers share one copy of its bytes.</summary>
internal sealed class PlanFeed(Database database)
{
    private readonly ConcurrentDictionary<string, Latest> _shops = new();
    private TaskCompletionSource _newShop = NewSource();

    public ICollection<string> Shops => _shops.Keys;

    /// <summary>Notes that a version is committed. Its bytes are fetched only once they are asked for.</summary>
    public void Announce(string shop, long version, PlanBytes? bytes = null)
    {
        if (version <= 0)
        {
            return;
        }

        if (!_shops.ContainsKey(shop) && _shops.TryAdd(shop, new Latest()))
        {
            Interlocked.Exchange(ref _newShop, NewSource()).SetResult();
        }

        var latest = _shops[shop];
        lock (latest.Gate)
        {
            if (bytes is not null && version >= latest.Version)
            {
                latest.Bytes = bytes;
            }

            if (version > latest.Version)
            {
                latest.Version = version;
                latest.Changed.SetResult();
                latest.Changed = NewSource();
            }
        }
    }

    /// <summary>Completes with the next announcement. Take it before reading the plan, and none is missed.</summary>
    public Task Changed(string shop)
    {
        var newShop = Volatile.Read(ref _newShop).Task;
        return _shops.TryGetValue(shop, out var latest) ? latest.Changed.Task : newShop;
    }

    /// <summary>Asks the database for the shop's version, so that the answer is no older than any that another replica has given.</summary>
    public async Task<PlanBytes?> FreshAsync(string shop, CancellationToken cancellation)
    {
        Announce(shop, await database.PlanVersionAsync(shop, cancellation));
        return await KnownAsync(shop, cancellation);
    }

    /// <summary>The newest version that was announced.</summary>
    public Task<PlanBytes?> KnownAsync(string shop, CancellationToken cancellation)
    {
        if (!_shops.TryGetValue(shop, out var latest))
        {
            return Task.FromResult<PlanBytes?>(null);
        }

        lock (latest.Gate)
        {
            if (latest.Bytes?.Version >= latest.Version)
            {
                return Task.FromResult<PlanBytes?>(latest.Bytes);
            }

            if (latest.Fetch is not { IsCompleted: false } || latest.Fetching < latest.Version)
            {
                latest.Fetching = latest.Version;
                latest.Fetch = Task.Run(() => FetchAsync(shop), CancellationToken.None);
            }

            return latest.Fetch.WaitAsync(cancellation);
        }
    }

    /// <summary>Whatever this replica holds, for when the database is away.</summary>
    public PlanBytes? Held(string shop) => _shops.GetValueOrDefault(shop)?.Bytes;

    private static TaskCompletionSource NewSource() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    // Shared by all who wait for it, so no one of them may cancel it.
    private async Task<PlanBytes?> FetchAsync(string shop)
    {
        if (await database.ReadPlanAsync(shop, version: null, CancellationToken.None) is not var (version, gzip))
        {
            return null;
        }

        var bytes = new PlanBytes(version, json: null, gzip);
        Announce(shop, version, bytes);
        return bytes;
    }

    private sealed class Latest
    {
        public Lock Gate { get; } = new();

        public long Version { get; set; }

        public PlanBytes? Bytes { get; set; }

        public TaskCompletionSource Changed { get; set; } = NewSource();

        public long Fetching { get; set; }

        public Task<PlanBytes?>? Fetch { get; set; }
    }
}
