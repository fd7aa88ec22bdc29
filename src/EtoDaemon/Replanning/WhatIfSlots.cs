namespace EtoDaemon.Replanning;

/// <summary>Bounds the what-ifs and trials of remedies that run at once, and their time. Live searches have their own slots.</summary>
internal sealed class WhatIfSlots(ServeSettings settings)
{
    private readonly List<string> _shops = [];

    /// <returns>Null, at once, where too many are running.</returns>
    public async Task<T?> TryRunAsync<T>(string shop, Func<CancellationToken, Task<T>> work, CancellationToken aborted)
        where T : class => !TryTake(shop) ? null : await TimeLimit.RunAsync(settings, async cancellation =>
        {
            try
            {
                return await work(cancellation);
            }
            finally
            {
                lock (_shops)
                {
                    _shops.Remove(shop);
                }
            }
        }, aborted);

    private bool TryTake(string shop)
    {
        lock (_shops)
        {
            // One more is kept for a shop that has none running, so that no single shop shuts out the others.
            var spare = settings.MaxWhatIfs > 1 && !_shops.Contains(shop) ? 1 : 0;
            var isFree = _shops.Count < settings.MaxWhatIfs + spare;
            if (isFree)
            {
                _shops.Add(shop);
            }

            return isFree;
        }
    }
}
