using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// A crew that is named or changed after decoding may be free sooner, or leave a worker free for others. Left like that, tasks would
/// wait for nothing and then move at the next repair.
/// </summary>
internal static class Gaps
{
    /// <summary>Starts every task as early as its own crew can, in order of start. Gives the same schedule back where none moves.</summary>
    public static Schedule Close(CompiledProblem model, Schedule schedule, Evaluator fitness)
    {
        int[] list = [.. model.Topological], starts = [.. schedule.Starts], ends = new int[model.Count];
        new ListSorter(model.Count).Sort(list, starts);
        var (counts, roster) = (new ResourceProfile(model.Shapes), model.Workforce.NewRoster());
        counts.CopyFrom(model.Booked);
        foreach (var task in list)
        {
            var (mode, start) = (model.FirstMode[task] + schedule.Modes[task], model.Release[task]);
            foreach (var predecessor in model.Predecessors[task])
            {
                start = Math.Max(start, ends[predecessor]);
            }

            var duration = model.Duration[mode];
            starts[task] = duration > 0 ? Place(counts, roster, model.Uses[mode], schedule.Crews[task], start, duration) : start;
            ends[task] = starts[task] + duration;
        }

        if (starts.SequenceEqual(schedule.Starts))
        {
            return schedule;
        }

        var closed = schedule with { Starts = starts };
        var score = fitness.Judge(closed);
        return closed with { Makespan = score.Makespan, WeightedLateness = score.WeightedLateness, Flow = score.Flow };
    }

    private static int Place(ResourceProfile counts, ResourceProfile roster, Use[] uses, int[] crew, int start, int duration)
    {
        for (var tried = -1; tried != start;)
        {
            tried = start = counts.Find(uses, start, duration);
            foreach (var worker in crew)
            {
                start = roster.FindWorkers(worker >> 6, 1UL << worker, start, duration);
            }
        }

        counts.TakeFound(uses, start, start + duration);
        foreach (var worker in crew)
        {
            roster.Take(worker >> 6, 1UL << worker, start, start + duration);
        }

        return start;
    }
}
