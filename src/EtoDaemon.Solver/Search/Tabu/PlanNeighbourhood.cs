using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>The whole task list, with named crews. A move is judged by the true score, plus the guiding cost.</summary>
internal sealed class PlanNeighbourhood(
    CompiledProblem problem, TabuParameters parameters, SerialDecoder decoder, Evaluator evaluator, GuidingCost guide, WorkBudget budget)
    : Neighbourhood(problem, decoder, guide, budget)
{
    private readonly CompiledProblem _problem = problem;
    private readonly WorkBudget _budget = budget;
    private readonly StartOrder _startOrder = new(problem);
    private readonly Chains _shortestChains = ShortestChains(problem);
    private Solution _best = new(0);
    private bool _breaksTies;

    /// <summary>A pass leaves the solution where the search ends, which may be worse than where it began.</summary>
    /// <param name="best">Receives every schedule that beats it.</param>
    /// <param name="breaksTies">Only the score counts, down to its last level.</param>
    public void Open(Solution solution, Solution best, bool breaksTies)
    {
        Solution = solution;
        _best = best;
        _breaksTies = breaksTies;
        Reach = parameters.WholePlanReach;
        UphillStep = breaksTies ? 0 : parameters.UphillStep * _problem.TypicalDuration;
        _startOrder.Sort(solution.List, solution, _problem.Network);
        List.WorkOn(solution.Modes, _problem.Network);
        List.Load(solution.List);

        // All tasks together count for a tenth of the makespan.
        var makespan = solution.Score.Totals.Makespan;
        Guide.SetUrgencies(solution, baseUrgency: 0.1 / _problem.TaskCount);
        Guide.SetSlope(makespan / 2.0, makespan);
        Decoder.Reset();
        SetLimits(solution.Score);
        Begin();
    }

    protected override double CostChangeOfTrial(double guidingCostChange)
    {
        var score = Evaluate();
        return !_breaksTies ? score.MinutesAbove(Solution.Score) + guidingCostChange
            : score.IsBetterThan(Solution.Score) ? double.NegativeInfinity
            : double.PositiveInfinity;
    }

    protected override void OnAccepted(bool isCheapestSoFar)
    {
        Solution.Score = Evaluate();
        List.Tasks.CopyTo(Solution.List);
        _best.TakeIfBetter(Solution);
    }

    private static Chains ShortestChains(CompiledProblem problem)
    {
        var chains = new Chains(problem);
        chains.Measure(Array.ConvertAll(problem.Choices, choices => choices.MinBy(mode => problem.UsualSpan[mode])));
        return chains;
    }

    /// <summary>Trials are cut short only where nothing above the objective is to be gained.</summary>
    private void SetLimits(in Score score)
    {
        var breaksRules = score.Overspend > 0 || score.BrokenPins > 0;
        var onlyMakespanCounts = !breaksRules && score.Totals is { IsLate: false, Disturbance: 0 }
            && _problem.Objective == Objective.Makespan;
        Patience = breaksRules ? double.PositiveInfinity : parameters.WholePlanPatience * _problem.TypicalDuration;
        for (var task = 0; task < Deadlines.Length; task++)
        {
            // Only in a plain shop does the shortest chain say how much must follow a task.
            var tail = Decoder.Timing.IsPlain ? _shortestChains[task] - _problem.Shortest[task] : 0;
            Deadlines[task] = onlyMakespanCounts ? _problem.TimeAt(score.Totals.Makespan + (2 * Patience) - tail) : int.MaxValue;
        }
    }

    private Score Evaluate()
    {
        _budget.Spend(_problem.TaskCount / 8);
        return evaluator.Evaluate(Solution.Modes, Solution.Starts, Solution.Ends, Decoder.CrewChanges);
    }
}
