using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>
/// A Lagrangian relaxation that ignores when tasks run. It chooses fractions of modes so that paths, load limits and budgets all allow
/// a short makespan. In each round the limits that bind get larger multipliers, and the fractions move towards the modes that are
/// cheapest under them (the Frank–Wolfe method). Every round proves a lower bound, and the multipliers price each mode for the search.
/// </summary>
internal sealed class Relaxation
{
    private const int RoundsPerMeanBound = 8;

    private readonly CompiledProblem _problem;
    private readonly LoadLimits _limits;
    private readonly SoftPaths _paths;
    private readonly Multipliers _current;
    private readonly Multipliers _mean;
    private readonly double[] _share;
    private readonly double[] _duration;
    private readonly double[] _limitPrice;
    private readonly double[] _overspendSoFar;

    // Limits and orders compete for weight within a group. For the makespan there is one; for flow, the shop and each order.
    private readonly double[] _groupPeak;
    private readonly double[] _groupSum;
    private readonly double[] _groupWeight;
    private readonly int[] _groupOfOrder;
    private readonly int[] _groupOfLimit;

    private readonly bool[] _isSampled;
    private readonly int[] _cheapest;
    private readonly double[] _load;
    private readonly double[] _cheapestLoad;
    private readonly double _scale;
    private int _round;

    /// <param name="scale">A rough makespan.</param>
    /// <param name="shopShare">
    /// Null prices the makespan. Otherwise each order's own end is priced by its weight, and this share goes to the shop's resources;
    /// that suits the flow objective and proves nothing.
    /// </param>
    public Relaxation(CompiledProblem problem, LoadLimits limits, int[] heads, double scale, double? shopShare = null)
    {
        var orders = problem.Orders;
        _problem = problem;
        _limits = limits;
        _paths = new SoftPaths(problem, heads);
        _scale = Math.Max(1, scale);
        _current = new Multipliers(problem, limits);
        _mean = new Multipliers(problem, limits);
        _share = new double[problem.Modes.Length];
        _duration = new double[problem.TaskCount];
        _limitPrice = new double[limits.Count];
        _cheapest = new int[problem.TaskCount];
        _load = new double[limits.Count];
        _cheapestLoad = new double[limits.Count];
        _overspendSoFar = new double[problem.Budgets.Caps.Length];
        _isSampled = [.. problem.Tasks.Select(task => task.ModesAreSampled)];

        var totalWeight = Math.Max(1e-9, orders.Sum(order => order.Weight));
        _groupWeight = shopShare is { } share ? [share, .. orders.Select(order => (1 - share) * order.Weight / totalWeight)] : [1];
        _groupOfOrder = [.. orders.Select((_, order) => shopShare is null ? 0 : order + 1)];
        _groupOfLimit =
        [
            .. limits.ResourceOf.Select(resource => problem.Resources[resource].Order is { } order ? _groupOfOrder[order] : 0),
        ];
        _groupPeak = new double[_groupWeight.Length];
        _groupSum = new double[_groupWeight.Length];
        foreach (var choices in problem.Choices)
        {
            Array.ForEach(choices, mode => _share[mode] = 1.0 / choices.Length);
        }
    }

    /// <summary>No schedule within the budgets is shorter.</summary>
    public double Bound { get; private set; }

    /// <param name="softness">How far below the tightest limit another still gets weight, as a share of the makespan.</param>
    /// <param name="leeway">How far one round may lift a limit above the tightest, in softnesses.</param>
    public void Iterate(double softness, double leeway)
    {
        _round++;
        MeasureLoads();

        // Multipliers that are sharper than the step would make the fractions swing from side to side.
        softness = Math.Max(softness, 2.0 / (_round + 2)) * _scale;
        UpdateMultipliers(softness);
        UpdateBudgetMultipliers();
        _mean.MoveTowards(_current, 3.0 / (_round + 2));
        Bound = Math.Max(Bound, ChooseCheapestModes(_current));
        MoveShares(SafeStep(2.0 / (_round + 2), leeway * softness));
        if (_round % RoundsPerMeanBound == 0)
        {
            Bound = Math.Max(Bound, ChooseCheapestModes(_mean));
        }
    }

    public Prices Prices(RelaxationParameters parameters)
    {
        var rate = new double[_share.Length];
        var fee = new double[_share.Length];
        var workers = Math.Max(1, _problem.Workforce.Count);
        _limits.SumPrices(_mean.Limit, _limitPrice);

        // Work that was released early still competes with later work, so it pays the resource's whole price.
        for (var limit = _limits.Count - 2; limit >= 0; limit--)
        {
            _limitPrice[limit] = _limitPrice[_limits.ResourceOf[limit] == _limits.ResourceOf[limit + 1] ? limit + 1 : limit];
        }

        for (var task = 0; task < _problem.TaskCount; task++)
        {
            for (var mode = _problem.FirstMode[task]; mode < _problem.FirstMode[task + 1]; mode++)
            {
                var crew = _problem.Lineups[mode].Heads + (parameters.SubstitutePrice * _problem.Modes[mode].Substitutes);
                rate[mode] = _mean.Path[task] + LoadRate(mode) + (parameters.LabourPrice * crew / workers);
                fee[mode] = Fee(_mean, mode);
            }
        }

        var ofUnit = new double[_problem.Resources.Length];
        for (var limit = 0; limit < _limits.Count; limit++)
        {
            ofUnit[_limits.ResourceOf[limit]] = _limitPrice[limit] / _problem.Resources[_limits.ResourceOf[limit]].Capacity;
        }

        return new Prices(rate, fee, [.. _share], ofUnit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureLoads()
    {
        Array.Clear(_current.Limit);
        Array.Clear(_current.Budget);
        for (var task = 0; task < _problem.TaskCount; task++)
        {
            _duration[task] = 0;
            foreach (var mode in _problem.Choices[task])
            {
                var time = _share[mode] * _problem.LeastWork[mode];
                _duration[task] += time;
                foreach (var (limit, share) in _limits.SharesOf[mode])
                {
                    _current.Limit[limit] += share * time;
                }

                foreach (var (budget, amount) in _problem.Budgets.SpendsOf[mode])
                {
                    _current.Budget[budget] += _share[mode] * amount;
                }
            }
        }

        _limits.SpreadLoad(_current.Limit);
    }

    /// <summary>Turns the loads in <see cref="_current"/> into multipliers, by a soft maximum within each group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateMultipliers(double softness)
    {
        var limits = _current.Limit;
        var ends = _paths.OrderEnds(_duration);
        Array.Clear(_groupPeak);
        Array.Clear(_groupSum);
        for (var limit = 0; limit < limits.Length; limit++)
        {
            _load[limit] = limits[limit] += _limits.Constant[limit];
            _groupPeak[_groupOfLimit[limit]] = Math.Max(_groupPeak[_groupOfLimit[limit]], limits[limit]);
        }

        for (var order = 0; order < ends.Length; order++)
        {
            _groupPeak[_groupOfOrder[order]] = Math.Max(_groupPeak[_groupOfOrder[order]], ends[order]);
        }

        Soften(limits, _groupOfLimit, softness);
        Soften(ends, _groupOfOrder, softness);
        Normalise(limits, _groupOfLimit);
        Normalise(ends, _groupOfOrder);
        _current.PathConstant = _paths.SpreadBack(ends, _duration, softness / 4, _current.Path);
    }

    /// <summary>A budget's price climbs while it is overspent and decays while it is not. The clamps only keep it finite.</summary>
    private void UpdateBudgetMultipliers()
    {
        var budgets = _problem.Budgets;
        for (var budget = 0; budget < _current.Budget.Length; budget++)
        {
            var overspend = (_current.Budget[budget] - budgets.Caps[budget]) / budgets.Range[budget];
            var level = _overspendSoFar[budget] = Math.Clamp(_overspendSoFar[budget] + overspend, -12, 6);
            var natural = _scale * budgets.Spenders[budget].Length / _problem.TaskCount / budgets.Range[budget];
            _current.Budget[budget] = natural * Math.Exp(level + Math.Clamp(10 * overspend, -3, 3) - 1);
        }
    }

    private void Soften(double[] values, int[] groupOf, double softness)
    {
        for (var index = 0; index < values.Length; index++)
        {
            _groupSum[groupOf[index]] += values[index] = Math.Exp((values[index] - _groupPeak[groupOf[index]]) / softness);
        }
    }

    private void Normalise(double[] values, int[] groupOf)
    {
        for (var index = 0; index < values.Length; index++)
        {
            values[index] *= values[index] > 0 ? _groupWeight[groupOf[index]] / _groupSum[groupOf[index]] : 0;
        }
    }

    /// <summary>Finds each task's cheapest mode, and returns the Lagrangian bound of these multipliers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ChooseCheapestModes(Multipliers multipliers)
    {
        _limits.SumPrices(multipliers.Limit, _limitPrice);
        var bound = multipliers.PathConstant;
        for (var limit = 0; limit < _limits.Count; limit++)
        {
            bound += multipliers.Limit[limit] * _limits.Constant[limit];
        }

        for (var budget = 0; budget < multipliers.Budget.Length; budget++)
        {
            // A huge cap nearly cancels against the fees, and its rounding error may not lift the bound.
            bound -= multipliers.Budget[budget] * _problem.Budgets.Caps[budget] * (1 + 1e-12);
        }

        for (var task = 0; task < _problem.TaskCount; task++)
        {
            var cheapest = 0;
            var least = double.MaxValue;
            foreach (var mode in _problem.Choices[task])
            {
                var cost = ((multipliers.Path[task] + LoadRate(mode)) * _problem.LeastWork[mode]) + Fee(multipliers, mode);
                (cheapest, least) = cost < least ? (mode, cost) : (cheapest, least);
            }

            _cheapest[task] = cheapest;
            bound += _isSampled[task] ? multipliers.Path[task] * _problem.Shortest[task] : least;
        }

        return bound;
    }

    /// <summary>
    /// Where all tasks flee one resource at once, as they do to a senior who costs a little less, a full step would swamp the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SafeStep(double step, double leeway)
    {
        Array.Clear(_cheapestLoad);
        foreach (var mode in _cheapest)
        {
            foreach (var (limit, share) in _limits.SharesOf[mode])
            {
                _cheapestLoad[limit] += share * _problem.LeastWork[mode];
            }
        }

        _limits.SpreadLoad(_cheapestLoad);
        for (var limit = 0; limit < _load.Length; limit++)
        {
            var rise = _cheapestLoad[limit] + _limits.Constant[limit] - _load[limit];
            var room = _groupPeak[_groupOfLimit[limit]] - _load[limit] + leeway;
            step = step * rise > room ? room / rise : step;
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveShares(double step)
    {
        for (var mode = 0; mode < _share.Length; mode++)
        {
            _share[mode] *= 1 - step;
        }

        foreach (var mode in _cheapest)
        {
            _share[mode] += step;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LoadRate(int mode)
    {
        double rate = 0;
        foreach (var (limit, share) in _limits.SharesOf[mode])
        {
            rate += _limitPrice[limit] * share;
        }

        return rate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Fee(Multipliers multipliers, int mode)
    {
        double fee = 0;
        foreach (var (budget, amount) in _problem.Budgets.SpendsOf[mode])
        {
            fee += multipliers.Budget[budget] * amount;
        }

        return fee;
    }
}
