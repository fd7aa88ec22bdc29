using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Lowers the price of a large pool of workers while some of them idle, and raises it again once all are busy. The relaxation's prices
/// hold for the plan as a whole, but a plant goes through phases, and each leaves another grade over.
/// </summary>
internal sealed class IdleDiscounts
{
    private readonly CompiledProblem _problem;
    private readonly DispatchParameters _parameters;
    private readonly int[] _pools;
    private readonly double[] _fullPrice;

    // For each resource, what is taken off the price of a unit.
    private readonly double[] _discount;
    private int _time;

    public IdleDiscounts(CompiledProblem problem, Prices prices, DispatchParameters parameters)
    {
        _problem = problem;
        _parameters = parameters;
        _fullPrice = prices.OfUnit;
        _discount = new double[problem.Resources.Length];
        var units = new double[_discount.Length];
        var users = new double[_discount.Length];
        foreach (var mode in problem.Modes)
        {
            foreach (var demand in mode.Demands)
            {
                units[demand.Resource] = units[demand.Resource] + demand.Units;
                users[demand.Resource] = users[demand.Resource] + 1;
            }
        }

        _pools = [.. Enumerable.Range(0, _discount.Length).Where(index =>
            problem.Resources[index] is { IsPeople: true } pool
                && pool.Capacity * users[index] > parameters.CrewsOfLargePool * units[index])];
    }

    public void Begin(int time)
    {
        _time = time;
        Array.Clear(_discount);
    }

    /// <summary>Whatever was left free at the last decision has idled until now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceTo(int now, ResourceProfile profile)
    {
        foreach (var pool in _pools)
        {
            var idleShare =
                (_problem.Capacities.FreeUnits(profile, pool, _time) - _parameters.IdleHeadsTolerated) / _problem.Resources[pool].Capacity;
            var elapsed = (_problem.WorkAt(now) - _problem.WorkAt(_time)) / _problem.TypicalDuration;
            var step = _parameters.DiscountRate * elapsed * idleShare * _fullPrice[pool];
            _discount[pool] = Math.Clamp(_discount[pool] + step, 0, _fullPrice[pool]);
        }

        _time = now;
    }

    /// <summary>For each minute that the mode runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int mode)
    {
        double discount = 0;
        foreach (var (resource, units) in _pools.Length == 0 ? [] : _problem.Modes[mode].Demands)
        {
            discount += _discount[resource] * units;
        }

        return discount;
    }
}
