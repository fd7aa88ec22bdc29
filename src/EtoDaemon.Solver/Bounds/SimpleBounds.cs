using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>Lower bounds that take the best mode for each limit on its own. They hold even where a budget is overspent.</summary>
internal static class SimpleBounds
{
    /// <summary>The critical path method on the calendar: each task's earliest start and end in any mode, with endless resources.</summary>
    public static Solution EarliestTimes(CompiledProblem problem)
    {
        var timing = new Timing(problem);
        var earliest = new Solution(problem.TaskCount);
        foreach (var task in problem.Network.Topological)
        {
            var start = int.MaxValue;
            var end = int.MaxValue;
            for (var mode = problem.FirstMode[task]; mode < problem.FirstMode[task + 1]; mode++)
            {
                var ready = timing.ReadyTime(earliest, task, mode);
                start = Math.Min(start, ready);
                end = Math.Min(end, timing.EndOf(mode, ready));
            }

            // A crew that is not listed, or that stands still, may be slower, and so start sooner for the same end.
            var mayBeSlower = (problem.Tasks[task].ModesAreSampled || problem.EndsDependOnNames) && problem.IsEndLinked(task);
            earliest.Starts[task] = mayBeSlower ? timing.Limits(earliest, task).Start : start;
            earliest.Ends[task] = end;
        }

        return earliest;
    }

    public static double OfLoads(CompiledProblem problem, LoadLimits limits)
    {
        var load = new double[limits.Count];
        for (var task = 0; task < problem.TaskCount; task++)
        {
            var choices = problem.Choices[task];
            foreach (var (limit, _) in problem.Tasks[task].ModesAreSampled ? [] : limits.SharesOf[choices[0]])
            {
                var least = double.MaxValue;
                foreach (var mode in choices)
                {
                    var share = 0.0;
                    foreach (var use in limits.SharesOf[mode])
                    {
                        share += use.Limit == limit ? use.Share : 0;
                    }

                    least = Math.Min(least, share * problem.LeastWork[mode]);
                }

                load[limit] += least;
            }
        }

        limits.SpreadLoad(load);
        return load.Select((time, limit) => time + limits.Constant[limit]).DefaultIfEmpty().Max();
    }

    /// <summary>The same on the clock, which alone sees that a furnace is full.</summary>
    public static int OfClockLoads(CompiledProblem problem, int[] earliestStarts)
    {
        var load = new double[problem.Resources.Length];
        var from = Array.ConvertAll(problem.Resources, _ => int.MaxValue);
        for (var task = 0; problem.Calendar is not null && task < problem.TaskCount; task++)
        {
            var modes = problem.Tasks[task].Modes;
            foreach (var (resource, _) in modes[0].IsElapsed ? modes[0].Demands : [])
            {
                load[resource] += modes.Min(mode => (double)mode.UnitsOf(resource) * mode.Duration) / problem.Resources[resource].Capacity;
                from[resource] = Math.Min(from[resource], earliestStarts[task]);
            }
        }

        return problem.WorkAt((int)load.Select((time, resource) => time > 0 ? from[resource] + time : 0).DefaultIfEmpty().Max());
    }

    /// <summary>Some best schedule has all of its times on multiples of this, so a bound may be rounded up to one.</summary>
    public static int Grid(CompiledProblem problem)
    {
        // Crews that are not listed last for other times, shifts end at any, and so may a crew that hands over.
        if (problem.Calendar is not null || problem.Tasks.Any(task => task.ModesAreSampled || task.Handover))
        {
            return 1;
        }

        int[] times =
        [
            .. problem.Minutes,
            .. problem.Releases,
            .. problem.Tasks.Select(task => task.EarliestEnd),
            .. problem.Network.ArcsInto.SelectMany(arcs => arcs).Select(arc => Math.Abs(arc.Lag)),
            .. problem.Capacities.Held.SelectMany(periods => periods).Select(held => held.Until),
            .. problem.Stated.Bookings.Select(booking => booking.From),
        ];
        var grid = 0;
        foreach (var time in times)
        {
            for (var rest = time; rest != 0;)
            {
                (grid, rest) = (rest, grid % rest);
            }
        }

        return Math.Max(1, grid);
    }
}
