using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>
/// PSO–TS. The swarm flies, the tabu search takes one of its elite as far as it will go, and that particle flies on from there.
/// It opens with a race: the new swarm's leader and the warm start each get a short search, and the best goes on.
/// </summary>
internal sealed class Hybrid(Workbench bench) : Strategy
{
    private const int Particles = 8;
    private const int MovesBetweenSearches = 2 * Particles;
    private const int RaceRounds = 2;
    private const double OpeningShare = 0.05;
    private const double LenientShare = 0.6;
    private const int MostOpeningMoves = 600;

    private readonly Swarm _swarm = new(bench, Particles) { IsLenient = true };
    private readonly Candidate _warm = new(bench.Model.Count);
    private readonly TabuPhase _tabu = new(bench);
    private long _flyUntil = (long)Math.Clamp(OpeningShare * bench.Effort.Expected / bench.PlacementsToSettle, 1, MostOpeningMoves);
    private int _warmRoundsLeft = bench.Setting.Warm is null ? 0 : RaceRounds;
    private int _raceRoundsLeft = RaceRounds;
    private int? _searched;
    private bool _isFirstSearch = true;

    public override void Step()
    {
        if (_warmRoundsLeft > 0)
        {
            if (_warmRoundsLeft-- == RaceRounds)
            {
                _tabu.Begin(bench.Best);
            }

            _tabu.Step();
            _warm.CopyFrom(_tabu.Best);
        }
        else if (_searched is { } particle)
        {
            Search(particle);
        }
        else if (_swarm.Moves < _flyUntil)
        {
            _swarm.Step();
        }
        else
        {
            ChooseElite();
        }
    }

    private void ChooseElite()
    {
        if (_raceRoundsLeft > 0 || bench.Random.Chance(0.3))
        {
            _searched = _swarm.Leader;
            _tabu.Begin(_swarm.BestOf(_swarm.Leader));
            return;
        }

        var (first, second) = (bench.Random.Below(Particles), bench.Random.Below(Particles));
        _searched = _swarm.PositionOf(first).Score.IsBetterThan(_swarm.PositionOf(second).Score) ? first : second;
        _tabu.Begin(_swarm.PositionOf(_searched.Value));
    }

    private void Search(int particle)
    {
        _tabu.Step();
        if (_raceRoundsLeft > 0 && --_raceRoundsLeft == 0 && _warm.Score.PromisesMoreThan(_tabu.Best.Score))
        {
            _tabu.Begin(_warm);
        }

        // At first every thread goes on from the best of all. Later each keeps to its own particle, so that they search apart.
        if (_isFirstSearch && _raceRoundsLeft == 0
            && bench.Best.Score.GainsOn(_tabu.Best.Score) && bench.Best.Score.PromisesMoreThan(_tabu.Best.Score))
        {
            _tabu.Begin(bench.Best);
        }

        _isFirstSearch &= !_tabu.IsStale;

        // A promise that has not come true by now gives way to the best schedule.
        if (_swarm.IsLenient && (bench.Effort.Progress > LenientShare || _tabu.IsStale))
        {
            _swarm.IsLenient = false;
            if (bench.Best.Score.IsBetterThan(_tabu.Best.Score))
            {
                _tabu.Begin(bench.Best);
            }
        }

        if (_tabu.IsStale)
        {
            _swarm.Land(particle, _tabu.Best);
            _swarm.Follow(bench.Best);
            (_searched, _flyUntil) = (null, _swarm.Moves + MovesBetweenSearches);
        }
    }
}
