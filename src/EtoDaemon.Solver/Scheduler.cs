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

        var bounds = BoundsForRepair(former);
        Schedule Repaired(CompiledFormerPlan from, bool holds) =>
            new WarmStart(_problem, from, TimingFor(from, holds), bounds, _parameters).Repair();

        var repaired = Repaired(former, holdsFrozen);
        if (holdsFrozen && repaired.Totals.IsLate && !former.HeldReleases().SequenceEqual(_problem.Releases)
            && Repaired(former, holds: false) is var unheld && unheld.Totals.IsLessLateThan(repaired.Totals))
        {
            repaired = unheld;
            holdsFrozen = false;
        }

        var schedules = new Schedules(_problem, former, new Timing(_problem), _parameters);
        var fromDraft = draft is null ? null : Repaired(Compile(draft), holdsFrozen) with { IsDraft = true };
        return Stated(fromDraft is not null && schedules.IsBetter(fromDraft, repaired, _parameters.Calm.FarPrice)
            ? fromDraft
            : repaired, schedules, bounds);
    }

    /// <summary>Every worker keeps their tasks and their sequence, whatever that costs.</summary>
    public Schedule Shift(FormerPlan plan, bool holdsFrozen = true)
    {
        var former = Compile(plan);
        if (former.IsEmpty)
        {
            return Solve(new SearchOptions());
        }

        var bounds = BoundsForRepair(former);
        var timing = TimingFor(former, holdsFrozen);
        return Stated(new WarmStart(_problem, former, timing, bounds, _parameters)
            .Shift(), new Schedules(_problem, former, timing, _parameters), bounds);
    }

    /// <summary>Searches, from the last plan if there is one. The schedule is never worse than the one that no budget gives.</summary>
    public Schedule Solve(SearchOptions options, FormerPlan? plan = null, CancellationToken cancellation = default)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var former = Compile(plan is null ? null : plan with { KeepsGaps = true });
        var schedules = new Schedules(_problem, former, TimingFor(former, holdsFrozen: true), _parameters);
        var relief = new SubstituteRelief(_problem, former, schedules, _parameters);
        var bounds = new LowerBounds(_problem, _parameters.Relaxation, isWarm: !former.IsEmpty);
        var unsearched = former.IsEmpty ? null : new WarmStart(_problem, former, schedules.Timing, bounds, _parameters).Repair();
        var parameters = unsearched?.Totals.IsLate == true && former.HasNewOrder ? _parameters.AfterRushOrder() : _parameters;
        var search = new ParallelSearch(
            _problem, former, schedules, bounds, parameters, unsearched is null ? null : schedules.SolutionOf(unsearched));
        var first = search.FirstSolution();
        unsearched = unsearched is null ? search.Finish(first) : unsearched with { IsWarmStart = true };

        var budget = new WorkBudget(options, startedAt, cancellation);
        if (budget.IsSpent || _problem.TaskCount == 0)
        {
            return Stated(relief.Apply(unsearched), schedules, bounds);
        }

        bounds.Refine(budget.Expected);
        var kept = relief.Apply(unsearched);
        var (best, work) = search.Run(first, options, startedAt, cancellation);
        var found = relief.Apply(search.Finish(best));
        var chosen = schedules.IsBetter(found, kept, _parameters.Calm.FarPrice) ? found
            : former.IsProtectedPlan ? new BetterBeginning(_problem, former, schedules, bounds, _parameters).TakeFrom(found, kept) ?? kept
            : kept;
        return Stated(chosen, schedules, bounds) with { Work = work };
    }

    private Schedule Stated(Schedule schedule, Schedules schedules, LowerBounds bounds) =>
        StatedModes.ToStated(_problem, schedule) with { LowerBound = bounds.MakespanFor(schedules.ScoreOf(schedule)) };

    private CompiledFormerPlan Compile(FormerPlan? plan) => new(_problem, StatedModes.ToCompiled(_problem, plan));

    /// <summary>With own hours the relaxation proves no bound, and its prices matter only where a mode is to be chosen.</summary>
    private LowerBounds BoundsForRepair(CompiledFormerPlan former)
    {
        var relaxes = !_problem.Workforce.HasOwnHours || _problem.Budgets.CanBind || former.Modes.Contains(CompiledFormerPlan.NoMode);
        return new LowerBounds(_problem, relaxes ? _parameters.Relaxation : new() { MostRelaxationRounds = 0 }, isWarm: true);
    }

    /// <summary>Holding a frozen task back is a choice, so the bounds never count on it.</summary>
    private Timing TimingFor(CompiledFormerPlan former, bool holdsFrozen) =>
        new(_problem, _problem.Network, holdsFrozen ? former.HeldReleases() : _problem.Releases);
}
