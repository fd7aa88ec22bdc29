using EtoDaemon.Planning.Plans;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The ways from one <see cref="Situation"/> to a plan.</summary>
internal sealed class Replan
{
    private readonly PlanningState _state;
    private readonly Situation _situation;
    private readonly Problem _cold;
    private readonly double _calm;

    public Replan(PlanningState state, Situation situation, PlanningOptions options)
    {
        (_state, _situation, _cold) = (state, situation, ProblemBuilder.Cold(situation, options));
        _calm = situation.Facts.Setup!.Calm ?? options.Calm;
    }

    public Plan FromNothing(SearchOptions search, CancellationToken cancellation) => Compose(Scheduler.Solve(_cold, search, cancellation));

    public Plan Shifted() => Compose(Scheduler.Repair(Warm(_situation.LastRows.GetValueOrDefault), onlyShift: true));

    public Plan Repaired()
    {
        var warm = Warm(_situation.LastRows.GetValueOrDefault);
        var held = StartsWereGuesses() ? null : ProblemBuilder.Held(warm);
        var schedule = Scheduler.Repair(held ?? warm);
        if (held is not null && schedule.WeightedLateness > 0
            && Scheduler.Repair(warm) is var free
            && free.WeightedLateness < schedule.WeightedLateness)
        {
            (held, schedule) = (null, free);
        }

        if (_state.Draft is not null)
        {
            var draft = Warm(key => _situation.DraftRowOf(key) ?? _situation.LastRows.GetValueOrDefault(key));
            var fromDraft = Scheduler.Repair(held is null ? draft : ProblemBuilder.Held(draft) ?? draft);
            schedule = Scheduler.IsBetter(warm, fromDraft, than: schedule) ? fromDraft : schedule;
        }

        return Compose(held is null ? schedule : WithBoundOf(warm, schedule));
    }

    /// <summary>Null where the search finds nothing that is worth its disturbance.</summary>
    public Plan? Improved(SearchOptions search, CancellationToken cancellation)
    {
        var warm = Warm(_situation.LastRows.GetValueOrDefault);
        var held = ProblemBuilder.Held(warm);
        var schedule = Scheduler.Solve(held ?? warm, search, cancellation);
        return schedule.IsWarmStart ? null : Compose(held is null ? schedule : WithBoundOf(warm, schedule));
    }

    /// <summary>Holding a frozen task back is our choice, so a bound may not count on it.</summary>
    private static Schedule WithBoundOf(Problem unheld, Schedule schedule) =>
        schedule with { LowerBound = Math.Min(schedule.LowerBound, Scheduler.Repair(unheld).LowerBound) };

    /// <summary>
    /// The tasks behind an overrun were timed by a guess at its end. Once that is known, they need not wait for the guess.
    /// </summary>
    private bool StartsWereGuesses() => _situation.Last?.Warnings.Any(warning =>
        warning.Code == WarningCodes.Overrun
        && !_situation.Warnings.Exists(still => (still.Order, still.Task) == (warning.Order, warning.Task))) ?? false;

    private Problem Warm(Func<TaskKey, PlanTask?> rowOf) =>
        ProblemBuilder.Warm(
            _cold, _situation, rowOf, _calm, _state.BeforeRepair is { } told ? Situation.RowsOf(told) : _situation.LastRows);

    private Plan Compose(Schedule schedule) => new PlanComposer(_situation).Compose(_state.Shop, _cold, schedule);
}
