using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Critical ratios for the <see cref="Dispatcher"/>: the time that a task's order still needs, over the time that it has left.
/// Serving the highest first keeps every order moving, so that none is left to finish alone in an idle shop.
/// </summary>
internal sealed class CriticalRatios(CompiledProblem model, LowerBounds outlook, ListBuilder builder, Rng random)
{
    // A dispatched schedule ends about this far above the bound.
    private const double Stretch = 1.055;

    // An order needs the longer of its chain and its own load, and this share of the shorter.
    private const double ShorterShare = 0.06;

    // Ratios of orders that will be late rise towards this.
    private const double Highest = 1.75;

    private readonly double[] _resourceLoad = new double[model.Problem.Resources.Count];
    private readonly int[] _bottleneck = new int[model.TasksOf.Length];
    private readonly double[] _orderLoad = new double[model.TasksOf.Length];
    private readonly double[] _due = new double[model.TasksOf.Length];
    private readonly double[] _taskLoad = new double[model.Count];
    private readonly double[] _taskWork = new double[model.Count];
    private readonly double _horizon = Stretch * outlook.MakespanBound;
    private double _workLeft;
    private double _minutesPerWork;

    /// <summary>The price of a minute of an average task.</summary>
    public double MeanRate { get; private set; }

    /// <param name="noise">From 0 to 1: how much each order's safety margin varies.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int[] modes, Prices prices, double noise)
    {
        builder.MeasureChains(modes);
        FindBottlenecks(modes);
        var (work, minutes) = (1e-9, 1.0);
        for (var task = 0; task < model.Count; task++)
        {
            var (mode, resource) = (model.Modes[modes[task]], _bottleneck[model.OrderOf[task]]);
            _taskLoad[task] = resource < 0 ? 0 : LoadOf(mode, resource, mode.UnitsOf(resource));
            work += _taskWork[task] = prices.Rate[modes[task]] * mode.Duration;
            minutes += mode.Duration;
        }

        (_workLeft, _minutesPerWork, MeanRate) = (work, _horizon / work, work / minutes);
        for (var order = 0; order < _due.Length; order++)
        {
            _due[order] = model.Problem.Orders[order].Due - random.Around(model.TypicalDuration, 1 + noise) ?? double.MaxValue;
        }
    }

    public void Placed(int task)
    {
        _orderLoad[model.OrderOf[task]] -= _taskLoad[task];
        _workLeft -= _taskWork[task];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(ReadOnlySpan<int> tasks, int now, double[] ratios)
    {
        var left = Math.Max(1, Math.Max(_horizon - now, _minutesPerWork * _workLeft));
        foreach (var task in tasks)
        {
            var (chain, load) = ((double)builder.Chains[task], _orderLoad[model.OrderOf[task]]);
            ratios[task] = chain > load ? chain + (ShorterShare * load) : load + (ShorterShare * chain);
            left = ratios[task] > left ? ratios[task] : left;
        }

        foreach (var task in tasks)
        {
            var (needed, toDue) = (ratios[task], _due[model.OrderOf[task]] - now);
            ratios[task] = toDue >= left ? needed / left
                : needed < toDue ? needed / toDue
                : Highest - ((Highest - 1) * model.TypicalDuration / (model.TypicalDuration + needed - toDue));
        }
    }

    private double LoadOf(Mode mode, int resource, int units) => (double)units * mode.Duration / model.Problem.Resources[resource].Capacity;

    /// <summary>For each order, the busiest of its own resources: its floor space, as a rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBottlenecks(int[] modes)
    {
        Array.Clear(_resourceLoad);
        Array.Clear(_orderLoad);
        Array.Fill(_bottleneck, -1);
        foreach (var mode in modes)
        {
            foreach (var (resource, units) in model.Modes[mode].Demands)
            {
                var load = _resourceLoad[resource] += LoadOf(model.Modes[mode], resource, units);
                if (model.Problem.Resources[resource].Order is { } order && load > _orderLoad[order])
                {
                    (_orderLoad[order], _bottleneck[order]) = (load, resource);
                }
            }
        }
    }
}
