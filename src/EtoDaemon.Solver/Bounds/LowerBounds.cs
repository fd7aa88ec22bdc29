using System.Diagnostics.CodeAnalysis;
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

    private readonly CompiledProblem _problem;
    private readonly RelaxationParameters _parameters;
    private readonly LoadLimits _limits;
    private readonly Totals _earliest;
    private readonly int _simple;
    private readonly int _proven;
    private readonly int _rounds;

    public LowerBounds(CompiledProblem problem, RelaxationParameters parameters, bool isWarm)
    {
        var hasOwnHours = problem.Workforce.HasOwnHours;
        var earliest = hasOwnHours ? TeamBounds.EarliestTimes(problem) : SimpleBounds.EarliestTimes(problem);
        _problem = problem;
        _parameters = parameters;
        _earliest = Evaluator.TotalsOf(problem, earliest.Ends, new int[problem.Orders.Length]);
        Heads = Array.ConvertAll(earliest.Starts, problem.WorkAt);
        Grid = SimpleBounds.Grid(problem);

        var known = Math.Max(_earliest.Makespan, SimpleBounds.OfClockLoads(problem, earliest.Starts));
        _limits = new LoadLimits(problem, known, Heads);
        _simple = RoundUp(Math.Max(known, SimpleBounds.OfLoads(problem, _limits)));
        _proven = hasOwnHours ? Math.Max(known, problem.WorkAt(TeamBounds.OfLabour(problem))) : _simple;
        _rounds = RoundsFor(LeastWork, isWarm ? LeastWarmRounds : LeastColdRounds);
        Relax(_rounds);
    }

    /// <summary>Each task's earliest start, in working minutes.</summary>
    public int[] Heads { get; }

    /// <summary>The step that all times share.</summary>
    public int Grid { get; }

    /// <summary>No schedule within the budgets ends sooner.</summary>
    public int Makespan => _problem.Workforce.HasOwnHours ? _proven : Estimate;

    /// <summary>
    /// What new solutions aim at. It is the same, except with own hours, where the relaxation goes by mean hours and proves nothing.
    /// </summary>
    public int Estimate { get; private set; }

    /// <summary>For the shop's objective.</summary>
    public Prices Prices { get; private set; }

    public Prices MakespanPrices { get; private set; }

    /// <summary>No schedule that keeps the budgets as well as the one with this score ends sooner.</summary>
    public int MakespanFor(in Score score) => score.Overspend > 0 ? _proven : Makespan;

    /// <summary>Whether only tie-breaks are left to gain.</summary>
    public bool AreReachedBy(in Score score) =>
        score is { Overspend: 0, BrokenPins: 0, FrozenChanges: 0, Totals: { Disturbance: 0 } totals }
        && totals.WeightedLateness <= _earliest.WeightedLateness + 1e-6
        && totals.ClockLateness <= _earliest.ClockLateness + 1e-6
        && (_problem.Objective == Objective.Flow ? totals.Flow <= _earliest.Flow + 1e-6 : totals.Makespan <= Makespan);

    /// <summary>Spends the relaxation's share of a search on finer prices and a higher bound.</summary>
    /// <param name="budget">The placements that the search is expected to have.</param>
    public void Refine(double budget)
    {
        if (RoundsFor(_parameters.RelaxationShare * budget, _rounds) is var rounds && rounds > _rounds)
        {
            Relax(rounds);
        }
    }

    private static void Iterate(Relaxation relaxation, int rounds, double firstSoftness, double lastSoftness, double leeway)
    {
        for (var round = 1; round <= rounds; round++)
        {
            relaxation.Iterate(firstSoftness * Math.Pow(lastSoftness / firstSoftness, (double)round / rounds), leeway);
        }
    }

    private int RoundsFor(double work, int least) =>
        (int)Math.Min(Math.Max(work / Math.Max(1, _problem.TaskCount), least), _parameters.MostRelaxationRounds);

    [MemberNotNull(nameof(Prices), nameof(MakespanPrices))]
    private void Relax(int rounds)
    {
        var soft = _parameters.PriceSoftness;
        var relaxation = new Relaxation(_problem, _limits, Heads, _simple);
        Iterate(relaxation, rounds / 2, 3 * soft, soft, PriceLeeway);
        Prices = MakespanPrices = relaxation.Prices(_parameters);
        Iterate(relaxation, rounds / 2, soft, _parameters.BoundSoftness, BoundLeeway);
        Estimate = Math.Max(Math.Max(Estimate, _simple), RoundUp(Math.Min(relaxation.Bound, 2.0 * Problem.MaxMinutes)));
        if (_problem.Objective == Objective.Flow)
        {
            relaxation = new Relaxation(_problem, _limits, Heads, Math.Min(Estimate, 2.0 * _simple), shopShare: 0.5);
            Iterate(relaxation, rounds / 4, 3 * soft, soft, PriceLeeway);
            Prices = relaxation.Prices(_parameters);
        }
    }

    // The margin keeps rounding errors from lifting an exact bound to the next step.
    private int RoundUp(double bound) => (int)Math.Ceiling((bound * (1 - 1e-9) / Grid) - 1e-6) * Grid;
}
