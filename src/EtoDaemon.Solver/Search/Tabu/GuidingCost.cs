using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// A slope for the flat landscape of the makespan. Scarce resources cost more the later they are used, which rewards
/// using them early and sparingly.
/// </summary>
internal sealed class GuidingCost(CompiledProblem model, Prices prices)
{
    private readonly int[] _duration = model.Duration;
    private readonly int[] _orderOf = model.OrderOf;
    private double[] _rate = prices.Rate;
    private double[] _fee = prices.Fee;
    private double _centre;
    private double _slope;

    public double FeeScale { get; set; } = 1;

    /// <summary>For each order, the cost of each minute by which one of its tasks ends later.</summary>
    public double[] Urgency { get; } = new double[model.TasksOf.Length];

    public void Use(Prices other) => (_rate, _fee) = (other.Rate, other.Fee);

    /// <summary>
    /// Resources cost their price at <paramref name="centre"/>, nothing <paramref name="reach"/> before it, and double as far after.
    /// </summary>
    public void Tilt(double centre, double reach) => (_centre, _slope) = (centre, 1 / Math.Max(1, reach));

    public double UseOf(int mode) => _rate[mode] * _duration[mode];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int task, int mode, int start)
    {
        double duration = _duration[mode];
        var use = _rate[mode] * duration * (1 + (_slope * (start + (0.5 * duration) - _centre)));
        return use + (FeeScale * _fee[mode]) + (Urgency[_orderOf[task]] * (start + duration));
    }
}
