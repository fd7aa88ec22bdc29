using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>Lower bounds that take the best mode for each limit on its own. They hold even where a budget is overspent.</summary>
internal static class PlainBound
{
    public static int[] OrderEnds(CompiledProblem problem) =>
        [.. problem.TasksOf.Select((tasks, order) =>
            tasks.Select(task => problem.Head[task] + problem.Shortest[task]).Append(problem.Orders[order].BusyUntil).Max())];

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

                    least = Math.Min(least, share * problem.Duration[mode]);
                }

                load[limit] += least;
            }
        }

        limits.SpreadLoad(load);
        return load.Select((time, limit) => time + limits.Constant[limit]).DefaultIfEmpty().Max();
    }

    /// <summary>Some best schedule has all of its times on multiples of this, so a bound may be rounded up to one.</summary>
    public static int Grid(CompiledProblem problem)
    {
        int[][] times =
        [
            problem.Duration,
            problem.Releases,
            [.. problem.Held.SelectMany(periods => periods).Select(held => held.Until)],
            [.. problem.Orders.Select(order => order.BusyUntil)],
        ];
        var grid = 0;
        foreach (var some in times)
        {
            foreach (var time in some)
            {
                for (var rest = time; rest != 0;)
                {
                    (grid, rest) = (rest, grid % rest);
                }
            }
        }

        // Crews that are not listed last for other times.
        return problem.Tasks.Any(task => task.ModesAreSampled) ? 1 : Math.Max(1, grid);
    }
}
