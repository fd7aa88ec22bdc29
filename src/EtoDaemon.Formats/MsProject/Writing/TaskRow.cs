using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>A task of the plan, with what the file says about it.</summary>
internal sealed class TaskRow
{
    /// <param name="spec">Null where the facts no longer have the task.</param>
    public TaskRow(int uid, PlanTask task, TaskSpec? spec, WorkCalendar calendar, Instant now)
    {
        var mode = task.Mode is { } number ? spec?.Modes.ElementAtOrDefault(number - 1) : null;
        (Uid, Task, Links) = (uid, task, [.. spec?.AllLinks ?? []]);

        // A milestone in working time would move from between two shifts to the next one.
        var minute = Duration.FromMinutes(1);
        IsElapsed = mode?.Elapsed == true || (task is { Status: TaskState.Planned, Workers: [] } && task.Start == task.End
            && calendar.MinutesBetween(task.Start - minute, task.Start + minute) == 0);
        Equipment = [.. (mode?.Equipment ?? spec?.Equipment)?.Where(need => need.Value > 0) ?? []];
        double Between(Instant from, Instant until) =>
            Math.Max(0, IsElapsed ? (until - from).TotalMinutes : calendar.MinutesBetween(from, until));
        (MinutesDone, MinutesLeft) = task.Status switch
        {
            TaskState.Done => ((long)Math.Round(Between(task.Start, task.End)), 0),
            TaskState.Running => ((long)Math.Round(Between(task.Start, now)), (long)Between(now, task.End)),
            _ => (0L, (long)Math.Round(Between(task.Start, task.End))),
        };
    }

    public int Uid { get; }

    public PlanTask Task { get; }

    public List<Link> Links { get; }

    public List<KeyValuePair<string, int>> Equipment { get; }

    public bool IsElapsed { get; }

    public long MinutesDone { get; }

    public long MinutesLeft { get; }

    public long Minutes => MinutesDone + MinutesLeft;

    /// <summary>MS Project takes 100 for done.</summary>
    public long Percent => Task.Status == TaskState.Done ? 100 : Math.Min(99, (long)Math.Round(100.0 * MinutesDone / Math.Max(1, Minutes)));

    public Instant? ActualStart => Task.Status == TaskState.Planned ? null : Task.Start;

    public Instant? ActualFinish => Task.Status == TaskState.Done ? Task.End : null;
}
