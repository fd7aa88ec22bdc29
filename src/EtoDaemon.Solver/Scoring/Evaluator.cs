using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Scoring;

/// <summary>
/// Works out the <see cref="Score"/> of a schedule, and changes nothing. It has scratch space, so each thread needs its own.
/// </summary>
internal sealed class Evaluator
{
    private readonly CompiledProblem _problem;
    private readonly SearchParameters _parameters;
    private readonly Disturbance? _disturbance;
    private readonly Totals? _repaired;
    private readonly double _gainThatPaysForChange;
    private readonly double _totalWeight;
    private readonly double _lightestWeight;
    private readonly int[] _substitutes;
    private readonly BudgetBalance _balance;
    private readonly int[] _orderEnds;

    /// <param name="repaired">Of the plan to beat. Without it, disturbance does not count.</param>
    /// <param name="farPrice">See <see cref="Disturbance"/>. A search passes 0, to move freely; the decision to publish does not.</param>
    public Evaluator(
        CompiledProblem problem, CompiledFormerPlan former, SearchParameters parameters, Totals? repaired = null, double farPrice = 0)
    {
        (_problem, _parameters, _repaired) = (problem, parameters, repaired);
        _disturbance = !former.IsProtectedPlan || repaired is null ? null : new Disturbance(problem, former, parameters, farPrice);
        _gainThatPaysForChange = (former.Calm ?? 0) * parameters.GainThatPaysForChange * problem.TypicalDuration;
        _totalWeight = Math.Max(1e-9, problem.Orders.Sum(order => order.Weight));
        _lightestWeight = Math.Max(1e-9, problem.Orders.Where(order => order.Due is not null).Min(order => (double?)order.Weight) ?? 1);
        _substitutes = Array.ConvertAll(problem.Modes, mode => mode.Substitutes);
        (_balance, _orderEnds) = (new BudgetBalance(problem.Budgets), new int[problem.Orders.Length]);
    }

    /// <summary>When each order ends, its running tasks included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FindOrderEnds(CompiledProblem problem, int[] ends, int[] orderEnds)
    {
        for (var order = 0; order < orderEnds.Length; order++)
        {
            var end = problem.Orders[order].BusyUntil;
            foreach (var task in problem.TasksOf[order])
            {
                end = Branchless.Max(end, ends[task]);
            }

            orderEnds[order] = end;
        }
    }

    /// <param name="crewChanges">For each task, the share of its crew that changed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Evaluate(int[] modes, int[] starts, int[] ends, float[] crewChanges)
    {
        var totals = TotalsOf(ends);
        var (isFlow, meanEnd) = (_problem.Objective == Objective.Flow, totals.Flow / _totalWeight);
        var (brokenPins, pinDelay) = MissedPins(modes, starts);
        _balance.Load(modes);
        var score = new Score
        {
            Overspend = _balance.Overspend,
            BrokenPins = brokenPins,
            Lateness = totals.WeightedLateness,
            Cost = (isFlow ? meanEnd : totals.Makespan) + (_parameters.PinDelayPrice * pinDelay),
            OtherObjective = isFlow ? totals.Makespan : meanEnd,
            Substitutes = SubstitutesIn(modes),
            Totals = totals,
        };
        return _disturbance is null ? score : WithDisturbance(score, _disturbance.Measure(modes, starts, crewChanges), _repaired!.Value);
    }

    /// <summary>In a protected plan lateness may not grow, but a cut in it has a price like any other gain.</summary>
    private Score WithDisturbance(in Score score, Disturbed disturbed, Totals repaired)
    {
        var lateness = score.Totals.WeightedLateness;
        var cutsLateness = lateness < repaired.WeightedLateness;
        var minutesSooner = (repaired.Flow - score.Totals.Flow) * _orderEnds.Length / _totalWeight;
        var price = (minutesSooner >= disturbed.Changes * _gainThatPaysForChange ? 0 : disturbed.Price)
            + (disturbed.FrozenChanges * _parameters.FrozenPrice * _problem.TypicalDuration);
        return score with
        {
            Lateness = Math.Max(0, lateness - repaired.WeightedLateness),
            FrozenChanges = cutsLateness ? 0 : disturbed.FrozenChanges,
            Cost = score.Cost + price + (_parameters.LatenessPrice * lateness / _lightestWeight),
            Changes = disturbed.Changes,
            Totals = score.Totals with { Disturbance = price },
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Totals TotalsOf(int[] ends)
    {
        FindOrderEnds(_problem, ends, _orderEnds);
        var (makespan, lateness, flow) = (0, 0.0, 0.0);
        for (var index = 0; index < _orderEnds.Length; index++)
        {
            var (order, end) = (_problem.Orders[index], _problem.WorkAt(_orderEnds[index]));
            makespan = Branchless.Max(makespan, end);
            lateness += order.Due is { } due ? order.Weight * Math.Max(0, end - _problem.WorkAt(due)) : 0;
            flow += order.Weight * end;
        }

        return new Totals(makespan, lateness, flow);
    }

    private (int Count, double Minutes) MissedPins(int[] modes, int[] starts)
    {
        var (count, minutes) = (0, 0.0);
        foreach (var task in _problem.PinnedTasks)
        {
            // A pin between two shifts is kept by a crew that starts as the next one opens.
            var (start, pin) = (starts[task], _problem.Releases[task]);
            var delay = _problem.Modes[modes[task]].IsElapsed ? start - pin : _problem.WorkAt(start) - _problem.WorkAt(pin);
            (count, minutes) = (count + Math.Sign(delay), minutes + delay);
        }

        return (count, minutes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SubstitutesIn(int[] modes)
    {
        var substitutes = 0;
        foreach (var mode in modes)
        {
            substitutes += _substitutes[mode];
        }

        return substitutes;
    }
}
