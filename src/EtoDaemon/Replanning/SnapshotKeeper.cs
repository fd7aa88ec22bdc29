namespace EtoDaemon.Replanning;

/// <summary>Keeps a shop's ledger small and its snapshots current. They are written beside the loop, so no event waits for one.</summary>
internal sealed class SnapshotKeeper(string shop, ShopLedger ledger, ILogger log)
{
    /// <summary>In a flood, most snapshots would be overtaken at once.</summary>
    private static readonly TimeSpan Spacing = TimeSpan.FromSeconds(5);

    private readonly Retrier _retry = new(log, $"Storing a snapshot of {shop}");
    private Func<Task>? _newest;
    private Task _writing = Task.CompletedTask;

    /// <summary>Call it after a commit.</summary>
    public void Keep(CancellationToken cancellation)
    {
        if (ledger.CompactIfDue() is not { } snapshot)
        {
            return;
        }

        var lastEvent = ledger.LastEvent;
        if (Interlocked.Exchange(ref _newest, () => ledger.SaveAsync(snapshot, lastEvent, cancellation)) is null)
        {
            _writing = WriteAfterAsync(_writing, cancellation);
        }
    }

    private async Task WriteAfterAsync(Task earlier, CancellationToken cancellation)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        await _retry.RunAsync(Interlocked.Exchange(ref _newest, null)!, cancellation);
        await Task.Delay(Spacing, cancellation);
    }
}
