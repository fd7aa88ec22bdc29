using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Replanning;

/// <summary>What to do about the plan.</summary>
internal enum Response
{
    /// <summary>There is no set-up, and so nothing to plan.</summary>
    AwaitSetup,

    /// <summary>The only set-up was retracted, and the displays must not keep showing its plan.</summary>
    WithdrawPlan,

    /// <summary>Nothing has happened that the plan does not know.</summary>
    KeepPlan,

    PlanFromScratch,

    /// <summary>Move times only, as <see cref="Policy.Shift"/> asks.</summary>
    ShiftPlan,

    RepairPlan,
}

/// <summary>Why a search should follow a repair.</summary>
internal enum SearchReason
{
    None,
    StillPending,
    Requested,
    TasksMoved,

    /// <summary>Nothing moved, but the new facts allow or ask for something that the old ones did not.</summary>
    NewProspects,
}

/// <summary>What the <see cref="Planner"/> decides. Nothing here plans or changes anything.</summary>
internal static class Decisions
{
    public static Response ResponseTo(Trigger trigger, PlanningState state, PlanningOptions options) => state.Plan switch
    {
        null => trigger.Facts.Setup is null ? Response.AwaitSetup : Response.PlanFromScratch,
        _ when trigger.Facts.Setup is null => Response.WithdrawPlan,
        var last when IsUpToDate(last, trigger, state, options) => Response.KeepPlan,
        _ when options.Policy == Policy.Cold => Response.PlanFromScratch,
        _ when options.Policy == Policy.Shift && trigger.Facts.Orders.Any(order => order.Tasks.Any(task => task.HasBegun)) =>
            Response.ShiftPlan,
        _ => Response.RepairPlan,
    };

    /// <param name="state">As it was before the repair.</param>
    public static SearchReason SearchAfter(Repair repair, Trigger trigger, PlanningState state) => repair switch
    {
        { Response: Response.ShiftPlan } or { Replan.Situation.Open.Tasks.Count: 0 } => SearchReason.None,
        _ when state.SearchPending => SearchReason.StillPending,
        _ when trigger.RequestsSearch => SearchReason.Requested,
        _ when !PlanComparison.WentAsPlanned(repair.Replan.Situation.Setting.Last.Rows, repair.Plan) => SearchReason.TasksMoved,
        _ when IsRevised(trigger, state) && repair.Replan.HasProspectsSince(state.Facts) => SearchReason.NewProspects,
        _ => SearchReason.None,
    };

    /// <summary>A plan that says the same as the last is published only on request.</summary>
    public static bool IsWorthPublishing(Plan plan, Plan? last, Trigger trigger) =>
        last is null || trigger.RequestsSearch || !PlanComparison.SaysTheSame(last, plan);

    /// <summary>Whether a plan that an earlier release stored is wrong by today's rules, or lacks a warning.</summary>
    public static bool IsOutdated(Plan plan, Facts facts) => facts.Setup is not null
        && (OpenTaskLimit.OrdersLeftOut(facts).Count > 0
            || FloorWarnings.Of(plan, facts).Any(warning => warning.Code == WarningCodes.Contradiction && !plan.Warnings.Contains(warning))
            || PlanChecker.Check(facts, plan).Count > 0);

    private static bool IsUpToDate(Plan last, Trigger trigger, PlanningState state, PlanningOptions options) =>
        state is { Draft: null, IsOutdated: false }
        && !HasNews(trigger, state)
        && !trigger.RequestsSearch
        && !(Overdue.StaleAt(last, options.Grace) <= trigger.Now);

    /// <summary>Where the last facts are not known, as after a restart, only the events tell.</summary>
    public static bool HasNews(Trigger trigger, PlanningState state) =>
        state.Facts is null ? trigger.Events.Count > 0 : !ReferenceEquals(state.Facts, trigger.Facts);

    /// <summary>Whether more has happened than starts and completions.</summary>
    private static bool IsRevised(Trigger trigger, PlanningState state) =>
        HasNews(trigger, state) && (state.Facts is null || !FactsComparison.SameButForProgress(state.Facts, trigger.Facts));
}
