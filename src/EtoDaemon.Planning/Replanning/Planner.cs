using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The one way to a plan, for the daemon, replay, solve and what-if. It acts on what <see cref="Decisions"/> says.</summary>
internal static class Planner
{
    // Under a stream of events that never lets a search finish, new tasks become protected after this many plans all the same.
    private const int PlansUntilTold = 20;

    /// <summary>Fits the plan to new facts, or to the clock, and notes whether a search should follow.</summary>
    /// <param name="cause">The events that were applied since the last repair.</param>
    public static PlanningState Repair(
        PlanningState state, Facts facts, Instant now, IReadOnlyList<ShopEvent> cause, PlanningOptions options)
    {
        var trigger = new Trigger(facts, now, cause);
        return Decisions.ResponseTo(trigger, state, options) switch
        {
            Response.AwaitSetup => state with { Facts = facts },
            Response.WithdrawPlan => Repair(state, facts with { Setup = new ShopSetup(), Orders = [] }, now, cause, options),
            Response.KeepPlan => state with { Facts = facts, Now = now },
            var response => RepairForNow(response, trigger, state, options),
        };
    }

    /// <summary>Repairs and, where a search should follow, improves, as one new version.</summary>
    public static PlanningState Replan(
        PlanningState state, Facts facts, Instant now, IReadOnlyList<ShopEvent> cause, PlanningOptions options,
        CancellationToken cancellation = default)
    {
        var trigger = new Trigger(facts, now, cause);
        return Decisions.ResponseTo(trigger, state, options) switch
        {
            Response.KeepPlan when state.SearchPending => Improve(state with { Facts = facts, Now = now }, options, cancellation),
            Response.AwaitSetup or Response.WithdrawPlan or Response.KeepPlan => Repair(state, facts, now, cause, options),
            Response.PlanFromScratch => SearchFromScratch(trigger, state, options, cancellation),
            var response => RepairAndSearch(response, trigger, state, options, cancellation),
        };
    }

    /// <summary>
    /// Searches from the repaired plan. The plan stays unless the gain is worth the disturbance. Cancelling keeps the best so far.
    /// </summary>
    public static PlanningState Improve(PlanningState state, PlanningOptions options, CancellationToken cancellation = default)
    {
        if (state is not { Plan: { } last, Facts: { Setup: not null } facts })
        {
            return state;
        }

        var now = Instant.Max(state.Now ?? last.AsOf, last.AsOf);
        var replan = new Replan(state with { Now = now }, options);
        var start = state.Draft is null ? last : replan.Repaired();
        var found = replan.Improved(start, SearchOf(state, options), cancellation)
            ?? (PlanComparison.WentAsPlanned(LastPlan.RowsOf(last), start) ? null : start);
        var cause = state.SearchPending
            ? Causes.WithSearch(state.SearchCause ?? last.Cause)
            : new PlanCause("a deeper search found a better plan", 0, []);
        return Searched(state) with { Plan = found is null ? last : Publishable(found, last, facts, cause, PlanStage.Optimised) };
    }

    /// <summary>When the clock alone next calls for a repair.</summary>
    public static Instant? StaleAt(Plan plan, PlanningOptions options) => Overdue.StaleAt(plan, options.Grace);

    private static PlanningState RepairForNow(Response response, Trigger trigger, PlanningState state, PlanningOptions options)
    {
        var repair = Fit(response, trigger, state, options);
        var next = Decisions.SearchAfter(repair, trigger, state) == SearchReason.None
            ? Searched(repair.State)
            : repair.State with { SearchPending = true, SearchCause = repair.Cause, Draft = null };
        return Publish(next, trigger, repair.Plan, repair.CauseOfPlan, repair.Plan.Stage);
    }

    private static PlanningState RepairAndSearch(
        Response response, Trigger trigger, PlanningState state, PlanningOptions options, CancellationToken cancellation)
    {
        var repair = Fit(response, trigger, state, options);
        if (Decisions.SearchAfter(repair, trigger, state) == SearchReason.None)
        {
            return Publish(Searched(repair.State), trigger, repair.Plan, repair.CauseOfPlan, repair.Plan.Stage);
        }

        var (plan, cause) = repair.Replan.Improved(repair.Plan, SearchOf(repair.State, options), cancellation) is { } improved
            ? (improved, Causes.WithSearch(repair.Cause))
            : (repair.Plan, repair.CauseOfPlan);
        return Publish(Searched(repair.State), trigger, plan, cause, PlanStage.Optimised);
    }

    private static PlanningState SearchFromScratch(
        Trigger trigger, PlanningState state, PlanningOptions options, CancellationToken cancellation)
    {
        var next = Take(trigger, state);
        var replan = new Replan(next, options);
        var plan = replan.FromNothing(SearchOf(next, options), cancellation);
        return Publish(Searched(next), trigger, plan, CauseOf(trigger, state, replan.Situation.Setting.Clock), PlanStage.Optimised);
    }

    /// <summary>A plan without a search.</summary>
    private static Repair Fit(Response response, Trigger trigger, PlanningState state, PlanningOptions options)
    {
        var next = Take(trigger, state);
        var replan = new Replan(next, options);
        var plan = response switch
        {
            Response.PlanFromScratch => replan.FromNothing(new SearchOptions(), CancellationToken.None),
            Response.ShiftPlan => replan.Shifted(),
            _ => replan.Repaired(Decisions.HasNews(trigger, state)),
        };
        return new Repair(response, next, replan, plan, CauseOf(trigger, state, replan.Situation.Setting.Clock));
    }

    private static PlanningState Take(Trigger trigger, PlanningState state) => state with
    {
        Facts = trigger.Facts,
        Now = trigger.Now,
        IsOutdated = false,
        RequestedTime = trigger.RequestedTime ?? state.RequestedTime,
        BeforeRepair = state.BeforeRepair is { } told && told.Version + PlansUntilTold > state.Plan?.Version ? told : state.Plan,
    };

    private static PlanCause CauseOf(Trigger trigger, PlanningState state, PlanClock clock) => state switch
    {
        { Plan: { } last } when trigger.Events.Count == 0 => state.IsOutdated ? Causes.Upgrade : Overdue.CauseOf(last, clock),
        _ => Causes.Of(trigger.Events, clock.Calendar.Zone),
    };

    private static PlanningState Publish(PlanningState state, Trigger trigger, Plan plan, PlanCause cause, PlanStage stage)
    {
        var next = Publishable(plan, state.Plan, trigger.Facts, cause, stage);
        return Decisions.IsWorthPublishing(next, state.Plan, trigger) ? state with { Plan = next } : state;
    }

    /// <summary>A budget in iterations stays one, so that the result stays repeatable.</summary>
    private static SearchOptions SearchOf(PlanningState state, PlanningOptions options) =>
        state.RequestedTime is { } time && options.Search.Time is not null ? options.Search with { Time = time } : options.Search;

    private static PlanningState Searched(PlanningState state) =>
        state with { SearchPending = false, SearchCause = null, RequestedTime = null, BeforeRepair = null, Draft = null };

    public static Plan Publishable(Plan plan, Plan? last, Facts facts, PlanCause? cause, PlanStage stage)
    {
        plan = plan with
        {
            Version = (last?.Version ?? 0) + 1,
            Stage = stage,
            Cause = cause,
            Warnings = [.. plan.Warnings, .. FloorWarnings.Of(plan, facts)],
        };
        return Explainer.Explain(plan, facts) with { Changes = PlanChanges.Between(last, plan) };
    }
}
