using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Scoring;

/// <summary>The repaired plan that a search in a protected plan starts from. Its lateness may not be exceeded.</summary>
internal readonly record struct Baseline(double Lateness, double Flow)
{
    public static Baseline Of(Schedule schedule) => new(schedule.WeightedLateness, schedule.Flow);
}

/// <summary>Scores decoded schedules. One for each thread.</summary>
internal sealed class Evaluator
{
    // In a protected plan, a minute less lateness for the lightest order is worth this many minutes of makespan or disturbance.
    private const double LatenessPrice = 20;
    private const double PromisedLatenessPrice = 0.7;
    private const double PinDelayPrice = 5;
    private const double Forbidden = 1e8;
    private const double BudgetRank = 1e3;

    private readonly CompiledProblem _model;
    private readonly BudgetBalance _purse;
    private readonly int[] _pinned;
    private readonly int[] _substitutes;
    private readonly int[] _busyUntil;
    private readonly int[] _due;
    private readonly int[] _orderEnds;
    private readonly double[] _weight;
    private readonly double _totalWeight;
    private readonly double _lightestWeight;
    private readonly Baseline? _baseline;

    public Evaluator(CompiledProblem model, Baseline? baseline = null)
    {
        var (problem, orders) = (model.Problem, model.Problem.Orders);
        (_model, _purse, _baseline) = (model, new BudgetBalance(model.Budgets), baseline);
        _pinned = [.. Enumerable.Range(0, model.Count).Where(task => problem.Tasks[task].IsPinned)];
        _substitutes = [.. model.Modes.Select(mode => mode.Substitutes)];
        _busyUntil = [.. orders.Select(order => order.BusyUntil)];
        _due = [.. orders.Select(order => order.Due ?? int.MaxValue)];
        _weight = [.. orders.Select(order => order.Weight)];
        _totalWeight = Math.Max(1e-9, _weight.Sum());
        _lightestWeight = Math.Max(1e-9, orders.Where(order => order.Due is not null).Min(order => (double?)order.Weight) ?? 1);
        _orderEnds = new int[orders.Count];
        Disturbance = problem.Calm is { } calm ? new Disturbance(model, calm) : null;
    }

    public Disturbance? Disturbance { get; }

    public double WeightShare(int order) => _weight[order] / _totalWeight;

    /// <summary>Scores a finished schedule with all of its disturbance.</summary>
    public Score Judge(Schedule schedule, bool isRepair = false)
    {
        int[] modes = [.. schedule.Modes.Select((mode, task) => _model.FirstMode[task] + mode)];
        int[] ends = [.. schedule.Starts.Select((start, task) => start + _model.Duration[modes[task]])];
        var crewLost = schedule.Crews.Select((crew, task) =>
        {
            var former = _model.Workforce.Preferred[task];
            var kept = crew.Count(former.Contains);
            return kept == crew.Length && kept == former.Length ? 0 : 1 - ((float)kept / (crew.Length + former.Length - kept));
        });
        return Rate(modes, ends, [.. crewLost], isRepair ? Disturbance.FarShareInRepair : Disturbance.FarShare);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Rate(int[] modes, int[] ends, float[] crewLost, double farShare = 0)
    {
        var (orderEnds, orderOf, substitutes) = (_orderEnds, _model.OrderOf, 0);
        _busyUntil.CopyTo(orderEnds, 0);
        for (var task = 0; task < modes.Length; task++)
        {
            orderEnds[orderOf[task]] = Branchless.Max(orderEnds[orderOf[task]], ends[task]);
            substitutes += _substitutes[modes[task]];
        }

        var (makespan, lateness, flow) = (0, 0.0, 0.0);
        for (var order = 0; order < orderEnds.Length; order++)
        {
            makespan = Branchless.Max(makespan, orderEnds[order]);
            flow += _weight[order] * orderEnds[order];
            lateness += orderEnds[order] > _due[order] ? _weight[order] * (orderEnds[order] - _due[order]) : 0;
        }

        // Ties go to orders that finish early, then to crews without substitutes.
        var meanEnd = flow / _totalWeight;
        var isFlow = _model.Problem.Objective == Objective.Flow;
        var tieBreak = (isFlow ? 1e-3 * makespan / (makespan + meanEnd + 1) : 0.9 * meanEnd / (makespan + 1)) + (2e-7 * substitutes);
        var (rankedLateness, latenessPrice, disturbance) = (lateness, 0.0, 0.0);
        if (Disturbance is not null)
        {
            var upset = Disturbance.Measure(modes, ends, crewLost, farShare);
            (rankedLateness, latenessPrice) = (Math.Max(0, lateness - _baseline?.Lateness ?? 0), LatenessPrice);
            (disturbance, tieBreak) = (PriceOf(upset, lateness, flow), tieBreak + (1e-5 * upset.Changes));
        }

        _purse.Load(modes);
        var brokenPins = BrokenPins(modes, ends, out var pinDelay);
        var violation = (_purse.Excess > 0 ? BudgetRank * (1 + _purse.Excess) : 0) + brokenPins;
        var cost = (isFlow ? meanEnd : makespan) + tieBreak + disturbance + (PinDelayPrice * pinDelay);
        return new Score(violation, rankedLateness, cost + (latenessPrice * lateness / _lightestWeight))
        {
            Promise = cost + (PromisedLatenessPrice * lateness / _lightestWeight),
            Makespan = makespan,
            WeightedLateness = lateness,
            Flow = flow,
            Disturbance = disturbance,
            TieBreak = tieBreak,
            IsOverBudget = _purse.Excess > 0,
            BrokenPins = brokenPins,
        };
    }

    /// <summary>
    /// Orders that end much sooner pay for the changes that it takes, so that none waits for one worker while others are idle.
    /// They never pay for a longer makespan.
    /// </summary>
    private double PriceOf(Upset upset, double lateness, double flow)
    {
        if (_baseline is not { } baseline)
        {
            return upset.Price;
        }

        var sooner = (baseline.Flow - flow) * _weight.Length / _totalWeight;
        return (sooner >= upset.Changes * Disturbance!.Worth ? 0 : upset.Price)
            + (upset.FrozenChanged * (lateness < baseline.Lateness ? _model.TypicalDuration / 8 : Forbidden));
    }

    private int BrokenPins(int[] modes, int[] ends, out double delay)
    {
        var broken = 0;
        delay = 0;
        foreach (var task in _pinned)
        {
            var late = ends[task] - _model.Duration[modes[task]] - _model.Release[task];
            (broken, delay) = (broken + Math.Sign(late), delay + late);
        }

        return broken;
    }
}
