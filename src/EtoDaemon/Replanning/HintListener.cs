using EtoDaemon.Publishing;

namespace EtoDaemon.Replanning;

/// <summary>Hears at once of the events and plans that other replicas store.</summary>
internal sealed class HintListener(Database database, OwnedShops owned, PlanFeed feed, Readiness readiness, ILogger<HintListener> log)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await readiness.Migrated.WaitAsync(stoppingToken);
        var retry = new Retrier(log, "Listening to other replicas");
        await retry.RunAsync(() => Hints.ListenAsync(database, retry.Succeeded, Hear, stoppingToken), stoppingToken);
    }

    private void Hear(string hint)
    {
        if (hint.StartsWith(Hints.Events, StringComparison.Ordinal))
        {
            owned.EventsStored(hint[Hints.Events.Length..]);
        }
        else if (hint.StartsWith(Hints.Plan, StringComparison.Ordinal)
            && hint[Hints.Plan.Length..].Split(':') is [var number, var shop]
            && long.TryParse(number, CultureInfo.InvariantCulture, out var version))
        {
            // Its own plans this replica announces itself, with their bytes.
            if (!owned.Loops.ContainsKey(shop))
            {
                feed.Announce(shop, version);
            }
        }
        else
        {
            owned.RosterChanged.Set();
        }
    }
}
