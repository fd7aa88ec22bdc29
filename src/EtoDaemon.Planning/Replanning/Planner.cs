using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The one way to a plan, for the daemon, replay, solve and what-if.</summary>
internal static class Planner
{
    /// <summary>
    /// Fits the plan to new facts, or to the clock, without a search. The plan stays where nothing changed or the shop is not configured.
    /// </summary>
    /// <param name="cause">The events that were applied since the last repair.</param>
    public static PlanningState Repair(PlanningState state, Facts facts, Instant now, IReadOnlyList<ShopEvent> cause, PlanningOptions options) =>
        throw new NotImplementedException();

    /// <summary>Searches from the repaired plan. The plan stays unless the gain is worth the disturbance. Cancelling keeps the best so far.</summary>
    public static PlanningState Improve(PlanningState state, PlanningOptions options, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>Repairs and, where a search is pending, improves, as one new version.</summary>
    public static PlanningState Replan(
        PlanningState state, Facts facts, Instant now, IReadOnlyList<ShopEvent> cause, PlanningOptions options, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>When the clock alone next calls for a repair: the first planned start or running end, plus the grace.</summary>
    public static Instant? StaleAt(Plan plan, PlanningOptions options) => throw new NotImplementedException();
}
