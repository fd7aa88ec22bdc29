using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Planning.Replanning;

/// <summary>A plan that fits the new facts, not yet explained or published, and how it came about.</summary>
/// <param name="State">The shop's state with the new facts, and still with the last plan.</param>
/// <param name="Cause">The events, or the clock.</param>
internal sealed record Repair(Response Response, PlanningState State, Replan Replan, Plan Plan, PlanCause Cause)
{
    /// <summary>A repair that took over a draft owes its moves to that search too.</summary>
    public PlanCause CauseOfPlan => Plan.Stage == PlanStage.Optimised ? Causes.WithSearch(Cause) : Cause;
}
