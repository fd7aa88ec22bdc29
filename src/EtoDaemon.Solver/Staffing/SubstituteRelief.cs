using System.Numerics;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// Gives a substitute's place back wherever a worker of its own grade is free for the whole task. No time changes, and no other crew.
/// </summary>
internal sealed class SubstituteRelief(CompiledProblem model, Schedule schedule)
{
    private readonly ResourceProfile _roster = model.Workforce.NewRoster();
    private readonly int[] _modes = [.. schedule.Modes];
    private readonly int[][] _crews = [.. schedule.Crews];

    /// <param name="disturbance">A crew that is about to start stays as it was told.</param>
    public static Schedule Run(CompiledProblem model, Schedule schedule, Disturbance? disturbance)
    {
        var tasks = new List<int>();
        for (var task = 0; task < model.Count; task++)
        {
            var mode = model.FirstMode[task] + schedule.Modes[task];
            if (model.Modes[mode] is { Substitutes: > 0, Duration: > 0 }
                && model.Problem.Tasks[task].PinnedWorkers is null
                && !(mode == model.FormerMode[task] && disturbance?.IsNear(task) is true))
            {
                tasks.Add(task);
            }
        }

        return tasks.Count == 0 ? schedule : new SubstituteRelief(model, schedule).Relieve(tasks);
    }

    private Schedule Relieve(List<int> tasks)
    {
        for (var task = 0; task < model.Count; task++)
        {
            Book(task, isTaken: true);
        }

        var isChanged = false;
        foreach (var task in tasks)
        {
            while (TryRelieve(task))
            {
                isChanged = true;
            }
        }

        return isChanged ? schedule with { Modes = _modes, Crews = _crews, IsWarmStart = false } : schedule;
    }

    private bool TryRelieve(int task)
    {
        var mode = model.FirstMode[task] + _modes[task];
        foreach (var sibling in model.Substitution.SiblingsOf(mode))
        {
            if (model.Modes[sibling].Substitutes < model.Modes[mode].Substitutes && CrewFor(task, sibling) is { } crew)
            {
                Book(task, isTaken: false);
                (_modes[task], _crews[task]) = (sibling - model.FirstMode[task], crew);
                Book(task, isTaken: true);
                return true;
            }
        }

        return false;
    }

    /// <summary>The task's own workers as far as they suit the mode, and then free ones. Null where there are too few.</summary>
    private int[]? CrewFor(int task, int mode)
    {
        var (start, crew) = (schedule.Starts[task], new List<int>());
        foreach (var places in model.Workforce.PlacesOf[mode])
        {
            var full = crew.Count + places.Count;
            foreach (var worker in _crews[task])
            {
                if (crew.Count < full && places.Admits(worker))
                {
                    crew.Add(worker);
                }
            }

            for (var word = places.FirstWord; word <= places.LastWord && crew.Count < full; word++)
            {
                var free = _roster.FreeThroughout(word, start, start + model.Duration[mode]) & places.MaskOf(word);
                for (; free != 0 && crew.Count < full; free &= free - 1)
                {
                    crew.Add((word << 6) + BitOperations.TrailingZeroCount(free));
                }
            }

            if (crew.Count < full)
            {
                return null;
            }
        }

        crew.Sort();
        return [.. crew];
    }

    private void Book(int task, bool isTaken)
    {
        var (start, duration) = (schedule.Starts[task], model.Duration[model.FirstMode[task] + _modes[task]]);
        foreach (var worker in duration > 0 ? _crews[task] : [])
        {
            _roster.Take(worker >> 6, isTaken ? 1UL << worker : 0 - (1UL << worker), start, start + duration);
        }
    }
}
