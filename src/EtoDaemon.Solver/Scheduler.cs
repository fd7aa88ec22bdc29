using System.Diagnostics;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Repair;
using EtoDaemon.Solver.Search;

namespace EtoDaemon.Solver;

/// <summary>The way into the solver. It compiles a problem once, for any number of repairs and searches.</summary>
internal sealed class Scheduler(Problem problem, SearchParameters? parameters = null)
{
    private readonly CompiledProblem _problem = new(problem);
    private readonly SearchParameters _parameters = parameters ?? SearchParameters.Default;

    /// <summary>Fits the last plan to the problem, without a search. Where no task was in it, this builds a first schedule.</summary>
    /// <param name="draft">An unpublished plan, which is taken over where it is still better.</param>
    /// <param name="holdsFrozen">Frozen tasks start no sooner than their crews were told, unless that cuts lateness.</param>
    public Schedule Repair(FormerPlan plan, FormerPlan? draft = null, bool holdsFrozen = true)
    {
        var former = Compile(plan);
        if (former.IsEmpty)
        {
            return Solve(new SearchOptions());
        }

        // With teams the relaxation proves no bound, and its prices matter only where a mode is to be chosen.
        var needsRelaxation = _problem.Workforce.Teams is null || _problem.Budgets.CanBind
            || former.Modes.Contains(CompiledFormerPlan.NoMode);
        var bounds = new LowerBounds(_problem, needsRelaxation ? _parameters : _parameters with { MostRelaxationRounds = 0 }, isWarm: true);
        Schedule Repaired(CompiledFormerPlan from)
        {
            var (solution, schedule) = new WarmStart(_problem, from, TimingFor(from, holdsFrozen), bounds, _parameters).Repair();
            return schedule with { LowerBound = bounds.MakespanFor(solution.Score) };
        }

        var repaired = Repaired(former);
        if (holdsFrozen && repaired.WeightedLateness > 0 && !former.HeldReleases().SequenceEqual(_problem.Releases))
        {
            holdsFrozen = false;
            var unheld = Repaired(former);
            (repaired, holdsFrozen) = unheld.WeightedLateness < repaired.WeightedLateness ? (unheld, false) : (repaired, true);
        }

        var fromDraft = draft is null ? null : Repaired(Compile(draft));
        var takesDraft =
            fromDraft is not null && new Schedules(_problem, former, new Timing(_problem), _parameters).IsBetter(fromDraft, repaired);
        return StatedModes.ToStated(_problem, takesDraft ? fromDraft! with { IsDraft = true } : repaired);
    }

    /// <summary>Every worker keeps their tasks and their sequence, whatever that costs.</summary>
    public Schedule Shift(FormerPlan plan)
    {
        var (former, bounds) = (Compile(plan), new LowerBounds(_problem, _parameters, isWarm: true));
        if (former.IsEmpty)
        {
            return Solve(new SearchOptions());
        }

        var (solution, schedule) = new WarmStart(_problem, former, new Timing(_problem), bounds, _parameters).Shift();
        return StatedModes.ToStated(_problem, schedule) with { LowerBound = bounds.MakespanFor(solution.Score) };
    }

    /// <summary>
    /// Searches, from the last plan if there is one, and returns nothing worse than that. The schedule is feasible even with no budget.
    /// </summary>
    public Schedule Solve(SearchOptions options, FormerPlan? plan = null, CancellationToken cancellation = default)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var former = Compile(plan);
        var timing = TimingFor(former, holdsFrozen: true);
        var schedules = new Schedules(_problem, former, timing, _parameters);
        var bounds = new LowerBounds(_problem, _parameters, !former.IsEmpty, new WorkBudget(options, startedAt, cancellation).Expected);
        var (warmStart, unchanged) = former.IsEmpty ? default : new WarmStart(_problem, former, timing, bounds, _parameters).Reproduce();

        var parameters = unchanged?.WeightedLateness > 0 && former.HasNewOrder ? _parameters.AfterRushOrder() : _parameters;
        var search = new ParallelSearch(_problem, former, schedules, bounds, parameters, warmStart);
        var (best, placements) = search.Run(options, startedAt, cancellation);
        var schedule = schedules.Finish(best, schedules.NewDecoder(search.NamesUntil, WorkBudget.None));
        if (unchanged is not null)
        {
            schedule = schedules.CloseGaps(schedule);
            schedule = schedules.IsBetter(schedule, than: unchanged)
                ? schedule
                : new BetterBeginning(_problem, former, timing, bounds, _parameters).TakeFrom(schedule, kept: unchanged)
                    ?? unchanged with { IsWarmStart = true };
        }

        schedule = StatedModes.ToStated(_problem, schedules.WithFewestSubstitutes(schedule));
        return schedule with { LowerBound = bounds.MakespanFor(best.Score), Placements = placements };
    }

    private CompiledFormerPlan Compile(FormerPlan? plan) => new(_problem, StatedModes.ToCompiled(_problem, plan));

    /// <summary>Holding a frozen task back is a choice, so the bounds never count on it.</summary>
    private Timing TimingFor(CompiledFormerPlan former, bool holdsFrozen) =>
        new(_problem, _problem.Network, holdsFrozen ? former.HeldReleases() : _problem.Releases);
}
