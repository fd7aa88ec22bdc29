using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Bounds;

/// <summary>
/// Limits of the form: the makespan is at least a release time, plus the time that a resource needs for all work released from then on.
/// They cover labour, equipment and floor space alike.
/// </summary>
internal sealed class LoadLimits
{
    private const int MaxLimitsPerResource = 16;

    /// <param name="knownBound">Bookings count up to here, as the schedule lasts at least this long.</param>
    /// <param name="heads">Each task's earliest start. Like all times here, it is in working minutes.</param>
    public LoadLimits(CompiledProblem problem, int knownBound, int[] heads)
    {
        var resources = problem.Resources;
        var releases = resources.Select(_ => new List<int>()).ToArray();
        var orderRelease = problem.TasksOf.Select(tasks => tasks.Select(task => heads[task]).DefaultIfEmpty().Min()).ToArray();
        for (var task = 0; task < problem.TaskCount; task++)
        {
            foreach (var mode in problem.Tasks[task].Modes)
            {
                foreach (var demand in mode.Demands)
                {
                    if (releases[demand.Resource] is var times && (times.Count == 0 || times[^1] != orderRelease[problem.OrderOf[task]]))
                    {
                        times.Add(orderRelease[problem.OrderOf[task]]);
                    }
                }
            }
        }

        var from = new List<int>();
        var resourceOf = new List<int>();
        var first = new int[resources.Length + 1];
        for (var resource = 0; resource < resources.Length; resource++)
        {
            int[] times = [.. releases[resource].Distinct()];
            Array.Sort(times);
            var stride = 1 + ((times.Length - 1) / MaxLimitsPerResource);
            from.AddRange(times.Where((_, index) => index % stride == 0));
            resourceOf.AddRange(Enumerable.Repeat(resource, from.Count - resourceOf.Count));
            first[resource + 1] = from.Count;
        }

        // A booking that reaches far ahead must not make the calendar lay out its years.
        var knownEnd = problem.TimeAt(knownBound);
        int WorkBy(int time) => problem.WorkAt(Math.Min(time, knownEnd));

        ResourceOf = [.. resourceOf];
        Constant = [.. from.Select((time, limit) => time + (problem.Capacities.Held[resourceOf[limit]].Sum(held =>
            (double)held.Units * Math.Max(0, WorkBy(held.Until) - Math.Max(WorkBy(held.From), time)))
            / resources[resourceOf[limit]].Capacity))];

        SharesOf = new (int, double)[problem.Modes.Length][];
        ShareOut(problem, [.. from], first, heads);
    }

    public int Count => Constant.Length;

    /// <summary>A resource's limits are adjacent, in order of release.</summary>
    public int[] ResourceOf { get; }

    /// <summary>The release time, plus the time that bookings take.</summary>
    public double[] Constant { get; }

    /// <summary>For each mode and resource: the last limit that the task counts in, and the share of the resource that it takes.</summary>
    public (int Limit, double Share)[][] SharesOf { get; }

    /// <summary>Work counts in every earlier limit of its resource too.</summary>
    public void SpreadLoad(double[] load)
    {
        for (var limit = Count - 2; limit >= 0; limit--)
        {
            load[limit] += ResourceOf[limit] == ResourceOf[limit + 1] ? load[limit + 1] : 0;
        }
    }

    /// <summary>Work pays for every earlier limit of its resource too.</summary>
    public void SumPrices(double[] weights, double[] prices)
    {
        for (var limit = 0; limit < Count; limit++)
        {
            prices[limit] = weights[limit] + (limit > 0 && ResourceOf[limit] == ResourceOf[limit - 1] ? prices[limit - 1] : 0);
        }
    }

    /// <param name="from">Each limit's release time.</param>
    /// <param name="first">Each resource's first limit.</param>
    private void ShareOut(CompiledProblem problem, int[] from, int[] first, int[] heads)
    {
        // Most modes have the demands and the limits of an earlier one, and can use the same array.
        var known = new Dictionary<Demand[], (int Limit, double Share)[]>();
        for (var task = 0; task < problem.TaskCount; task++)
        {
            for (var mode = problem.FirstMode[task]; mode < problem.FirstMode[task + 1]; mode++)
            {
                var demands = problem.Modes[mode].Demands;
                var shares = known.GetValueOrDefault(demands);
                for (var index = 0; shares is not null && index < demands.Length; index++)
                {
                    shares = shares[index].Limit == LimitOf(demands[index].Resource, task) ? shares : null;
                }

                if (shares is null)
                {
                    shares = known[demands] = new (int, double)[demands.Length];
                    for (var index = 0; index < demands.Length; index++)
                    {
                        var (resource, units) = demands[index];
                        shares[index] = (LimitOf(resource, task), (double)units / problem.Resources[resource].Capacity);
                    }
                }

                SharesOf[mode] = shares;
            }
        }

        int LimitOf(int resource, int task)
        {
            var limit = first[resource + 1] - 1;
            while (from[limit] > heads[task])
            {
                limit--;
            }

            return limit;
        }
    }
}
