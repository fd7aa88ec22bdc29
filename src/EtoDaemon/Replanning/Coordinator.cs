using EtoDaemon.Planning;
using EtoDaemon.Publishing;

namespace EtoDaemon.Replanning;

/// <summary>Renews this replica's lease, takes its share of the shops, and polls for whatever a lost hint would have said.</summary>
internal sealed partial class Coordinator(OwnedShops owned, Backlog backlog, ShopServices services, ILogger<Coordinator> log)
    : BackgroundService
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortestTick = TimeSpan.FromMilliseconds(20);

    private Guid Me => services.Database.Replica;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await services.Readiness.Migrated.WaitAsync(stoppingToken);
        var retry = new Retrier(log, $"The connection to PostgreSQL at {services.Database.Address}");
        await retry.RunAsync(() => HoldLeaseAsync(retry, stoppingToken), stoppingToken);
        await StopLoopsAsync([.. owned.Loops.Keys]);
    }

    private async Task HoldLeaseAsync(Retrier retry, CancellationToken cancellation)
    {
        try
        {
            await using var lease = await Lease.TakeAsync(services.Database, services.Settings.Lease, cancellation);
            services.Database.DropIdleConnections();
            while (true)
            {
                var askedAt = Environment.TickCount64;
                var roster = await lease.RenewAsync(cancellation);
                owned.Remember(roster);
                backlog.Remember(roster);
                foreach (var status in roster.Shops)
                {
                    services.Feed.Announce(status.Shop, status.PlanVersion);
                    owned.Loops.GetValueOrDefault(status.Shop)?.Compare(status);
                }

                services.Readiness.LeaseRenewed(askedAt);
                await RebalanceAsync(lease, roster, cancellation);
                retry.Succeeded();
                await Task.Delay(ShortestTick, cancellation);
                await owned.RosterChanged.WaitAsync(Tick, cancellation);
            }
        }
        finally
        {
            services.Readiness.LeaseLost();
        }
    }

    private async Task RebalanceAsync(Lease lease, ReplicaRoster roster, CancellationToken cancellation)
    {
        var share = ShopShares.Of(Me, roster);
        var mine = roster.Shops.Where(status => status.Owner == Me).Select(status => status.Shop).ToHashSet();

        // A loop stops before its shop is handed over, so that two relays do not overlap.
        await StopLoopsAsync([.. owned.Loops.Keys.Where(shop => !share.Contains(shop) || !mine.Contains(shop))]);
        if (mine.Except(share).ToArray() is { Length: > 0 } surplus)
        {
            await lease.ReleaseAsync(surplus, cancellation);
            var shops = Words.Count(surplus.Length, "shop");
            LogHandedOver(shops);
        }

        if (share.Except(mine).ToArray() is { Length: > 0 } wanted)
        {
            mine.UnionWith(await lease.ClaimAsync(wanted, cancellation));
        }

        foreach (var shop in share.Where(shop => mine.Contains(shop) && !owned.Loops.ContainsKey(shop)))
        {
            owned.Loops[shop] = new ShopLoop(shop, services);
            LogTaken(shop);
        }
    }

    // A loop that is slow to stop cannot do harm, since its commits are fenced, and the lease must not wait for it.
    private Task StopLoopsAsync(string[] shops) =>
        shops.Length == 0
            ? Task.CompletedTask
            : Task.WhenAny(
                Task.WhenAll(shops.Select(shop =>
                    owned.Loops.TryRemove(shop, out var loop) ? loop.DisposeAsync().AsTask() : Task.CompletedTask)),
                Task.Delay(Tick));

    [LoggerMessage(LogLevel.Information, "This replica now plans {Shop}")]
    private partial void LogTaken(string shop);

    [LoggerMessage(LogLevel.Information, "Handed {Shops} over to other replicas")]
    private partial void LogHandedOver(string shops);
}
