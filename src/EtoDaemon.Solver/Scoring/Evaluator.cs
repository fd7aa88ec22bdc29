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
    private readonly CalmParameters _parameters;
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
        CompiledProblem problem, CompiledFormerPlan former, CalmParameters parameters, Totals? repaired = null, double farPrice = 0)
    {
        _problem = problem;
        _parameters = parameters;
        _repaired = repaired;
        _disturbance = !former.IsProtectedPlan || repaired is null ? null : new Disturbance(problem, former, parameters, farPrice);
        _gainThatPaysForChange = (former.Calm ?? 0) * parameters.GainThatPaysForChange * problem.TypicalDuration;
        _totalWeight = Math.Max(1e-9, problem.Orders.Sum(order => order.Weight));
        _lightestWeight = Math.Max(1e-9, problem.Orders.Where(order => order.Due is not null).Min(order => (double?)order.Weight) ?? 1);
        _substitutes = Array.ConvertAll(problem.Modes, mode => mode.Substitutes);
        _balance = new BudgetBalance(problem.Budgets);
        _orderEnds = new int[problem.Orders.Length];
    }

    /// <summary>When each order ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FindOrderEnds(CompiledProblem problem, int[] ends, int[] orderEnds)
    {
        for (var order = 0; order < orderEnds.Length; order++)
        {
            var end = 0;
            foreach (var task in problem.TasksOf[order])
            {
                end = Branchless.Max(end, ends[task]);
            }

            orderEnds[order] = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Totals TotalsOf(CompiledProblem problem, int[] ends, int[] orderEnds)
    {
        FindOrderEnds(problem, ends, orderEnds);
        var makespan = 0;
        var flow = 0.0;
        var lateness = 0.0;
        var clockLateness = 0.0;
        for (var index = 0; index < orderEnds.Length; index++)
        {
            var order = problem.Orders[index];
            var end = orderEnds[index];
            var work = problem.WorkAt(end);
            makespan = Branchless.Max(makespan, work);
            flow += order.Weight * work;
            if (end > order.Due)
            {
                lateness += order.Weight * (work - problem.WorkAt(order.Due.Value));
                clockLateness += order.Weight * Math.Max(
                    0, (problem.Stated.OnClock?.Invoke(end) ?? end) - (order.DueOnClock ?? order.Due.Value));
            }
        }

        return new Totals(makespan, lateness, flow, clockLateness);
    }

    public Totals TotalsOf(int[] ends) => TotalsOf(_problem, ends, _orderEnds);

    /// <param name="crewChanges">For each task, the share of its crew that changed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Evaluate(int[] modes, int[] starts, int[] ends, float[] crewChanges)
    {
        var totals = TotalsOf(ends);
        var isFlow = _problem.Objective == Objective.Flow;
        var meanEnd = totals.Flow / _totalWeight;
        var (brokenPins, pinDelay) = MissedPins(modes, starts);
        _balance.Load(modes);
        var score = new Score
        {
            Overspend = _balance.Overspend,
            BrokenPins = brokenPins,
            Lateness = totals.WeightedLateness,
            ClockLateness = totals.ClockLateness,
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
        var moreOnClock = lateness == repaired.WeightedLateness ? score.Totals.ClockLateness - repaired.ClockLateness : 0;
        var minutesSooner = (repaired.Flow - score.Totals.Flow) * _orderEnds.Length / _totalWeight;
        var price = (minutesSooner >= disturbed.Changes * _gainThatPaysForChange ? 0 : disturbed.Price)
            + (disturbed.FrozenChanges * _parameters.FrozenPrice * _problem.TypicalDuration);
        return score with
        {
            Lateness = Math.Max(0, lateness - repaired.WeightedLateness),
            ClockLateness = Math.Max(0, moreOnClock),
            FrozenChanges = score.Totals.IsLessLateThan(repaired) ? 0 : disturbed.FrozenChanges,
            Cost = score.Cost + price + (_parameters.LatenessPrice * (lateness + moreOnClock) / _lightestWeight),
            Changes = disturbed.Changes,
            Totals = score.Totals with { Disturbance = price },
        };
    }

    private (int Count, double Minutes) MissedPins(int[] modes, int[] starts)
    {
        var count = 0;
        var minutes = 0.0;
        foreach (var task in _problem.PinnedTasks)
        {
            // A pin between two shifts is kept by a crew that starts as the next one opens.
            var start = starts[task];
            var pin = _problem.Releases[task];
            var delay = _problem.Modes[modes[task]].IsElapsed ? start - pin : _problem.WorkAt(start) - _problem.WorkAt(pin);
            count = count + Math.Sign(delay);
            minutes = minutes + delay;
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
