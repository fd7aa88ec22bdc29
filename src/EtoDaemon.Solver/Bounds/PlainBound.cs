using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>Lower bounds that take the best mode for each limit on its own. They hold even where a budget is overspent.</summary>
internal static class PlainBound
{
    public static int[] OrderEnds(CompiledProblem model) =>
        [.. model.TasksOf.Select((tasks, order) =>
            tasks.Select(task => model.Head[task] + model.Shortest[task]).Append(model.Problem.Orders[order].BusyUntil).Max())];

    public static double OfLoads(CompiledProblem model, LoadLimits limits)
    {
        var load = new double[limits.Count];
        for (var task = 0; task < model.Count; task++)
        {
            var choices = model.Choices[task];
            foreach (var (limit, _) in model.Problem.Tasks[task].ModesAreSampled ? [] : limits.SharesOf[choices[0]])
            {
                var least = double.MaxValue;
                foreach (var mode in choices)
                {
                    var share = 0.0;
                    foreach (var use in limits.SharesOf[mode])
                    {
                        share += use.Limit == limit ? use.Share : 0;
                    }

                    least = Math.Min(least, share * model.Duration[mode]);
                }

                load[limit] += least;
            }
        }

        limits.SpreadLoad(load);
        return load.Select((time, limit) => time + limits.Constant[limit]).DefaultIfEmpty().Max();
    }

    /// <summary>Some best schedule has all of its times on multiples of this, so a bound may be rounded up to one.</summary>
    public static int Grid(CompiledProblem model)
    {
        var problem = model.Problem;
        int[][] times =
        [
            model.Duration,
            model.Release,
            [.. problem.Bookings.Select(booking => Math.Max(0, booking.Until))],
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
