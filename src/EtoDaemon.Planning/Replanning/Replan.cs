using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The ways from one <see cref="Situation"/> to a plan. They all share one compiled problem.</summary>
internal sealed class Replan
{
    private readonly PlanningState _state;
    private readonly Situation _situation;
    private readonly PlanningOptions _options;
    private readonly Dictionary<TaskKey, PlanTask> _told;
    private readonly Problem _problem;
    private readonly Scheduler _scheduler;
    private readonly double _calm;

    public Replan(PlanningState state, Situation situation, PlanningOptions options)
    {
        (_state, _situation, _options, _problem) = (state, situation, options, ProblemBuilder.Build(situation, options));
        _scheduler = new Scheduler(_problem, options.Parameters);
        _told = state.BeforeRepair is { } told ? RowsOf(told) : situation.LastRows;
        _calm = situation.Facts.Setup!.Calm ?? options.Calm;
    }

    public Plan FromNothing(SearchOptions search, CancellationToken cancellation) => Compose(_scheduler.Solve(search, null, cancellation));

    public Plan Shifted() => Compose(_scheduler.Shift(FormerPlanOf(_situation.LastRows.GetValueOrDefault)));

    /// <summary>Its stage is optimised where it has taken over the draft.</summary>
    public Plan Repaired()
    {
        var draft =
            _state.Draft is null ? null : FormerPlanOf(key => _situation.DraftRowOf(key) ?? _situation.LastRows.GetValueOrDefault(key));
        var schedule = _scheduler.Repair(FormerPlanOf(_situation.LastRows.GetValueOrDefault), draft, holdsFrozen: !StartsWereGuesses());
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
        || Prospects.HaveOpened(ProblemBuilder.Build(new Situation(earlier, _situation.Clock.Now, _situation.Last), _options), _problem);

    /// <summary>
    /// The tasks behind an overrun were timed by a guess at its end. Once that is known, they need not wait for the guess.
    /// </summary>
    private bool StartsWereGuesses() => _situation.Last?.Warnings.Any(warning =>
        warning.Code == WarningCodes.Overrun
        && !_situation.Warnings.Exists(still => (still.Order, still.Task) == (warning.Order, warning.Task))) ?? false;

    private Dictionary<TaskKey, PlanTask> RowsOf(Plan plan) =>
        ReferenceEquals(plan, _situation.Last) ? _situation.LastRows : Situation.RowsOf(plan);

    private FormerPlan FormerPlanOf(Func<TaskKey, PlanTask?> rowOf) => ProblemBuilder.FormerPlanOf(_situation, rowOf, _calm, _told);

    private Plan Compose(Schedule schedule) => new PlanComposer(_situation).Compose(_state.Shop, _problem, schedule);
}
