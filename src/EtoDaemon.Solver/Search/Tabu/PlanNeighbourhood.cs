using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>The whole task list, judged by the true fitness with some of the guide's slope added.</summary>
internal sealed class PlanNeighbourhood : Neighbourhood
{
    // A trial is given up once its slope is this share of a typical duration over its limit.
    private const double PatienceShare = 0.1;

    private readonly CompiledProblem _model;
    private readonly SerialDecoder _decoder;
    private readonly Evaluator _fitness;
    private readonly GuidingCost _guide;
    private readonly WorkBudget _effort;
    private readonly ListSorter _sorter;
    private readonly Solution _current;
    private readonly double[] _terms;
    private readonly int[] _acceptedModes;
    private Solution _best;
    private double _guideWeight;

    public PlanNeighbourhood(CompiledProblem model, SerialDecoder decoder, Evaluator fitness, GuidingCost guide, WorkBudget effort)
        : base(model)
    {
        (_model, _decoder, _fitness, _guide, _effort) = (model, decoder, fitness, guide, effort);
        (_sorter, _terms, _acceptedModes) = (new ListSorter(model.Count), new double[model.Count], new int[model.Count]);
        _best = _current = new Solution(model.Count);
        (List, Modes, Count) = (_current.List, _current.Modes, model.Count);
        Waits = decoder.Crews is null ? null : _current.Waits;
    }

    /// <summary>Where the search stands, which may be worse than where it began.</summary>
    public Solution Current => _current;

    /// <param name="best">Receives every schedule that beats it.</param>
    public void Open(Solution start, Solution best, double guideWeight)
    {
        _current.CopyFrom(start);
        (_best, _guideWeight) = (best, guideWeight);
        BudgetBalance.Load(Modes);
        for (var task = 0; task < Count; task++)
        {
            _terms[task] = _guide.Of(task, Modes[task], _current.Starts[task]);
        }
    }

    public override double Rewind()
    {
        _sorter.Sort(List, _current.Starts);
        Renumber(0, Count - 1);
        _decoder.Reset();
        _decoder.Checkpoint();
        return Record(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Try(int pivot, int last, int quietUntil, double limit)
    {
        var (list, modes, waits, starts) = (List, Modes, _current.Waits, _current.Starts);
        var accepted = _current.Score;

        // Where only the makespan is at stake, a chain that overshoots it by more than the slope could repay ends the trial.
        var latest = accepted is { Violation: 0, WeightedLateness: 0, Disturbance: 0 } && _model.Problem.Objective == Objective.Makespan
            ? accepted.Makespan + Math.Max(0, limit) + (_model.TypicalDuration / 4)
            : double.MaxValue;
        var patience = Math.Max(0, limit) + (PatienceShare * _model.TypicalDuration);
        var (slope, differs) = (0.0, Waits is not null);
        _decoder.Rollback();
        for (var at = pivot; at < list.Length; at++)
        {
            var (task, mode) = (list[at], modes[list[at]]);
            var start = _decoder.Place(task, mode, waits[task]);
            slope += _guide.Of(task, mode, start) - _terms[task];
            differs |= (start != starts[task]) | (mode != _acceptedModes[task]);
            if ((at >= quietUntil && !differs)
                || (at >= last && slope > patience && accepted.Violation == 0)
                || _decoder.Ends[task] + _model.Tail[task] > latest)
            {
                _effort.Placements += at - pivot + 2;
                return Rejected;
            }
        }

        _effort.Placements += list.Length - pivot + (list.Length / 8) + 2;
        return _fitness.Rate(modes, _decoder.Ends, _decoder.CrewLost).Above(accepted) + (_guideWeight * slope);
    }

    public override void Accept(int pivot) => Record(pivot);

    public override void Advance(int pivot)
    {
        var task = List[pivot];
        _decoder.Rollback();
        _decoder.Place(task, Modes[task], _current.Waits[task]);
        _decoder.Checkpoint();
        _effort.Placements++;
    }

    // Every accepted list is offered as the best by its true fitness, whatever the slope says.
    public override void KeepAsBest()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Record(int pivot)
    {
        double slope = 0;
        _decoder.Rollback();
        for (var at = pivot; at < Count; at++)
        {
            var (task, mode) = (List[at], Modes[List[at]]);
            var term = _guide.Of(task, mode, _current.Starts[task] = _decoder.Place(task, mode, _current.Waits[task]));
            slope += term - _terms[task];
            (_terms[task], _acceptedModes[task]) = (term, mode);
        }

        _effort.Placements += Count - pivot;
        var before = _current.Score;
        _current.Score = _fitness.Rate(Modes, _decoder.Ends, _decoder.CrewLost);
        _best.TakeIfBetter(_current);
        return _current.Score.Above(before) + (_guideWeight * slope);
    }
}
