using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace EtoDaemon.Replanning;

/// <summary>The shops that this replica plans, and what it last read about all the others.</summary>
internal sealed class OwnedShops
{
    private volatile Dictionary<string, ShopStatus> _statuses = [];

    public OwnedShops(Readiness readiness)
    {
        Telemetry.Meter.CreateObservableGauge(
            "eto.planning.stuck",
            () => Loops.Keys.Select(shop => new Measurement<int>(readiness.StuckShops.ContainsKey(shop) ? 1 : 0, Telemetry.Shop(shop))),
            description: "1 while a shop's planning fails for another cause than an outage.");
        Gauge("eto.plan.age", "s", "Time since the newest plan was made.", loop => (DateTime.UtcNow - loop.PlannedAt)?.TotalSeconds);
        Gauge("eto.plan.version", null, "The newest plan's version.", loop => loop.Plan?.Version);
        Gauge(
            "eto.plan.late_hours", null, "The sum of the orders' lateness in the newest plan, in working hours.",
            loop => loop.Plan?.LateHours);
        Gauge("eto.plan.makespan_hours", null, "The newest plan's makespan, in working hours.", loop => loop.Plan?.MakespanHours);
        Gauge("eto.events.waiting", "{event}", "Events that cannot apply yet.", loop => loop.WaitingEvents);
    }

    /// <summary>Only the <see cref="Coordinator"/> changes it.</summary>
    public ConcurrentDictionary<string, ShopLoop> Loops { get; } = new();

    /// <summary>Asks the coordinator to look at the roster now rather than at its next tick.</summary>
    public Signal RosterChanged { get; } = new();

    public ShopStatus? StatusOf(string shop) => _statuses.GetValueOrDefault(shop);

    public void Remember(ReplicaRoster roster) => _statuses = roster.Shops.ToDictionary(status => status.Shop);

    public void EventsStored(string shop)
    {
        if (Loops.TryGetValue(shop, out var loop))
        {
            loop.Wake();
        }
        else if (shop.Length > 0 && StatusOf(shop)?.Owner is null)
        {
            RosterChanged.Set();
        }
    }

    // Only the replica that plans a shop reports it, so a sum over replicas counts it once.
    private void Gauge(string name, string? unit, string description, Func<ShopLoop, double?> read) =>
        Telemetry.Meter.CreateObservableGauge(
            name,
            () => Loops.Select(shop => (shop.Key, Value: shop.Value.Plan is null ? null : read(shop.Value)))
                .Where(shop => shop.Value is not null)
                .Select(shop => new Measurement<double>(shop.Value!.Value, Telemetry.Shop(shop.Key))),
            unit,
            description);
}
