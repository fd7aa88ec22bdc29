namespace EtoDaemon.Solver.Tests;

/// <summary>When tasks end and links hold, by counting minutes. It shares no code with the solver.</summary>
internal static class MinuteRules
{
    /// <summary>The tests' calendar: a day of eight minutes, of which the shop works the second to the sixth.</summary>
    public static Calendar Calendar { get; } = new(until => Enumerable.Range(0, until / 8).Select(day => ((8 * day) + 1, (8 * day) + 6)));

    public static bool IsWorking(Problem problem, int minute) => problem.Calendar is null || minute % 8 is >= 1 and <= 5;

    public static int WorkAt(Problem problem, int time) =>
        problem.Calendar is null ? time : (5 * (time / 8)) + Math.Clamp((time % 8) - 1, 0, 5);

    public static bool CanStart(Problem problem, Mode mode, int start) => mode.IsElapsed || mode.Duration == 0 || IsWorking(problem, start);

    public static int EndOf(Problem problem, Mode mode, int start)
    {
        var end = start;
        for (var left = mode.Duration; left > 0; end++)
        {
            left -= mode.IsElapsed || IsWorking(problem, end) ? 1 : 0;
        }

        return end;
    }

    /// <summary>Whether the task keeps its release and all of its links.</summary>
    public static bool IsInTime(Problem problem, int task, int[] starts, int[] ends)
    {
        var own = problem.Tasks[task];
        return starts[task] >= own.Release && ends[task] >= own.EarliestEnd
            && own.Predecessors.All(earlier => ends[earlier] <= starts[task])
            && own.Links.All(link =>
            {
                var theirs = (link.Type is LinkType.StartStart or LinkType.StartFinish ? starts : ends)[link.Task];
                var mine = (link.Type is LinkType.StartStart or LinkType.FinishStart ? starts : ends)[task];
                return link.IsElapsed
                    || link.Lag == 0 ? mine - theirs >= link.Lag : WorkAt(problem, mine) - WorkAt(problem, theirs) >= link.Lag;
            });
    }
}
