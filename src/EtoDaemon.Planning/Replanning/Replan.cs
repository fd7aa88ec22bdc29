using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The ways from one <see cref="Situation"/> to a plan.</summary>
internal sealed class Replan
{
    private readonly PlanningState _state;
    private readonly Situation _situation;
    private readonly PlanningOptions _options;
    private readonly Dictionary<TaskKey, PlanTask> _told;
    private readonly Problem _cold;
    private readonly Lazy<Problem> _warm;
    private readonly double _calm;

    public Replan(PlanningState state, Situation situation, PlanningOptions options)
    {
        (_state, _situation, _options, _cold) = (state, situation, options, ProblemBuilder.Cold(situation, options));
        _told = state.BeforeRepair is { } told && !ReferenceEquals(told, situation.Last) ? Situation.RowsOf(told) : situation.LastRows;
        _calm = situation.Facts.Setup!.Calm ?? options.Calm;
        _warm = new Lazy<Problem>(() => Warm(situation.LastRows.GetValueOrDefault));
    }

    public Plan FromNothing(SearchOptions search, CancellationToken cancellation) => Compose(Scheduler.Solve(_cold, search, cancellation));

    public Plan Shifted() => Compose(Scheduler.Repair(_warm.Value, onlyShift: true));

    /// <summary>Its stage is optimised where it has taken over the draft.</summary>
    public Plan Repaired()
    {
        var warm = _warm.Value;
        var held = StartsWereGuesses() ? null : ProblemBuilder.Held(warm);
        var schedule = Scheduler.Repair(held ?? warm);
        var free = held is null ? schedule : schedule.WeightedLateness > 0 ? Scheduler.Repair(warm) : null;
        if (free?.WeightedLateness < schedule.WeightedLateness)
        {
            (held, schedule) = (null, free);
        }

        var stage = PlanStage.Repaired;
        if (_state.Draft is not null)
        {
            var draft = Warm(key => _situation.DraftRowOf(key) ?? _situation.LastRows.GetValueOrDefault(key));
            var fromDraft = Scheduler.Repair(held is null ? draft : ProblemBuilder.Held(draft) ?? draft);
            (schedule, stage) = Scheduler.IsBetter(warm, fromDraft, than: schedule) ? (fromDraft, PlanStage.Optimised) : (schedule, stage);
        }

        return Compose(held is null ? schedule : WithBound(schedule, free?.LowerBound)) with { Stage = stage };
    }

    /// <summary>Null where the search finds nothing that is worth its disturbance.</summary>
    public Plan? Improved(SearchOptions search, CancellationToken cancellation)
    {
        var warm = _warm.Value;
        var held = ProblemBuilder.Held(warm);
        var schedule = Scheduler.Solve(held ?? warm, search, cancellation);
        return schedule.IsWarmStart ? null : Compose(held is null ? schedule : WithBound(schedule, unheld: null));
    }

    /// <summary>Whether the facts allow or ask for anything that <paramref name="earlier"/> did not.</summary>
    public bool HasProspectsSince(Facts? earlier) =>
        earlier?.Setup is null
        || (earlier.Setup.Calm ?? _options.Calm) > _calm
        || Prospects.HaveOpened(ProblemBuilder.Cold(new Situation(earlier, _situation.Clock.Now, _situation.Last), _options), _cold);

    /// <summary>Holding a frozen task back is our choice, so a bound may not count on it.</summary>
    /// <param name="unheld">The bound without that, if it is known.</param>
    private Schedule WithBound(Schedule schedule, int? unheld) =>
        schedule with { LowerBound = Math.Min(schedule.LowerBound, unheld ?? Scheduler.LowerBound(_warm.Value, schedule)) };

    /// <summary>
    /// The tasks behind an overrun were timed by a guess at its end. Once that is known, they need not wait for the guess.
    /// </summary>
    private bool StartsWereGuesses() => _situation.Last?.Warnings.Any(warning =>
        warning.Code == WarningCodes.Overrun
        && !_situation.Warnings.Exists(still => (still.Order, still.Task) == (warning.Order, warning.Task))) ?? false;

    private Problem Warm(Func<TaskKey, PlanTask?> rowOf) => ProblemBuilder.Warm(_cold, _situation, rowOf, _calm, _told);

    private Plan Compose(Schedule schedule) => new PlanComposer(_situation).Compose(_state.Shop, _cold, schedule);
}
