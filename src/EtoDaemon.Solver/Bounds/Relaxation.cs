using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>
/// Chooses fractions of modes against paths, load limits and budgets, ignoring when tasks run. It is played as a game: limits gain weight
/// as they bind, and modes answer at the least weighted cost. The weights are Lagrange multipliers, so every round proves a lower bound
/// on the makespan, and they price each mode for the search.
/// </summary>
internal sealed class Relaxation
{
    private readonly CompiledProblem _model;
    private readonly LoadLimits _limits;
    private readonly SoftPaths _paths;
    private readonly Multipliers _now;
    private readonly Multipliers _mean;
    private readonly double[] _share;
    private readonly double[] _duration;
    private readonly double[] _limitPrice;
    private readonly double[] _groupPeak;
    private readonly double[] _groupSum;
    private readonly double[] _groupWeight;
    private readonly int[] _groupOfOrder;
    private readonly int[] _groupOfLimit;
    private readonly bool[] _isSampled;
    private readonly int[] _cheapest;
    private readonly double[] _load;
    private readonly double[] _answerLoad;
    private readonly double _scale;
    private int _round;

    /// <param name="scale">A rough makespan.</param>
    /// <param name="shopShare">
    /// Null prices the makespan. Otherwise each order's own end is priced by its weight, and this share goes to the shop's resources;
    /// that suits the flow objective and proves nothing.
    /// </param>
    public Relaxation(CompiledProblem model, LoadLimits limits, double scale, double? shopShare = null)
    {
        var orders = model.Problem.Orders;
        (_model, _limits, _paths, _scale) = (model, limits, new SoftPaths(model), Math.Max(1, scale));
        (_now, _mean) = (new Multipliers(model, limits), new Multipliers(model, limits));
        (_share, _duration, _limitPrice) = (new double[model.Modes.Length], new double[model.Count], new double[limits.Count]);
        (_cheapest, _load, _answerLoad) = (new int[model.Count], new double[limits.Count], new double[limits.Count]);
        _isSampled = [.. model.Problem.Tasks.Select(task => task.ModesAreSampled)];

        var totalWeight = Math.Max(1e-9, orders.Sum(order => order.Weight));
        _groupWeight = shopShare is { } share ? [share, .. orders.Select(order => (1 - share) * order.Weight / totalWeight)] : [1];
        _groupOfOrder = [.. orders.Select((_, order) => shopShare is null ? 0 : order + 1)];
        _groupOfLimit =
        [
            .. limits.ResourceOf.Select(resource => model.Problem.Resources[resource].Order is { } order ? _groupOfOrder[order] : 0),
        ];
        (_groupPeak, _groupSum) = (new double[_groupWeight.Length], new double[_groupWeight.Length]);
        foreach (var choices in model.Choices)
        {
            Array.ForEach(choices, mode => _share[mode] = 1.0 / choices.Length);
        }
    }

    /// <summary>No schedule within the budgets is shorter.</summary>
    public double Bound { get; private set; }

    /// <param name="softness">How far below the tightest limit another still gets weight, as a share of the makespan.</param>
    /// <param name="trust">How far one round may lift a limit above the tightest, in softnesses.</param>
    public void Play(double softness, double trust)
    {
        _round++;
        MeasureLoads();

        // Multipliers that are sharper than the answer's step make the game swing from side to side.
        softness = Math.Max(softness, 2.0 / (_round + 2)) * _scale;
        Weigh(softness);
        _mean.MoveTowards(_now, 3.0 / (_round + 2));
        Bound = Math.Max(Bound, Answer(_now));
        MoveShares(SafeStep(2.0 / (_round + 2), trust * softness));
        if (_round % 8 == 0)
        {
            Bound = Math.Max(Bound, Answer(_mean));
        }
    }

    /// <param name="labourFloor">A price for all labour, scarce or not, as a share of the whole.</param>
    public Prices Prices(double labourFloor)
    {
        var (rate, fee) = (new double[_share.Length], new double[_share.Length]);
        var workers = Math.Max(1, _model.Workforce.Count);
        _limits.SumPrices(_mean.Limit, _limitPrice);

        // Work that was released early still competes with later work, so it pays the resource's whole price.
        for (var limit = _limits.Count - 2; limit >= 0; limit--)
        {
            _limitPrice[limit] = _limitPrice[_limits.ResourceOf[limit] == _limits.ResourceOf[limit + 1] ? limit + 1 : limit];
        }

        for (var task = 0; task < _model.Count; task++)
        {
            foreach (var mode in _model.Choices[task])
            {
                var crew = _model.Workforce.HeadsOf[mode] + (0.25 * _model.Modes[mode].Substitutes);
                rate[mode] = _mean.Path[task] + LoadRate(mode) + (labourFloor * crew / workers);
                fee[mode] = Fee(_mean, mode);
            }
        }

        return new Prices(rate, fee, [.. _share]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureLoads()
    {
        Array.Clear(_now.Limit);
        Array.Clear(_now.Budget);
        for (var task = 0; task < _model.Count; task++)
        {
            _duration[task] = 0;
            foreach (var mode in _model.Choices[task])
            {
                var time = _share[mode] * _model.Duration[mode];
                _duration[task] += time;
                foreach (var (limit, share) in _limits.SharesOf[mode])
                {
                    _now.Limit[limit] += share * time;
                }

                foreach (var (budget, amount) in _model.Budgets.SpendsOf[mode])
                {
                    _now.Budget[budget] += _share[mode] * amount;
                }
            }
        }

        _limits.SpreadLoad(_now.Limit);
    }

    /// <summary>Turns the loads in <see cref="_now"/> into weights by a soft maximum within each group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(double softness)
    {
        var (limits, ends, budgets) = (_now.Limit, _paths.OrderEnds(_duration), _model.Budgets);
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
        _now.PathRelease = _paths.SpreadBack(ends, _duration, softness / 4, _now.Path);

        for (var budget = 0; budget < _now.Budget.Length; budget++)
        {
            // A budget's price climbs while it is overspent and decays while it is not.
            var overspend = (_now.Budget[budget] - budgets.Caps[budget]) / budgets.Range[budget];
            var level = _now.BudgetLevel[budget] = Math.Clamp(_now.BudgetLevel[budget] + overspend, -12, 6);
            var natural = _scale * budgets.Spenders[budget].Length / _model.Count / budgets.Range[budget];
            _now.Budget[budget] = natural * Math.Exp(level + Math.Clamp(10 * overspend, -3, 3) - 1);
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

    /// <summary>Finds each task's cheapest mode, and returns the Lagrangian bound of these weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Answer(Multipliers weights)
    {
        _limits.SumPrices(weights.Limit, _limitPrice);
        var bound = weights.PathRelease;
        for (var limit = 0; limit < _limits.Count; limit++)
        {
            bound += weights.Limit[limit] * _limits.Constant[limit];
        }

        for (var budget = 0; budget < weights.Budget.Length; budget++)
        {
            // A huge cap nearly cancels against the fees, and its rounding error may not lift the bound.
            bound -= weights.Budget[budget] * _model.Budgets.Caps[budget] * (1 + 1e-12);
        }

        for (var task = 0; task < _model.Count; task++)
        {
            var (cheapest, least) = (0, double.MaxValue);
            foreach (var mode in _model.Choices[task])
            {
                var cost = ((weights.Path[task] + LoadRate(mode)) * _model.Duration[mode]) + Fee(weights, mode);
                (cheapest, least) = cost < least ? (mode, cost) : (cheapest, least);
            }

            _cheapest[task] = cheapest;
            bound += _isSampled[task] ? weights.Path[task] * _model.Shortest[task] : least;
        }

        return bound;
    }

    /// <summary>
    /// Where all tasks flee one resource at once, as they do to a senior who costs a little less, a full step would swamp the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SafeStep(double step, double leeway)
    {
        Array.Clear(_answerLoad);
        foreach (var mode in _cheapest)
        {
            foreach (var (limit, share) in _limits.SharesOf[mode])
            {
                _answerLoad[limit] += share * _model.Duration[mode];
            }
        }

        _limits.SpreadLoad(_answerLoad);
        for (var limit = 0; limit < _load.Length; limit++)
        {
            var rise = _answerLoad[limit] + _limits.Constant[limit] - _load[limit];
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
    private double Fee(Multipliers weights, int mode)
    {
        double fee = 0;
        foreach (var (budget, amount) in _model.Budgets.SpendsOf[mode])
        {
            fee += weights.Budget[budget] * amount;
        }

        return fee;
    }
}
