using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>The tabu search from one starting point, in rounds, until it goes stale.</summary>
internal sealed class TabuSearch(Workbench bench)
{
    private const int RoundsUntilStale = 20;
    private const double WholePlanShare = 0.1;
    private const double OrderMoveShare = 0.3;

    // How far above its best the search may stand, in typical durations.
    private const double Slip = 0.1;

    private readonly TabuRounds _rounds = new(bench);
    private readonly Solution _current = new(bench.CompiledProblem.Count);
    private readonly Solution _trial = new(bench.CompiledProblem.Count);
    private readonly long[] _work = new long[3];

    // A round on the whole plan costs about the square of its size. A replan must have earned that first, or one could use it up.
    private readonly double _wholePlanDeposit = bench.Setting.Warm is null ? 0 : (double)bench.CompiledProblem.Count * bench.CompiledProblem.Count;

    private int _roundsWithoutGain;

    private enum Round
    {
        WindowSweep,
        WholePlan,
        OrderMove,
    }

    /// <summary>The best since <see cref="Begin"/>.</summary>
    public Solution Best { get; } = new(bench.CompiledProblem.Count);

    public bool IsStale => _roundsWithoutGain >= RoundsUntilStale;

    public void Begin(Solution start)
    {
        _current.CopyFrom(start);
        Best.CopyFrom(start);
        _roundsWithoutGain = 0;
    }

    /// <summary>One round, and then the order moves that are due.</summary>
    public void Step()
    {
        var before = Best.Score;
        var isWholePlan = !bench.Setting.Has(Additions.Windows)
            || (bench.Setting.Has(Additions.WholePlanSearch) && IsBehind(Round.WholePlan, WholePlanShare, _wholePlanDeposit));
        Make(isWholePlan ? Round.WholePlan : Round.WindowSweep);
        if (_trial.Score.Above(Best.Score) <= (bench.IsPolishing ? 0 : 1 + (Slip * bench.CompiledProblem.TypicalDuration)))
        {
            _current.CopyFrom(_trial);
        }
        else if (Best.Score.IsBetterThan(before))
        {
            _current.CopyFrom(Best);
        }

        // A little lateness is mended by packing; only much of it calls for another sequence of the orders.
        var rivalry = bench.AllOrdersHurry ? 1 : Math.Min(1, _current.Score.WeightedLateness / Math.Max(1, _current.Score.Makespan));
        while (bench.CanMoveOrders && IsBehind(Round.OrderMove, rivalry * OrderMoveShare) && !bench.WorkBudget.IsSpent)
        {
            Make(Round.OrderMove);
            _current.TakeIfBetter(_trial);
        }

        _roundsWithoutGain = Best.Score.GainsOn(before) ? 0 : _roundsWithoutGain + 1;
    }

    private bool IsBehind(Round round, double share, double deposit = 0) =>
        _work[(int)round] + deposit < share * (_work[0] + _work[1] + _work[2]);

    private void Make(Round round)
    {
        var workBefore = bench.WorkBudget.Placements;
        _trial.CopyFrom(_current);
        switch (round)
        {
            case Round.WindowSweep:
                _rounds.SweepTwice(_trial);
                break;
            case Round.WholePlan:
                _rounds.SearchWholePlan(_trial, Best);
                break;
            default:
                bench.Crossover.MoveOrder(_trial);
                bench.Settle(_trial);
                break;
        }

        Best.TakeIfBetter(_trial);
        _work[(int)round] += bench.WorkBudget.Placements - workBefore;
    }
}
