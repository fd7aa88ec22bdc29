using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search.Swarm;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Search;

/// <summary>
/// PSO–TS. The swarm flies, the tabu search takes one of its elite as far as it will go, and that particle flies on from there.
/// The first search goes on from the warm start instead, unless the swarm has found something more promising.
/// </summary>
internal sealed class PsoTs(Workbench bench) : Strategy
{
    private const int Particles = 8;
    private const int MovesBetweenSearches = 2 * Particles;
    private const int RoundsAlone = 2;
    private const double OpeningShare = 0.05;
    private const double LongestWarmOpening = 0.15;
    private const double LenientShare = 0.6;
    private const int MostOpeningMoves = 600;

    // A warm start has not been justified, and so is better than its score by about this share.
    private const double WarmHeadStart = 0.01;

    private readonly ParticleSwarm _swarm = new(bench, Particles) { IsLenient = true };
    private readonly TabuSearch _tabu = new(bench);
    private long _flyUntil = (long)Math.Clamp(OpeningShare * bench.WorkBudget.Expected / bench.PlacementsToSettle, 1, MostOpeningMoves);
    private int _roundsLeftAlone = RoundsAlone;
    private int? _searched;
    private bool _isFirstSearch = true;

    /// <summary>Grafts cost far more than other moves, and most of a replan's gain comes from the tabu search.</summary>
    private bool IsOpeningOverdue =>
        _isFirstSearch && bench.Setting.Warm is not null && _swarm.Moves > 0 && bench.WorkBudget.Progress > LongestWarmOpening;

    public override void Step()
    {
        if (_searched is { } particle)
        {
            Search(particle);
        }
        else if (_swarm.Moves < _flyUntil && !IsOpeningOverdue)
        {
            _swarm.Step();
        }
        else
        {
            ChooseElite();
        }
    }

    private static bool IsNearlyAsPromising(Score warm, Score leader) =>
        (warm with { Promise = (1 - WarmHeadStart) * warm.Promise }).PromisesMoreThan(leader);

    private void ChooseElite()
    {
        if (_isFirstSearch || bench.Random.Chance(0.3))
        {
            _searched = _swarm.Leader;
            var leader = _swarm.BestOf(_swarm.Leader);
            _tabu.Begin(_isFirstSearch && bench.Setting.Warm is { } warm && IsNearlyAsPromising(warm.Score, leader.Score) ? warm : leader);
            return;
        }

        var (first, second) = (bench.Random.Below(Particles), bench.Random.Below(Particles));
        _searched = _swarm.PositionOf(first).Score.IsBetterThan(_swarm.PositionOf(second).Score) ? first : second;
        _tabu.Begin(_swarm.PositionOf(_searched.Value));
    }

    private void Search(int particle)
    {
        _tabu.Step();

        // At first every thread soon goes on from the best of all. Later each keeps to its own particle, so that they search apart.
        if (_isFirstSearch && --_roundsLeftAlone <= 0
            && bench.Best.Score.GainsOn(_tabu.Best.Score) && bench.Best.Score.PromisesMoreThan(_tabu.Best.Score))
        {
            _tabu.Begin(bench.Best);
        }

        _isFirstSearch &= !_tabu.IsStale;

        // A promise that has not come true by now gives way to the best schedule.
        if (_swarm.IsLenient && (bench.WorkBudget.Progress > LenientShare || _tabu.IsStale))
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
