using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Simulation;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>A shop that is replanned after each batch of events, as in <c>eto replay</c>. Every plan is checked.</summary>
internal sealed class PlannedShop(Ledger ledger, PlanningState state)
{
    public Ledger Ledger => ledger;

    public Plan Plan => state.Plan!;

    public static PlannedShop Open(SyntheticPlant plant, PlanningOptions options)
    {
        var shop = new PlannedShop(new Ledger(), new PlanningState("bench"));
        shop.Replan(plant.ToEvents("bench"), options);
        return shop;
    }

    public PlannedShop Fork() => new(ledger.Fork(), state);

    public Plan Replan(IEnumerable<ShopEvent> events, PlanningOptions options)
    {
        foreach (var shopEvent in events)
        {
            ledger.Add(shopEvent);
        }

        var update = ledger.Advance();
        if (update.Outcomes.FirstOrDefault(outcome => outcome.Status != EventStatus.Applied) is { } refused)
        {
            throw new InvalidOperationException($"Event {refused.Key.Id} did not apply: {refused.Reason}");
        }

        state = Planner.Replan(state, update.Facts, update.Now, update.Applied, options);
        return PlanChecker.Check(update.Facts, Plan) is [var violation, ..]
            ? throw new InvalidOperationException($"Plan {Plan.Version} under {options.Policy} is infeasible: {violation}")
            : Plan;
    }
}
