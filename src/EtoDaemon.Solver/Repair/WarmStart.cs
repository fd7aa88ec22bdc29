using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Repair;

/// <summary>
/// Turns the last plan into a feasible schedule for the present problem, without a search. A task whose place still holds keeps it, and
/// any other slides on with its people. Closing the gaps afterwards makes no task later, so a plan that holds is never made worse.
/// </summary>
internal sealed class WarmStart
{
    private const int Last = 2 * Problem.MaxMinutes;

    private readonly CompiledProblem _problem;
    private readonly CompiledFormerPlan _former;
    private readonly SearchParameters _parameters;
    private readonly Schedules _schedules;
    private readonly CrewFinder _crews;
    private readonly SerialDecoder _decoder;
    private readonly PriorityList _priorities;
    private readonly int[] _idealStarts;
    private readonly int[] _modes;

    public WarmStart(CompiledProblem problem, CompiledFormerPlan former, Timing timing, LowerBounds bounds, SearchParameters parameters)
    {
        _problem = problem;
        _former = former;
        _parameters = parameters;
        _priorities = new PriorityList(problem);
        _schedules = new Schedules(problem, former, timing, parameters);
        _crews = new CrewFinder(problem, former, parameters.Absences, until: int.MaxValue, WorkBudget.None, countsHeads: false);
        _decoder = new SerialDecoder(problem, timing, WorkBudget.None, _crews);
        _modes = new int[problem.TaskCount];
        _idealStarts = new int[problem.TaskCount];

        var random = new Rng(0, 0);
        var construction = new ListConstruction(problem, bounds, parameters.Construction, random);
        construction.ChooseModes(_modes, noise: 0);
        for (var task = 0; task < _modes.Length; task++)
        {
            _modes[task] = former.Modes[task] == CompiledFormerPlan.NoMode ? _modes[task] : former.Modes[task];
        }

        var steps = former.KeepsGaps ? 0 : parameters.Construction.ThoroughBudgetRepairSteps;
        new BudgetRepair(problem, random, WorkBudget.None).Run(_modes, bounds.MakespanPrices, steps);
        construction.SetPriorities(_idealStarts, _modes, noise: 0, inTurn: problem.Objective == Objective.Flow ? 1 : 0);
    }

    /// <summary>How a repair departs from the former sequence.</summary>
    private enum Rule
    {
        /// <summary>Not at all. New tasks go behind all others.</summary>
        KeepSequence,

        /// <summary>A task that cannot keep its start lets those that can go first.</summary>
        DelayedTasksYield,

        /// <summary>New tasks go where they would ideally be.</summary>
        NewTasksCutIn,

        PinsFirst,
        PinsAndTheirAncestorsFirst,
    }

    /// <summary>Only times move: no task overtakes another of the same worker, even into idle time.</summary>
    public Schedule Shift()
    {
        var (shifted, inSequence) = Shifted();
        return new Schedules(_problem, _former, inSequence, _parameters).CloseGaps(shifted);
    }

    /// <summary>The shifted plan with all of its gaps closed or, where the news has moved a task, the best of a few rules.</summary>
    public Schedule Repair()
    {
        var (shifted, inSequence) = Shifted();
        var holds = Enumerable.Range(0, _modes.Length).All(task => _former.Holds(task, shifted.Modes[task], shifted.Placements[task]));
        if (holds && _former.KeepsGaps)
        {
            return shifted;
        }

        var closed = _schedules.CloseGaps(shifted, first: inSequence);
        var other = holds ? null : BestOf(Enum.GetValues<Rule>().Where(CanHelp).Select(Build), toBeat: shifted);
        return other is not null && _schedules.IsBetter(other, closed, _parameters.Calm.FarPriceInRepair) ? other : closed;
    }

    /// <summary>The tasks in order of these times, each as early as its former crew or a free one allows.</summary>
    public Schedule InOrderOf(int[] starts)
    {
        starts.CopyTo(_priorities.Priorities, 0);
        var solution = Listed(keepsPlaces: false);
        var first = Decode(solution, patience: int.MaxValue);
        return BestOf([solution], toBeat: first) ?? _schedules.CloseGaps(first);
    }

    private (Schedule Shifted, Timing InSequence) Shifted()
    {
        var solution = Build(Rule.KeepSequence);
        var timing = _decoder.Timing;
        var inSequence = new Timing(_problem, new Network(PredecessorsOnWorkers(solution.List), _problem.Network.Arcs), timing.Releases);
        _decoder.Timing = inSequence;
        var shifted = Decode(solution, patience: int.MaxValue);
        _decoder.Timing = timing;
        return (shifted, inSequence);
    }

    /// <summary>Each task also waits for those that its people had finished before it began.</summary>
    private int[][] PredecessorsOnWorkers(int[] list)
    {
        int[][] predecessors = [.. _problem.Network.PlainPredecessors];
        var lastTaskOf = new int?[_problem.Workforce.Count];
        foreach (var task in list.Where(task => _problem.Minutes[_modes[task]] > 0 && _former.Places[task] is not null))
        {
            var place = _former.Places[task]!;
            foreach (var worker in place.Placement.Workers)
            {
                if (lastTaskOf[worker] is { } earlier && _former.Places[earlier]!.Placement.End <= place.Start)
                {
                    predecessors[task] = [.. predecessors[task], earlier];
                }

                lastTaskOf[worker] = task;
            }
        }

        return predecessors;
    }

    /// <summary>Each list is tried with more and less patience for former crews. Null where none gains.</summary>
    private Schedule? BestOf(IEnumerable<Solution> solutions, Schedule toBeat)
    {
        var evaluator = new Evaluator(_problem, _former, _parameters.Calm, toBeat.Totals, _parameters.Calm.FarPriceInRepair);
        var bestScore = _schedules.ScoreOf(toBeat, evaluator);
        Schedule? best = null;
        int[] patiences = _problem.Workforce.Count == 0 ? [int.MaxValue] : [int.MaxValue, (int)(_problem.TypicalDuration / 2), 0];
        foreach (var solution in solutions)
        {
            foreach (var schedule in patiences.Select(patience => Decode(solution, patience)))
            {
                if (_schedules.ScoreOf(schedule, evaluator) is var score && score.GainsOn(bestScore)
                    && !_schedules.ScoreOf(toBeat).GainsOn(_schedules.ScoreOf(schedule)))
                {
                    best = schedule;
                    bestScore = score;
                }
            }
        }

        return best is null ? null : _schedules.CloseGaps(best);
    }

    private Schedule Decode(Solution solution, int patience)
    {
        _crews.MostDelayForFormerCrew = patience;
        _decoder.PlaceAll(solution);
        return _schedules.Of(solution.Modes, CrewNaming.Of(_problem, _former, solution, _decoder.Placements));
    }

    private bool CanHelp(Rule rule) => rule switch
    {
        Rule.NewTasksCutIn => _former.Places.Contains(null),
        Rule.PinsFirst or Rule.PinsAndTheirAncestorsFirst => _problem.PinnedTasks.Length > 0,
        _ => true,
    };

    /// <summary>
    /// Tasks that keep their places go in order of their ends. Whatever one of them delays, be it a later shift or a stand-in, then comes
    /// after it.
    /// </summary>
    private Solution Build(Rule rule)
    {
        var favoursPins = rule is Rule.PinsFirst or Rule.PinsAndTheirAncestorsFirst;
        var priorities = _priorities.Priorities;
        var earliest = new Solution(_problem.TaskCount);
        foreach (var task in _problem.Network.Topological)
        {
            var former = _former.Places[task]?.Placement;
            var mode = _modes[task];
            priorities[task] = (favoursPins ? former?.Start : former?.End)
                ?? (rule == Rule.NewTasksCutIn
                    ? _problem.TimeAt(_idealStarts[task] + _problem.UsualSpan[mode])
                    : _idealStarts[task] + Last);
            if (rule == Rule.DelayedTasksYield)
            {
                earliest.Starts[task] = Math.Max(former?.Start ?? 0, _decoder.Timing.ReadyTime(earliest, task, mode));
                earliest.Ends[task] = earliest.Starts[task] == former?.Start
                    ? former.End
                    : _decoder.Timing.EndOf(mode, earliest.Starts[task]);
                priorities[task] = former is null ? priorities[task] : earliest.Ends[task];
            }
        }

        if (favoursPins)
        {
            _priorities.FavourPins(withAncestors: rule == Rule.PinsAndTheirAncestorsFirst);
        }

        return Listed(keepsPlaces: !favoursPins);
    }

    private Solution Listed(bool keepsPlaces)
    {
        var solution = new Solution(_problem.TaskCount);
        _modes.CopyTo(solution.Modes, 0);
        Array.Fill(solution.KeepsCrew, true);
        _priorities.WriteTo(solution.List);
        _crews.KeepsPlaces = keepsPlaces;

        // A task that moved up here could take the place of one that is still to come.
        for (var task = 0; keepsPlaces && task < _modes.Length; task++)
        {
            solution.HeldUntil[task] = _former.Starts[task];
        }

        return solution;
    }
}
