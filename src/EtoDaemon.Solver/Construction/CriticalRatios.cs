using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// For the <see cref="Dispatcher"/>: the time that a task's chain still needs, over the time that its order has left.
/// Serving the highest first keeps every order moving, so that none is left to finish alone in an idle shop.
/// </summary>
internal sealed class CriticalRatios(CompiledProblem problem, LowerBounds bounds, SearchParameters parameters, Rng random)
{
    private readonly Chains _chains = new(problem);
    private readonly double[] _ratios = new double[problem.TaskCount];
    private readonly double[] _work = new double[problem.TaskCount];
    private readonly Chains _chainsToDue = new(problem);
    private readonly int[] _afterOrder = new int[problem.Orders.Length];
    private readonly double _horizon = parameters.Construction.MakespanOverBound * bounds.Estimate;
    private double _workLeft;
    private double _minutesPerWork;

    /// <summary>The price of a minute of an average task.</summary>
    public double MeanRate { get; private set; }

    public double this[int task] => _ratios[task];

    /// <param name="noise">From 0 to 1: how much each order's margin before its due date varies.</param>
    /// <param name="ends">
    /// Of a schedule to improve on. Its late orders aim a little before their ends there, and so keep their turns.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int[] modes, double noise, int[]? ends)
    {
        _chains.Measure(modes);
        var work = 1e-9;
        var minutes = 1.0;
        for (var task = 0; task < modes.Length; task++)
        {
            work += _work[task] = bounds.Prices.Rate[modes[task]] * problem.UsualSpan[modes[task]];
            minutes += problem.UsualSpan[modes[task]];
        }

        _workLeft = work;
        _minutesPerWork = _horizon / work;
        MeanRate = work / minutes;

        // Counting back from every due date, across orders too, makes a feeding order as urgent as those that wait for it.
        for (var order = 0; order < _afterOrder.Length; order++)
        {
            _afterOrder[order] = problem.Orders[order].Due is { } due
                ? (int)random.Around(problem.TypicalDuration, 1 + noise) - AimOf(order, problem.WorkAt(due), ends)
                : -2 * Problem.MaxMinutes;
        }

        _chainsToDue.Measure(modes, _afterOrder);
    }

    public void NotePlaced(int task) => _workLeft -= _work[task];

    /// <param name="now">In working minutes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(ReadOnlySpan<int> tasks, int now)
    {
        var toPlanEnd = Math.Max(1, Math.Max(_horizon - now, _minutesPerWork * _workLeft));
        foreach (var task in tasks)
        {
            toPlanEnd = _chains[task] > toPlanEnd ? _chains[task] : toPlanEnd;
        }

        var highest = parameters.Dispatch.HighestRatio;
        var typical = problem.TypicalDuration;
        foreach (var task in tasks)
        {
            var needed = (double)_chains[task];
            var latestStart = -_chainsToDue[task];
            var toDue = latestStart + needed - now;
            _ratios[task] = toDue >= toPlanEnd ? needed / toPlanEnd
                : needed < toDue ? needed / toDue
                : highest - ((highest - 1) * typical / (typical + needed - toDue));
        }
    }

    private int AimOf(int order, int due, int[]? ends)
    {
        var end = due;
        foreach (var task in ends is null ? [] : problem.TasksOf[order])
        {
            end = Math.Max(end, problem.WorkAt(ends![task]));
        }

        return end <= due ? due : Math.Max(due, (int)(end * (1 - (parameters.Dispatch.LateOrderGain * random.Fraction()))));
    }
}
