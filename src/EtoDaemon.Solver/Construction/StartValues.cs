using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// What starting a task now is worth to the <see cref="Dispatcher"/>, in minutes of makespan: its resources do not idle until the
/// next decision and its order gets on, less the reduced cost of its mode.
/// </summary>
internal sealed class StartValues(CompiledProblem problem, LowerBounds bounds, DispatchParameters parameters, Rng random)
{
    private readonly double[] _rate = bounds.Prices.Rate;
    private readonly double[] _fee = bounds.Prices.Fee;
    private double _meanRate;
    private double _waitPrice;
    private double _runPrice;

    public IdleDiscounts Discounts { get; } = new(problem, bounds.Prices, parameters);

    /// <summary>How long resources that a decision leaves over are expected to idle.</summary>
    public double IdleTime { get; private set; }

    /// <summary>Rises steeply with the critical ratio, so that only orders which are nearly out of time outweigh a good fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double UrgencyOf(double ratio) => ratio * ratio * ratio * ratio * ratio * ratio;

    /// <summary>Draws the prices for one solution.</summary>
    public void Begin(double meanRate, double noise)
    {
        var factor = 1 + (parameters.DispatchNoise * noise);
        var timeBetweenEnds = (double)bounds.Estimate / problem.TaskCount;
        IdleTime = random.Around(parameters.IdleShare * Math.Max(bounds.Grid, timeBetweenEnds), factor);
        _meanRate = meanRate;
        _waitPrice = random.Around(parameters.WaitPrice * meanRate, factor);
        _runPrice = random.Around(parameters.RunPrice * meanRate, factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int mode, double urgency) =>
        ((_rate[mode] - Discounts.Of(mode) + (_runPrice * urgency)) * problem.UsualSpan[mode]) + _fee[mode];

    public double CostOfReserving(int mode, double urgency, int wait) =>
        CostOf(mode, urgency) + (parameters.ReservedWaitPrice * _meanRate * urgency * wait);

    /// <summary>Positive for the task's cheapest mode, so that every task starts in the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueOf(int mode, double urgency, double leastCost)
    {
        var rate = _rate[mode];
        var length = problem.UsualSpan[mode] / problem.TypicalDuration;
        var idleRate = rate * (1 + (parameters.LargeCrewBonus * rate / _meanRate)) / (1 + (parameters.LongTaskPenalty * length));
        var reducedCost = CostOf(mode, urgency) - leastCost;
        return 1e-9 + (IdleTime * (idleRate + (_waitPrice * urgency))) - reducedCost;
    }
}
