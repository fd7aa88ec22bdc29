using EtoDaemon.Shared;

namespace EtoDaemon.Replanning;

/// <summary>Bounds the what-ifs and trials of remedies that run at once. Live searches have their own slots.</summary>
internal sealed class WhatIfSlots(ServeSettings settings) : IDisposable
{
    private readonly SemaphoreSlim _free = new(settings.MaxWhatIfs);

    /// <returns>Null, at once, where too many are running.</returns>
    public async Task<T?> TryRunAsync<T>(Func<Task<T>> work)
        where T : class
    {
        if (!await _free.WaitAsync(TimeSpan.Zero))
        {
            return null;
        }

        try
        {
            return await work();
        }
        finally
        {
            _free.Release();
        }
    }

    public void Dispose() => _free.Dispose();
}
