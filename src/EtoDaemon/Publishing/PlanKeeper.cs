namespace EtoDaemon.Publishing;

/// <summary>Fetches every shop's newest plan before anybody asks, so that a display gets it from any replica in an outage.</summary>
internal sealed class PlanKeeper(PlanFeed feed, Readiness readiness, ILogger<PlanKeeper> log) : BackgroundService
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private volatile bool _hasPlans;

    /// <summary>This replica has read every shop's plan once. No outage makes it false again.</summary>
    public bool HasPlans => _hasPlans;

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var retry = new Retrier(log, "Reading the newest plans");
        return retry.RunAsync(() => KeepAsync(retry, stoppingToken), stoppingToken);
    }

    private async Task KeepAsync(Retrier retry, CancellationToken cancellation)
    {
        while (true)
        {
            // The lease counts only once the roster's versions have been announced.
            if (readiness.Postgres)
            {
                foreach (var shop in feed.Shops)
                {
                    await feed.KnownAsync(shop, cancellation);
                }

                _hasPlans = true;
                retry.Succeeded();
            }

            await Task.Delay(Tick, cancellation);
        }
    }
}
