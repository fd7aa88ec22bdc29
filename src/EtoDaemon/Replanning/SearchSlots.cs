using EtoDaemon.Shared;

namespace EtoDaemon.Replanning;

/// <summary>Bounds the searches that run at once over all shops. Shops take turns in the order that they ask.</summary>
internal sealed class SearchSlots(ServeSettings settings) : IDisposable
{
    private readonly SemaphoreSlim _free = new(settings.MaxSearches);
    private int _waiting;

    public bool Contended => Volatile.Read(ref _waiting) > 0;

    public async Task TakeAsync(CancellationToken cancellation)
    {
        Interlocked.Increment(ref _waiting);
        try
        {
            await _free.WaitAsync(cancellation);
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }
    }

    public void Return() => _free.Release();

    public void Dispose() => _free.Dispose();
}
