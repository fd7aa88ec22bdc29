using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Decoding;

/// <summary>Scores decoded schedules. One for each thread.</summary>
internal sealed class Fitness
{
    // In a protected plan, a minute less lateness for the lightest order is worth this many minutes of makespan or disturbance.
    private const double LatenessPrice = 20;
    private const double PinDelayPrice = 5;
    private const double Forbidden = 1e8;
    private const double BudgetRank = 1e3;

    private readonly Model _model;
    private readonly Purse _purse;
    private readonly int[] _pinned;
    private readonly int[] _substitutes;
    private readonly int[] _busyUntil;
    private readonly int[] _due;
    private readonly int[] _orderEnds;
    private readonly double[] _weight;
    private readonly double _totalWeight;
    private readonly double _latenessPrice;
    private readonly double? _repairedLateness;

    /// <param name="repairedLateness">For a search in a protected plan: the lateness that it starts from and may not exceed.</param>
    public Fitness(Model model, double? repairedLateness = null)
    {
        var (problem, orders) = (model.Problem, model.Problem.Orders);
        (_model, _purse, _repairedLateness) = (model, new Purse(model.Budgets), repairedLateness);
        _pinned = [.. Enumerable.Range(0, model.Count).Where(task => problem.Tasks[task].IsPinned)];
        _substitutes = [.. model.Modes.Select(mode => mode.Substitutes)];
        _busyUntil = [.. orders.Select(order => order.BusyUntil)];
        _due = [.. orders.Select(order => order.Due ?? int.MaxValue)];
        _weight = [.. orders.Select(order => order.Weight)];
        _totalWeight = Math.Max(1e-9, _weight.Sum());
        var lightest = orders.Where(order => order.Due is not null).Select(order => order.Weight).DefaultIfEmpty(1).Min();
        _latenessPrice = LatenessPrice / Math.Max(1e-9, lightest);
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
        var (cost, rankedLateness, disturbance) = ((isFlow ? meanEnd : makespan) + tieBreak, lateness, 0.0);
        if (Disturbance is not null)
        {
            disturbance = Disturbance.Sum(modes, ends, crewLost, farShare, out var frozenChanged);
            if (_repairedLateness is { } limit)
            {
                disturbance += frozenChanged * (lateness < limit ? _model.TypicalDuration / 8 : Forbidden);
            }

            rankedLateness = Math.Max(0, lateness - _repairedLateness ?? 0);
            cost += disturbance + (_latenessPrice * lateness);
        }

        _purse.Load(modes);
        var violation = (_purse.Excess > 0 ? BudgetRank * (1 + _purse.Excess) : 0) + BrokenPins(modes, ends, out var pinDelay);
        return new Score(violation, rankedLateness, cost + (PinDelayPrice * pinDelay))
        {
            Makespan = makespan,
            WeightedLateness = lateness,
            Flow = flow,
            Disturbance = disturbance,
            TieBreak = tieBreak,
            IsOverBudget = _purse.Excess > 0,
        };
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
