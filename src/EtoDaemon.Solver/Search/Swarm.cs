using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>
/// The discrete particle swarm of Jiang, Hu and Xi, section 3.2: a particle moves by crossover with its personal best and with the
/// global best. With tabu search, each flight of the swarm is followed by a search from one of the elite, which becomes that particle's best.
/// </summary>
internal sealed class Swarm : Strategy
{
    private static readonly double Size = Tune.Get("swarm", 8), Flights = Tune.Get("flights", 2), EliteBest = Tune.Get("elite", 0.3), Mut = Tune.Get("mut", 3),
        Social = Tune.Get("social", 0.7);

    private readonly Workbench _bench;
    private readonly TabuPhase? _tabu;
    private readonly Candidate[] _positions;
    private readonly Candidate[] _personalBests;
    private int _born;
    private int _next;
    private int _movesLeft;
    private int _searched = -1;

    public Swarm(Workbench bench, bool withTabu)
    {
        var count = bench.Model.Count;
        var size = withTabu ? (int)Size : Population.SizeFor(bench);
        (_bench, _tabu) = (bench, withTabu ? new TabuPhase(bench) : null);
        _positions = [.. Enumerable.Range(0, size).Select(_ => new Candidate(count))];
        _personalBests = [.. Enumerable.Range(0, size).Select(_ => new Candidate(count))];
        _positions[0].CopyFrom(bench.Best);
        _personalBests[_born++].CopyFrom(bench.Best);
        _movesLeft = (int)(Flights * size);
    }

    public override void Step()
    {
        if (_searched >= 0)
        {
            Search(_tabu!);
        }
        else if (_born < _positions.Length)
        {
            _bench.Invent(_positions[_born]);
            _personalBests[_born].CopyFrom(_positions[_born++]);
        }
        else if (_tabu is null || _movesLeft-- > 0)
        {
            Fly(_next = (_next + 1) % _positions.Length);
        }
        else
        {
            BeginSearch(_tabu);
        }
    }

    private void Fly(int particle)
    {
        var (position, random) = (_positions[particle], _bench.Random);
        if (_bench.OrdersCompete(position) && random.Chance(0.3))
        {
            _bench.Crossover.MoveOrder(position);
        }

        _bench.Crossover.Blend(position, _personalBests[particle]);
        if (random.Chance(Social))
        {
            _bench.Crossover.Blend(position, _bench.Best);
        }

        _bench.Crossover.Mutate(position, 1 + random.Below((int)Mut));
        _bench.Settle(position);
        _personalBests[particle].TakeIfBetter(position);
    }

    private void BeginSearch(TabuPhase tabu)
    {
        var random = _bench.Random;
        var (first, second) = (random.Below(_positions.Length), random.Below(_positions.Length));
        _searched = _positions[first].Score.IsBetterThan(_positions[second].Score) ? first : second;
        tabu.Begin(_isFirst || random.Chance(EliteBest) ? _bench.Best : _positions[_searched]);
        _isFirst = false;
    }

    private bool _isFirst = true;

    private void Search(TabuPhase tabu)
    {
        tabu.Step();
        if (tabu.IsStale)
        {
            _positions[_searched].CopyFrom(tabu.Best);
            _personalBests[_searched].TakeIfBetter(tabu.Best);
            (_searched, _movesLeft) = (-1, (int)(Flights * _positions.Length));
        }
    }
}
