using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// The two kinds of round that the tabu search makes. Their settings are drawn afresh each time, around values that measured well
/// on shops of many shapes, so no shop depends on one value being right.
/// </summary>
internal sealed class TabuRounds
{
    private const int Samples = 3;
    private const int WindowTasks = 20;
    private const int WholePlanReach = 12;

    // A replan with fewer placements than this for each task gains more from many quick sweeps than from a few thorough ones.
    private const double HurriedBelow = 6_000;

    private readonly Workbench _bench;
    private readonly GuidingCost _guide;
    private readonly TabuPass _tabu;
    private readonly WindowSweep _sweep;
    private readonly PlanNeighbourhood _plan;
    private readonly bool _isHurried;

    public TabuRounds(Workbench bench)
    {
        var (model, random, effort) = (bench.CompiledProblem, bench.Random, bench.WorkBudget);
        (_bench, _guide, _tabu) = (bench, new GuidingCost(model, bench.Setting.Prices[0]), new TabuPass(model, random, effort));
        _sweep = new WindowSweep(model, bench.Justification, _guide, _tabu, random, effort);
        _plan = new PlanNeighbourhood(model, bench.SerialDecoder, bench.Evaluator, _guide, effort);
        _isHurried = bench.Setting.Warm is not null && effort.Expected < HurriedBelow * model.Count;
    }

    /// <summary>Searches in a window that sweeps backwards through the plan, then forwards.</summary>
    public void SweepTwice(Solution candidate)
    {
        var (frame, random) = (_bench.Justification, _bench.Random);
        _bench.OpenFrame(candidate);
        do
        {
            frame.Turn();
            Aim(random.Around(0.002, 3), pressesOrders: !frame.IsBackwards);
            var tasks = (int)random.Around(WindowTasks, 1.3);
            var tabu = new TabuSettings(_isHurried ? 1 + random.Below(2) : Samples, Reach: tasks, Uphill: random.Around(0.012, 2));
            _sweep.Run(new SweepSettings(tasks, Tilt: random.Around(0.5, 1.6), Visitors: 1.5 * random.Fraction(), tabu));
        }
        while (frame.IsBackwards);

        frame.Sort();
        _bench.Evaluate(candidate);
    }

    /// <summary>
    /// Searches once through the whole list. The candidate ends where the search does, and <paramref name="best"/> at its best.
    /// </summary>
    public void SearchWholePlan(Solution candidate, Solution best)
    {
        var (model, isPolishing) = (_bench.CompiledProblem, _bench.IsPolishing);
        _bench.MeasureOrders(candidate);
        Aim(0.1 / model.Count, pressesOrders: true);
        _guide.Tilt(candidate.Score.Makespan / 2.0, candidate.Score.Makespan);
        _plan.Open(candidate, best, guideWeight: isPolishing ? 0 : 1);
        _tabu.Run(_plan,
            new TabuSettings(Samples, WholePlanReach, isPolishing ? 0 : _bench.Random.Around(0.01, 2) * model.TypicalDuration));
        candidate.CopyFrom(_plan.Current);
        _bench.Best.TakeIfBetter(best);
    }

    /// <summary>Draws the guide's prices, and presses the orders whose ends count.</summary>
    private void Aim(double baseUrgency, bool pressesOrders)
    {
        var (model, random, prices) = (_bench.CompiledProblem, _bench.Random, _bench.Setting.Prices);
        _guide.Use(_bench.AllOrdersHurry ? random.Among(prices) : prices[0]);
        _guide.FeeScale = random.Around(1, 1.5);
        for (var order = 0; order < model.TasksOf.Length; order++)
        {
            var isLate = _bench.OrderEnds[order] > model.Problem.Orders[order].Due;
            var pressure = !pressesOrders ? 0 : isLate ? random.Around(20, 3) : _bench.AllOrdersHurry ? 1 : 0;
            _guide.Urgency[order] = baseUrgency + (pressure * _bench.Evaluator.WeightShare(order) / Math.Max(1, model.TasksOf[order].Length));
        }
    }
}
