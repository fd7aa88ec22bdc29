using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// Tabu search from one starting point, in rounds. Most rounds sweep a window through the plan, which is cheap. Some go through the
/// whole list, which alone sees the true score.
/// </summary>
internal sealed class TabuSearch
{
    private readonly TabuParameters _parameters;
    private readonly WorkBudget _budget;
    private readonly SerialDecoder _decoder;
    private readonly Evaluator _evaluator;
    private readonly NearTerm? _nearTerm;
    private readonly GuidingCost _guide;
    private readonly WindowSweep _sweep;
    private readonly PlanNeighbourhood _wholePlan;
    private readonly TabuPass _pass;
    private readonly Solution _current;
    private readonly Solution _trial;
    private readonly double _expectedWholePlanWork;
    private long _work;
    private long _wholePlanWork;
    private int _roundsWithoutGain;
    private bool _breaksTies;

    public TabuSearch(
        CompiledProblem problem, CompiledFormerPlan former, Prices prices, TabuParameters parameters, SerialDecoder decoder,
        Evaluator evaluator, NearTerm? nearTerm, Rng random, WorkBudget budget)
    {
        _parameters = parameters;
        _budget = budget;
        _guide = new GuidingCost(problem, prices, parameters);
        _pass = new TabuPass(problem, parameters, random, budget);
        _wholePlan = new PlanNeighbourhood(problem, parameters, decoder, evaluator, _guide, budget);
        _sweep = new WindowSweep(problem, parameters, new Justification(problem, former, decoder.Timing, budget), _guide, _pass, budget);
        _current = new Solution(problem.TaskCount);
        _trial = new Solution(problem.TaskCount);
        Best = new Solution(problem.TaskCount);
        _decoder = decoder;
        _evaluator = evaluator;
        _nearTerm = nearTerm;
        _expectedWholePlanWork = (double)problem.TaskCount * problem.TaskCount;
    }

    /// <summary>The best since <see cref="StartFrom"/>.</summary>
    public Solution Best { get; }

    public bool IsStale => _roundsWithoutGain >= _parameters.RoundsUntilStale;

    /// <summary>For when the makespan is settled. From now on every order hurries, and none may end later.</summary>
    public void TurnToTies() => (_breaksTies, _guide.HurriesEveryOrder) = (true, true);

    public void StartFrom(Solution start)
    {
        _current.CopyFrom(start);
        Best.CopyFrom(start);
        _roundsWithoutGain = 0;
    }

    public void RunRound()
    {
        var bestBefore = Best.Score;
        var workBefore = _budget.Placements;
        _trial.CopyFrom(_current);

        // A round on the whole list waits until its share of the work covers it, or one could use up a short budget.
        if (_wholePlanWork + _expectedWholePlanWork < _parameters.WholePlanShare * _work || _parameters.WholePlanShare == 1)
        {
            _wholePlan.Open(_trial, Best, _breaksTies);
            _pass.Run(_wholePlan);
            _wholePlanWork += _budget.Placements - workBefore;
        }
        else
        {
            _sweep.RunBothWays(_trial, keptUntil: _nearTerm?.DrawEnd() ?? -1);
            _decoder.Decode(_trial, _evaluator);
            Best.TakeIfBetter(_trial);
        }

        // The search goes on from any schedule that is as good as its best, and so can cross a plateau.
        if (_breaksTies ? !Best.Score.IsBetterThan(_trial.Score) : !Best.Score.GainsOn(_trial.Score))
        {
            _current.CopyFrom(_trial);
        }
        else if (Best.Score.IsBetterThan(bestBefore))
        {
            _current.CopyFrom(Best);
        }

        _work += _budget.Placements - workBefore;
        _roundsWithoutGain = Best.Score.GainsOn(bestBefore) ? 0 : _roundsWithoutGain + 1;
    }
}
