using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Repair;

/// <summary>Turns the last plan into a feasible schedule for the present problem, without a search.</summary>
internal sealed class WarmStart
{
    private const int Last = 2 * Problem.MaxMinutes;

    private readonly CompiledProblem _problem;
    private readonly CompiledFormerPlan _former;
    private readonly SearchParameters _parameters;
    private readonly Schedules _schedules;
    private readonly SerialDecoder _decoder;
    private readonly PriorityList _priorities;
    private readonly int[] _idealStarts;
    private readonly int[] _modes;

    public WarmStart(CompiledProblem problem, CompiledFormerPlan former, Timing timing, LowerBounds bounds, SearchParameters parameters)
    {
        (_problem, _former, _parameters, _priorities) = (problem, former, parameters, new PriorityList(problem));
        _schedules = new Schedules(problem, former, timing, parameters);

        // It names every crew as it goes, and so can keep them all.
        _decoder = _schedules.NewDecoder(namesUntil: int.MaxValue, WorkBudget.None);

        var random = new Rng(0, 0);
        var construction = new ListConstruction(problem, bounds, parameters, random);
        (_modes, _idealStarts) = (new int[problem.TaskCount], new int[problem.TaskCount]);
        construction.ChooseModes(_modes, noise: 0);
        for (var task = 0; task < _modes.Length; task++)
        {
            _modes[task] = former.Modes[task] == CompiledFormerPlan.NoMode ? _modes[task] : former.Modes[task];
        }

        new BudgetRepair(problem, random, WorkBudget.None).Run(_modes, bounds.MakespanPrices, parameters.ThoroughBudgetRepairSteps);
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

    /// <summary>The former sequence and crews, with every task as early as they allow.</summary>
    public (Solution Solution, Schedule Schedule) Reproduce()
    {
        var solution = Build(Rule.KeepSequence);
        return (solution, _schedules.Finish(solution, _decoder));
    }

    /// <summary>As <see cref="Reproduce"/>, but no task overtakes another of the same worker, even into idle time.</summary>
    public (Solution Solution, Schedule Schedule) Shift()
    {
        var solution = Build(Rule.KeepSequence);
        int[][] predecessors = [.. _problem.Network.PlainPredecessors];
        var lastTaskOf = new Dictionary<int, int>();
        foreach (var task in solution.List.Where(task => _problem.Minutes[_modes[task]] > 0))
        {
            foreach (var worker in _former.Places[task]?.Workers ?? [])
            {
                predecessors[task] =
                    lastTaskOf.TryGetValue(worker, out var earlier) ? [.. predecessors[task], earlier] : predecessors[task];
                lastTaskOf[worker] = task;
            }
        }

        _decoder.Timing = new Timing(_problem, new Network(predecessors, _problem.Network.Arcs), _decoder.Timing.Releases);
        return (solution, _schedules.Finish(solution, _decoder));
    }

    /// <summary>The best of a few rules, each tried with more and less patience for former crews.</summary>
    public (Solution Solution, Schedule Schedule) Repair()
    {
        var (best, reproduced) = Reproduce();
        if (best.Score is { Overspend: 0, BrokenPins: 0 }
            && reproduced.Starts.Zip(_former.Places).All(task => task.First <= task.Second?.Start))
        {
            return (best, reproduced);
        }

        var evaluator = new Evaluator(_problem, _former, _parameters, best.Score.Totals, _parameters.FarPriceInRepair);
        best.Score = evaluator.Evaluate(best.Modes, best.Starts, best.Ends, _decoder.CrewChanges);
        int? bestPatience = null;
        int[] patiences = _decoder.Crews is null ? [int.MaxValue] : [int.MaxValue, (int)(_problem.TypicalDuration / 2), 0];
        foreach (var rule in Enum.GetValues<Rule>().Where(CanHelp))
        {
            var solution = Build(rule);
            foreach (var patience in rule == Rule.KeepSequence ? patiences[1..] : patiences)
            {
                _decoder.Crews?.MostDelayForFormerCrew = patience;
                _decoder.Decode(solution, evaluator);
                if (solution.Score.GainsOn(best.Score))
                {
                    (best, bestPatience) = (solution.Clone(), patience);
                }
            }
        }

        _decoder.Crews?.MostDelayForFormerCrew = bestPatience ?? int.MaxValue;
        return (best, bestPatience is null ? reproduced : _schedules.Finish(best, _decoder));
    }

    private bool CanHelp(Rule rule) => rule switch
    {
        Rule.NewTasksCutIn => _former.Places.Contains(null),
        Rule.PinsFirst or Rule.PinsAndTheirAncestorsFirst => _problem.PinnedTasks.Length > 0,
        _ => true,
    };

    private Solution Build(Rule rule)
    {
        var (solution, priorities) = (new Solution(_problem.TaskCount), _priorities.Priorities);
        _modes.CopyTo(solution.Modes, 0);
        Array.Fill(solution.KeepsCrew, true);
        foreach (var task in _problem.Network.Topological)
        {
            var start = _former.Places[task]?.Start;
            if (rule == Rule.DelayedTasksYield)
            {
                solution.Starts[task] = Math.Max(start ?? 0, _decoder.Timing.ReadyTime(solution, task, _modes[task]));
                solution.Ends[task] = _decoder.Timing.EndOf(_modes[task], solution.Starts[task]);
                start = start is null ? null : solution.Starts[task];
            }

            priorities[task] = start ?? (rule == Rule.NewTasksCutIn ? _problem.TimeAt(_idealStarts[task]) : _idealStarts[task] + Last);
        }

        if (rule is Rule.PinsFirst or Rule.PinsAndTheirAncestorsFirst)
        {
            _priorities.FavourPins(withAncestors: rule == Rule.PinsAndTheirAncestorsFirst);
        }

        _priorities.WriteTo(solution.List);

        // As in StartOrder: a task that is listed early for the sake of a successor must not take the room of those that it has passed.
        for (var task = 0; rule == Rule.KeepSequence && _problem.Network.HasArcs && task < priorities.Length; task++)
        {
            solution.HeldUntil[task] = priorities[task] < _former.Starts[task] ? _former.Starts[task] : 0;
        }

        return solution;
    }
}
