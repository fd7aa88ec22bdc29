using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Bounds;

/// <summary>What is known before any task is placed: how good a schedule can be at best, and prices for the modes.</summary>
internal sealed class LowerBounds
{
    // Task visits that the relaxation gets at least, whatever the budget.
    private const int LeastWork = 16_000;

    // A plan from nothing takes its modes from the relaxation, so it needs more rounds however large it is.
    private const int LeastWarmRounds = 12;
    private const int LeastColdRounds = 30;

    // Prices are a mean over the rounds, which only small steps keep true. The bound is the best of any round, and gains from long ones.
    private const double PriceLeeway = 0.05;
    private const double BoundLeeway = 100;

    private readonly int _simpleMakespan;
    private readonly double _lateness;
    private readonly double _flow;
    private readonly Objective _objective;

    /// <param name="budget">The placements that the search is expected to have.</param>
    public LowerBounds(CompiledProblem problem, SearchParameters parameters, bool isWarm, double budget = 0)
    {
        var (teams, orderEnds) = (problem.Workforce.Teams, new int[problem.Orders.Length]);
        var earliest = teams is null ? SimpleBounds.EarliestTimes(problem) : TeamBounds.EarliestTimes(problem, teams);
        Evaluator.FindOrderEnds(problem, earliest.Ends, orderEnds);
        (Heads, orderEnds) = (Array.ConvertAll(earliest.Starts, problem.WorkAt), Array.ConvertAll(orderEnds, problem.WorkAt));
        var knownBound = orderEnds.Append(SimpleBounds.OfClockLoads(problem, earliest.Starts)).Max();
        var limits = new LoadLimits(problem, knownBound, Heads);
        (Grid, _objective) = (SimpleBounds.Grid(problem), problem.Objective);
        var simple = RoundUp(Math.Max(knownBound, SimpleBounds.OfLoads(problem, limits)));
        _lateness = problem.Orders.Select((order, index) =>
            order.Due is { } due ? order.Weight * Math.Max(0, orderEnds[index] - problem.WorkAt(due)) : 0).Sum();
        _flow = problem.Orders.Select((order, index) => order.Weight * orderEnds[index]).Sum();

        var work = (int)Math.Clamp(parameters.RelaxationShare * budget, LeastWork, int.MaxValue);
        var rounds = Math.Max(work / Math.Max(1, problem.TaskCount), isWarm ? LeastWarmRounds : LeastColdRounds);
        var (phase, soft) = (Math.Min(rounds, parameters.MostRelaxationRounds) / 2, parameters.PriceSoftness);
        var relaxation = new Relaxation(problem, limits, Heads, simple);
        Iterate(relaxation, phase, 3 * soft, soft, PriceLeeway);
        Prices = MakespanPrices = relaxation.Prices(parameters);
        Iterate(relaxation, phase, soft, parameters.BoundSoftness, BoundLeeway);
        Estimate = Math.Max(simple, RoundUp(Math.Min(relaxation.Bound, 2.0 * Problem.MaxMinutes)));
        _simpleMakespan = teams is null ? simple : Math.Max(knownBound, problem.WorkAt(TeamBounds.OfLabour(problem, teams)));
        Makespan = teams is null ? Estimate : _simpleMakespan;
        if (problem.Objective == Objective.Flow)
        {
            relaxation = new Relaxation(problem, limits, Heads, Math.Min(Estimate, 2.0 * simple), shopShare: 0.5);
            Iterate(relaxation, phase / 2, 3 * soft, soft, PriceLeeway);
            Prices = relaxation.Prices(parameters);
        }
    }

    /// <summary>Each task's earliest start, in working minutes.</summary>
    public int[] Heads { get; }

    /// <summary>The step that all times share.</summary>
    public int Grid { get; }

    /// <summary>No schedule within the budgets ends sooner.</summary>
    public int Makespan { get; }

    /// <summary>
    /// What new solutions aim at. It is the same, except with teams, where the relaxation goes by mean hours and proves nothing.
    /// </summary>
    public int Estimate { get; }

    /// <summary>For the shop's objective.</summary>
    public Prices Prices { get; }

    public Prices MakespanPrices { get; }

    /// <summary>No schedule that keeps the budgets as well as the one with this score ends sooner.</summary>
    public int MakespanFor(in Score score) => score.Overspend > 0 ? _simpleMakespan : Makespan;

    /// <summary>Whether only tie-breaks are left to gain.</summary>
    public bool AreReachedBy(in Score score) =>
        score is { Overspend: 0, BrokenPins: 0, FrozenChanges: 0, Totals: { Disturbance: 0 } totals }
        && totals.WeightedLateness <= _lateness + 1e-6
        && (_objective == Objective.Flow ? totals.Flow <= _flow + 1e-6 : totals.Makespan <= Makespan);

    private static void Iterate(Relaxation relaxation, int rounds, double firstSoftness, double lastSoftness, double leeway)
    {
        for (var round = 1; round <= rounds; round++)
        {
            relaxation.Iterate(firstSoftness * Math.Pow(lastSoftness / firstSoftness, (double)round / rounds), leeway);
        }
    }

    // The margin keeps rounding errors from lifting an exact bound to the next step.
    private int RoundUp(double bound) => (int)Math.Ceiling((bound * (1 - 1e-9) / Grid) - 1e-6) * Grid;
}
