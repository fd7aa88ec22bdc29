using System.Collections.Concurrent;

namespace EtoDaemon.Shared;

/// <summary>What the daemon's connections say about the two servers, and its loops about their shops. Reading it never waits.</summary>
internal sealed class Readiness(ServeSettings settings)
{
    private readonly TaskCompletionSource _migrated = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _leaseEnds;
    private int _leaseTerm;

    /// <summary>Completes once the database has every migration.</summary>
    public Task Migrated => _migrated.Task;

    /// <summary>The database is migrated, and this replica's lease holds. One that wakes from a freeze finds it false.</summary>
    public bool Postgres => Environment.TickCount64 < Volatile.Read(ref _leaseEnds);

    /// <summary>Rises each time the lease is renewed after it had run out.</summary>
    public int LeaseTerm => Volatile.Read(ref _leaseTerm);

    /// <summary>Both exchanges and the queue exist, and the consumer is attached.</summary>
    public bool RabbitMq { get => Volatile.Read(ref field); set => Volatile.Write(ref field, value); }

    /// <summary>This replica's shops whose planning fails for another cause than an outage, so that their events have no effect.</summary>
    public ConcurrentDictionary<string, bool> StuckShops { get; } = new();

    public void MarkMigrated() => _migrated.TrySetResult();

    /// <param name="askedAt">
    /// The tick count from before the renewal was sent, so that the lease ends here no later than in the database.
    /// </param>
    public void LeaseRenewed(long askedAt)
    {
        if (!Postgres)
        {
            Interlocked.Increment(ref _leaseTerm);
        }

        Volatile.Write(ref _leaseEnds, askedAt + (long)settings.Lease.TotalMilliseconds);
    }

    public void LeaseLost() => Volatile.Write(ref _leaseEnds, 0);
}
