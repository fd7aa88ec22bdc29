using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The one way to a plan, for the daemon, replay, solve and what-if.</summary>
internal static class Planner
{
    // Under a stream of events that never lets a search finish, new tasks become protected after this many plans all the same.
    private const int PlansUntilTold = 20;

    /// <summary>
    /// Fits the plan to new facts, or to the clock, without a search. The plan stays where nothing changed or the shop is not configured.
    /// </summary>
    /// <param name="cause">The events that were applied since the last repair.</param>
    public static PlanningState Repair(
        PlanningState state, Facts facts, Instant now, IReadOnlyList<ShopEvent> cause, PlanningOptions options) =>
        Step(state, facts, now, cause, options, searches: false, CancellationToken.None);

    /// <summary>Repairs and, where a search is pending, improves, as one new version.</summary>
    public static PlanningState Replan(
        PlanningState state, Facts facts, Instant now, IReadOnlyList<ShopEvent> cause, PlanningOptions options,
        CancellationToken cancellation = default) =>
        Step(state, facts, now, cause, options, searches: true, cancellation);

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
        var start = state.Draft is null ? last : new Replan(state, new Situation(facts, now, last, state.Draft), options).Repaired();
        var found = new Replan(state, new Situation(facts, now, start), options).Improved(SearchOf(state, options), cancellation)
            ?? (PlanComparison.WentAsPlanned(Situation.RowsOf(last), start) ? null : start);
        var cause = state.SearchPending
            ? Causes.WithSearch(state.SearchCause ?? last.Cause)
            : new PlanCause("a deeper search found a better plan", 0, []);
        return Searched(state) with { Plan = found is null ? last : Publishable(found, last, facts, cause, PlanStage.Optimised) };
    }

    /// <summary>
    /// When the clock alone next calls for a repair: the first planned start or running end, plus the grace in working time.
    /// </summary>
    public static Instant? StaleAt(Plan plan, PlanningOptions options)
    {
        if (ClockCause.FirstDue(plan) is not { } first)
        {
            return null;
        }

        var calendar = WorkCalendar.For(plan.TimeZone, plan.Calendar);
        var due = ClockCause.DueAt(first);
        var stale = due + options.Grace;
        var isInOneShift = calendar.WorkAt(stale) - calendar.WorkAt(due) >= options.Grace.TotalMinutes - 1e-6;
        return isInOneShift ? stale : calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(due) + options.Grace.TotalMinutes));
    }

    private static PlanningState Step(
        PlanningState state, Facts facts, Instant now, IReadOnlyList<ShopEvent> cause, PlanningOptions options, bool searches,
        CancellationToken cancellation)
    {
        if (facts.Setup is null)
        {
            // Where the only set-up was retracted, the displays must not keep showing its plan.
            return state.Plan is null
                ? state with { Facts = facts }
                : Step(state, facts with { Setup = new ShopSetup(), Orders = [] }, now, cause, options, false, cancellation);
        }

        var last = state.Plan;
        var requests = cause.Select(shopEvent => shopEvent.Data).OfType<ReplanRequested>().ToList();
        var hasNews = state.Facts is null ? cause.Count > 0 : !ReferenceEquals(state.Facts, facts);
        var isRevised = hasNews && (state.Facts is null || state.Facts.Revision != facts.Revision);
        var next = state with { Facts = facts, Now = now };
        if (last is not null && !hasNews && requests.Count == 0 && state.Draft is null && !(StaleAt(last, options) <= now))
        {
            return searches && state.SearchPending ? Improve(next, options, cancellation) : next;
        }

        next = next with
        {
            RequestedTime = requests.Max(request => request.Seconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : state.RequestedTime,
            BeforeRepair = state.BeforeRepair is { } told && told.Version + PlansUntilTold > last?.Version ? told : last,
        };
        var situation = new Situation(facts, now, last, state.Draft);
        var replan = new Replan(next, situation, options);
        var onlyShifts = options.Policy == Policy.Shift && last is not null
            && facts.Orders.Any(order => order.Tasks.Any(task => task.HasBegun));
        var startsAnew = !onlyShifts && (last is null || options.Policy == Policy.Cold);
        var plan = startsAnew ? replan.FromNothing(searches ? SearchOf(next, options) : new SearchOptions(), cancellation)
            : onlyShifts ? replan.Shifted()
            : replan.Repaired();

        var why = cause.Count > 0 || last is null ? Causes.Of(cause, situation.Clock.Calendar.Zone) : ClockCause.Of(last, situation.Clock);
        var hasMoved = !PlanComparison.WentAsPlanned(situation.LastRows, plan);
        var owesMovesToSearch = plan.Stage == PlanStage.Optimised;
        var wantsSearch = !onlyShifts && !(startsAnew && searches) && situation.Open.Count > 0
            && (state.SearchPending || hasMoved || requests.Count > 0 || (isRevised && replan.HasProspectsSince(state.Facts)));
        if (wantsSearch && searches
            && new Replan(next, new Situation(facts, now, plan), options).Improved(SearchOf(next, options), cancellation) is { } improved)
        {
            (plan, owesMovesToSearch) = (improved, true);
        }

        var stage = searches && (wantsSearch || startsAnew) ? PlanStage.Optimised : plan.Stage;
        plan = Publishable(plan, last, facts, owesMovesToSearch ? Causes.WithSearch(why) : why, stage);
        next = wantsSearch && !searches ? next with { SearchPending = true, SearchCause = why, Draft = null } : Searched(next);
        return last is not null && requests.Count == 0 && PlanComparison.SaysTheSame(last, plan) ? next : next with { Plan = plan };
    }

    /// <summary>A budget in iterations stays one, so that the result stays repeatable.</summary>
    private static SearchOptions SearchOf(PlanningState state, PlanningOptions options) =>
        state.RequestedTime is { } time && options.Search.Time is not null ? options.Search with { Time = time } : options.Search;

    private static PlanningState Searched(PlanningState state) =>
        state with { SearchPending = false, SearchCause = null, RequestedTime = null, BeforeRepair = null, Draft = null };

    private static Plan Publishable(Plan plan, Plan? last, Facts facts, PlanCause? cause, PlanStage stage)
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
