using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// What the tabu search minimises, since most moves leave the makespan as it is. Each task costs the price of its resources, more the
/// later it uses them, which rewards using scarce ones early and sparingly. A task of an urgent order also pays for ending late.
/// </summary>
internal sealed class GuidingCost(CompiledProblem problem, Prices prices, TabuParameters parameters)
{
    private readonly double[] _resourceCost = [.. prices.Rate.Select((rate, mode) => rate * problem.UsualSpan[mode])];
    private readonly double[] _fee = prices.Fee;
    private readonly int[] _orderOf = problem.OrderOf;
    private readonly double[] _urgency = new double[problem.Orders.Length];
    private readonly int[] _orderEnds = new int[problem.Orders.Length];
    private readonly double _totalWeight = Math.Max(1e-9, problem.Orders.Sum(order => order.Weight));
    private readonly (int Feeder, int Fed)[] _feeds = [.. problem.Network.Reversed.Topological
        .SelectMany(
            task => problem.Network.Predecessors[task].Select(earlier => (Feeder: problem.OrderOf[earlier], Fed: problem.OrderOf[task])))
        .Where(pair => pair.Feeder != pair.Fed)];
    private double _centre;
    private double _slope;

    public bool HurriesEveryOrder { get; set; } = problem.Objective == Objective.Flow;

    public double ResourceCostOf(int mode) => _resourceCost[mode];

    /// <summary>Times are working minutes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int task, int mode, int start, int end) =>
        (_resourceCost[mode] * (1 + (_slope * ((0.5 * start) + (0.5 * end) - _centre)))) + _fee[mode] + (_urgency[_orderOf[task]] * end);

    /// <summary>Resources cost their price at the centre, nothing at <paramref name="reach"/> before it, and double as far after.</summary>
    public void SetSlope(double centre, double reach) => (_centre, _slope) = (centre, 1 / Math.Max(1, reach));

    /// <summary>Makes the orders whose ends count urgent: the late ones or all, and those that feed them.</summary>
    public void SetUrgencies(Solution solution, double baseUrgency)
    {
        Evaluator.FindOrderEnds(problem, solution.Ends, _orderEnds);
        for (var index = 0; index < _urgency.Length; index++)
        {
            var order = problem.Orders[index];
            var urgency = _orderEnds[index] > order.Due ? parameters.LateUrgency : HurriesEveryOrder ? 1 : 0;
            _urgency[index] = baseUrgency + (urgency * order.Weight / _totalWeight / Math.Max(1, problem.TasksOf[index].Length));
        }

        foreach (var (feeder, fed) in _feeds)
        {
            _urgency[feeder] = Math.Max(_urgency[feeder], _urgency[fed]);
        }
    }

    /// <summary>While time runs backwards, no order is more urgent than another.</summary>
    public void ClearUrgencies(double baseUrgency) => Array.Fill(_urgency, baseUrgency);
}
