using System.Threading.RateLimiting;

namespace EtoDaemon.Replanning;

/// <summary>Bounds the searches that run at once over all shops. Shops take turns in the order that they ask.</summary>
internal sealed class SearchSlots(ServeSettings settings) : IDisposable
{
    private readonly ConcurrencyLimiter _slots = new(new() { PermitLimit = settings.MaxSearches, QueueLimit = int.MaxValue });

    public bool Contended => _slots.GetStatistics()!.CurrentQueuedCount > 0;

    public ValueTask<RateLimitLease> TakeAsync(CancellationToken cancellation) => _slots.AcquireAsync(1, cancellation);

    public void Dispose() => _slots.Dispose();
}
