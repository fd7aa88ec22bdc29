using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>The tabu search from one starting point, by turns in sweeping windows and over the whole plan, until it goes stale.</summary>
internal sealed class TabuPhase(Workbench bench)
{
    private static readonly double WholeShare = Tune.Get("whole", 0.3), Stale = Tune.Get("stale", 20), Slip = Tune.Get("slip", 0.1),
        OrderShare = Tune.Get("orders", 0.3), WholeN = Tune.Get("wholen", 1e9);

    private readonly Candidate _current = new(bench.Model.Count);
    private readonly Candidate _trial = new(bench.Model.Count);
    private long _sweepWork;
    private long _wholeWork;
    private long _orderWork;
    private int _roundsWithoutGain;

    /// <summary>The best since <see cref="Begin"/>.</summary>
    public Candidate Best { get; } = new(bench.Model.Count);

    public bool IsStale => _roundsWithoutGain >= Stale;

    public void Begin(Candidate start)
    {
        _current.CopyFrom(start);
        Best.CopyFrom(start);
        _roundsWithoutGain = 0;
    }

    public void Step()
    {
        var (before, workBefore) = (Best.Score, bench.Effort.Placements);
        var total = _sweepWork + _wholeWork + _orderWork;
        _trial.CopyFrom(_current);
        if (_wholeWork < Math.Min(WholeShare, WholeN / bench.Model.Count) * total)
        {
            bench.SearchWholePlan(_trial, Best, passes: 1);
            _wholeWork += bench.Effort.Placements - workBefore;
        }
        else if (bench.OrdersCompete(_current) && bench.Model.TasksOf.Length > 1 && _orderWork < OrderShare * total)
        {
            bench.Crossover.MoveOrder(_trial);
            bench.Settle(_trial);
            _orderWork += bench.Effort.Placements - workBefore;
            Best.TakeIfBetter(_trial);
            _current.TakeIfBetter(_trial);
            return;
        }
        else
        {
            bench.SweepTwice(_trial);
            _sweepWork += bench.Effort.Placements - workBefore;
        }

        Best.TakeIfBetter(_trial);
        var slip = bench.IsPolishing ? 0 : 1 + (Slip * bench.Model.TypicalDuration);
        if (_trial.Score.Above(Best.Score) <= slip)
        {
            _current.CopyFrom(_trial);
        }
        else if (Best.Score.IsBetterThan(before))
        {
            _current.CopyFrom(Best);
        }

        var gain = before.Above(Best.Score) - (before.TieBreak - Best.Score.TieBreak);
        _roundsWithoutGain = gain > 1e-6 ? 0 : _roundsWithoutGain + 1;
    }
}

/// <summary>Breaks ties in the best schedule.</summary>
internal sealed class Polish(Workbench bench) : Strategy
{
    private readonly TabuPhase _tabu = new(bench);

    public override void Step()
    {
        if (bench.Best.Score.IsBetterThan(_tabu.Best.Score))
        {
            _tabu.Begin(bench.Best);
        }

        _tabu.Step();
    }
}

/// <summary>Tabu search without a swarm. When it goes stale, it starts again from a shaken copy of its best or from a new candidate.</summary>
internal sealed class TabuAlone : Strategy
{
    private static readonly double Fresh = Tune.Get("fresh", 0.3);
    private readonly Workbench _bench;
    private readonly TabuPhase _tabu;
    private readonly Candidate _start;

    public TabuAlone(Workbench bench)
    {
        (_bench, _tabu, _start) = (bench, new TabuPhase(bench), new Candidate(bench.Model.Count));
        _tabu.Begin(bench.Best);
    }

    public override void Step()
    {
        if (_tabu.IsStale)
        {
            if (_bench.Random.Chance(Fresh))
            {
                _bench.Invent(_start);
            }
            else
            {
                _start.CopyFrom(_bench.Best);
                _bench.Crossover.Mutate(_start, 2 + _bench.Random.Below(6));
                _bench.Settle(_start);
            }

            _tabu.Begin(_start);
        }

        _tabu.Step();
    }
}
