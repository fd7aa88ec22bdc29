using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search;

namespace EtoDaemon.Solver.Repair;

/// <summary>How a repair departs from the former sequence. The default keeps it, with new tasks behind all others.</summary>
/// <param name="NewTasksCutIn">New tasks go where they would ideally be.</param>
/// <param name="DelayedTasksYield">A task that cannot keep its start lets those that can go first.</param>
/// <param name="PinsWithAncestors">Null leaves pinned tasks in their place in the sequence.</param>
internal readonly record struct RepairRule(bool NewTasksCutIn, bool DelayedTasksYield, bool? PinsWithAncestors);

/// <summary>Turns the last plan into a feasible schedule for the present problem, without a search.</summary>
internal sealed class WarmStart
{
    private readonly Workbench _bench;
    private readonly CompiledProblem _model;
    private readonly Solution _candidate;

    /// <summary>It names every crew as it goes, and so can keep them all.</summary>
    public WarmStart(CompiledProblem model, LowerBounds outlook)
    {
        var setting = new Setting(model, outlook, [outlook.ForMakespan], NamesUntil: int.MaxValue);
        _bench = new Workbench(setting, new Rng(0, 0), new WorkBudget(new SearchOptions(), 0, CancellationToken.None));
        (_model, _candidate) = (model, new Solution(model.Count));
        var modes = _candidate.Modes;
        _bench.ListConstruction.ChooseModes(modes, outlook.ForMakespan, noise: 0);
        for (var task = 0; task < modes.Length; task++)
        {
            modes[task] = _model.FormerMode[task] >= 0 ? _model.FormerMode[task] : modes[task];
        }

        _bench.Budgets.Run(modes, outlook.ForMakespan, BudgetRepair.Thorough);
        Array.Fill(_candidate.Waits, true);
    }

    /// <summary>What was decoded last.</summary>
    public Solution Solution => _candidate;

    /// <summary>The former sequence and crews, with every task as early as they allow.</summary>
    public Schedule Reproduce() => _bench.SerialDecoder.Finish(Build(default));

    /// <summary>As <see cref="Reproduce"/>, but no task overtakes another of the same worker, even into idle time.</summary>
    public Schedule Shift()
    {
        var tasks = _model.Problem.Tasks.ToArray();
        var lastTaskOf = new Dictionary<int, int>();
        foreach (var task in Build(default).List.Where(task => _model.Duration[_candidate.Modes[task]] > 0))
        {
            foreach (var worker in tasks[task].Former?.Workers ?? [])
            {
                if (lastTaskOf.TryGetValue(worker, out var earlier))
                {
                    tasks[task] = tasks[task] with { Predecessors = [.. tasks[task].Predecessors, earlier] };
                }

                lastTaskOf[worker] = task;
            }
        }

        var chained = new CompiledProblem(_model.Problem with { Tasks = tasks });
        return new SerialDecoder(chained, new Evaluator(chained), int.MaxValue).Finish(_candidate);
    }

    /// <summary>The least costly of a few rules, each tried with more and less patience for former crews.</summary>
    public Schedule Repair()
    {
        var (tasks, reproduced) = (_model.Problem.Tasks, Reproduce());
        if (_candidate.Score.Violation == 0 && !tasks.Where((task, index) => !(reproduced.Starts[index] <= task.Former?.Start)).Any())
        {
            return reproduced;
        }

        List<RepairRule> rules = [default, new(false, true, null)];
        if (tasks.Any(task => task.Former is null))
        {
            rules.Add(new(true, false, null));
        }

        if (tasks.Any(task => task.IsPinned))
        {
            rules.AddRange([new(false, false, false), new(false, false, true)]);
        }

        var fitness = new Evaluator(_model, Baseline.Of(reproduced));
        var (best, bestScore) = (reproduced, fitness.Judge(reproduced, isRepair: true));
        foreach (var schedule in Variants(rules))
        {
            if (fitness.Judge(schedule, isRepair: true) is var score && score.GainsOn(bestScore))
            {
                (best, bestScore) = (schedule, score);
            }
        }

        return best;
    }

    /// <summary>The former sequence, in which tasks take idle workers rather than wait long for their own.</summary>
    public IEnumerable<Schedule> Impatient() => Variants([default]);

    /// <summary>Leaves out the default rule with full patience, which is <see cref="Reproduce"/>.</summary>
    private IEnumerable<Schedule> Variants(List<RepairRule> rules)
    {
        int[] patiences = _bench.SerialDecoder.Crews is null ? [int.MaxValue] : [int.MaxValue, (int)(_model.TypicalDuration / 2), 0];
        foreach (var rule in rules)
        {
            foreach (var patience in rule == default ? patiences[1..] : patiences)
            {
                _bench.SerialDecoder.Crews?.Patience = patience;
                yield return _bench.SerialDecoder.Finish(Build(rule));
            }
        }
    }

    private Solution Build(RepairRule rule)
    {
        var (builder, keys) = (_bench.Builder, _bench.Builder.Keys);
        _bench.ListConstruction.SetKeys(_candidate.Modes, noise: 0, inTurn: _model.Problem.Objective == Objective.Flow ? 1 : 0);
        foreach (var task in _model.Topological)
        {
            keys[task] = _model.Problem.Tasks[task].Former?.Start ?? (keys[task] + (rule.NewTasksCutIn ? 0 : 2 * Problem.MaxMinutes));
            if (rule.DelayedTasksYield)
            {
                keys[task] = _model.Predecessors[task]
                    .Select(earlier => keys[earlier] + _model.Duration[_candidate.Modes[earlier]])
                    .Append(Math.Max(keys[task], _model.Release[task]))
                    .Max();
            }
        }

        if (rule.PinsWithAncestors is { } withAncestors)
        {
            builder.FavourPins(withAncestors);
        }

        builder.Build(_candidate.List);
        return _candidate;
    }
}
