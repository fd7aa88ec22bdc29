using System.Diagnostics;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The ways from one <see cref="Situation"/> to a plan. They all share one compiled problem.</summary>
internal sealed class Replan
{
    // The part of a first search's time that goes by the regular hours alone, where there is overtime.
    private const double RegularShare = 0.75;

    private readonly PlanningState _state;
    private readonly Situation _situation;
    private readonly PlanningOptions _options;
    private readonly LastPlan _last;
    private readonly Problem _problem;
    private readonly Scheduler _scheduler;
    private readonly Dictionary<TaskKey, PlanTask> _told;
    private readonly double _calm;

    /// <param name="state">With the facts to plan for, and the time.</param>
    public Replan(PlanningState state, PlanningOptions options)
    {
        _state = state;
        _options = options;
        _situation = Situation.Of(state.Facts!, state.Now!.Value, state.Plan, state.Draft);
        _last = _situation.Setting.Last;
        _problem = ProblemBuilder.Build(_situation, options);
        _scheduler = new Scheduler(_problem, options.Parameters);
        _told = state.BeforeRepair is { } told ? RowsOf(told) : _last.Rows;
        _calm = _situation.Setting.Setup.Calm ?? options.Calm;
    }

    public Situation Situation => _situation;

    /// <summary>Overtime is added to the plan that the regular hours give, so more hours never make a plan longer.</summary>
    public Plan FromNothing(SearchOptions search, CancellationToken cancellation)
    {
        if (_problem.HoursWithOvertime.Count == 0)
        {
            return Compose(_scheduler.Solve(search, null, cancellation));
        }

        var startedAt = Stopwatch.GetTimestamp();
        var facts = _state.Facts! with { Overtimes = _state.Facts!.Overtimes.RemoveAll(overtime => overtime.Until > _state.Now) };
        var regular = new Replan(_state with { Facts = facts }, _options)
            .FromNothing(search with { Time = search.Time * RegularShare }, cancellation);
        var repaired = Compose(_scheduler.Repair(Unprotected(regular)));
        var rest = search with { Time = search.Time - Stopwatch.GetElapsedTime(startedAt), Iterations = (search.Iterations + 2) / 3 };
        return Compose(_scheduler.Solve(rest, Unprotected(repaired), cancellation));
    }

    public Plan Shifted() => Compose(_scheduler.Shift(FormerPlanOf(_last.Rows.GetValueOrDefault), holdsFrozen: !StartsWereGuesses()));

    /// <summary>Its stage is optimised where it has taken over the draft.</summary>
    /// <param name="hasNews">Without any, a plan that still holds stays just as it is.</param>
    public Plan Repaired(bool hasNews = true)
    {
        var drafted = LastPlan.RowsOf(_state.Draft);
        var draft = _state.Draft is null ? null : FormerPlanOf(key => drafted.GetValueOrDefault(key) ?? _last.Rows.GetValueOrDefault(key));
        var former = FormerPlanOf(_last.Rows.GetValueOrDefault) with { KeepsGaps = !hasNews };
        var schedule = _scheduler.Repair(former, draft, holdsFrozen: !StartsWereGuesses());
        return Compose(schedule) with { Stage = schedule.IsDraft ? PlanStage.Optimised : PlanStage.Repaired };
    }

    /// <summary>Null where the search finds nothing that is worth its disturbance.</summary>
    /// <param name="start">The last plan, or its repair.</param>
    public Plan? Improved(Plan start, SearchOptions search, CancellationToken cancellation)
    {
        var schedule = _scheduler.Solve(search, FormerPlanOf(RowsOf(start).GetValueOrDefault), cancellation);
        return schedule.IsWarmStart ? null : Compose(schedule);
    }

    /// <summary>Whether the facts allow or ask for anything that <paramref name="earlier"/> did not.</summary>
    public bool HasProspectsSince(Facts? earlier) =>
        earlier?.Setup is null
        || (earlier.Setup.Calm ?? _options.Calm) > _calm
        || Prospects.HaveOpened(ProblemBuilder.Build(Situation.Of(earlier, _state.Now!.Value, _last.Plan), _options), _problem);

    /// <summary>
    /// The tasks behind an overrun were timed by a guess at its end. Once that is known, they need not wait for the guess.
    /// </summary>
    private bool StartsWereGuesses() => _last.Plan?.Warnings.Any(warning => warning.Code == WarningCodes.Overrun
        && !_situation.Started.Running.Exists(task => task.HasHadItsWork && task.Key == new TaskKey(warning.Order!, warning.Task!)))
        ?? false;

    private Dictionary<TaskKey, PlanTask> RowsOf(Plan plan) => ReferenceEquals(plan, _last.Plan) ? _last.Rows : LastPlan.RowsOf(plan);

    private FormerPlan FormerPlanOf(Func<TaskKey, PlanTask?> rowOf) => ProblemBuilder.FormerPlanOf(_situation, rowOf, _calm, _told);

    private FormerPlan Unprotected(Plan plan) =>
        ProblemBuilder.FormerPlanOf(_situation, RowsOf(plan).GetValueOrDefault, calm: 0, RowsOf(plan));

    private Plan Compose(Schedule schedule) => new PlanComposer(_situation, _problem, schedule).Compose(_state.Shop);
}
