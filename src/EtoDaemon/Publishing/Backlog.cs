using System.Diagnostics.Metrics;

namespace EtoDaemon.Publishing;

/// <summary>
/// How long the oldest unsent plan of each of this replica's shops has waited. It comes from the database with the roster, so it
/// is true after a restart, and wherever the relay is stuck.
/// </summary>
internal sealed class Backlog
{
    private readonly Guid _replica;
    private volatile ShopStatus[] _shops = [];

    public Backlog(Database database)
    {
        _replica = database.Replica;
        Telemetry.Meter.CreateObservableGauge(
            "eto.plan.unsent_age",
            () => _shops.Select(status => new Measurement<double>(status.UnsentAge.TotalSeconds, Telemetry.Shop(status.Shop))),
            "s",
            "How long the oldest unsent plan has waited, or 0.");
    }

    public TimeSpan Oldest => _shops.Select(status => status.UnsentAge).DefaultIfEmpty().Max();

    public void Remember(ReplicaRoster roster) => _shops = [.. roster.Shops.Where(status => status.Owner == _replica)];
}
