using EtoDaemon.Formats.Exports;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>A task of the plan, with what the file says about it.</summary>
internal sealed class TaskRow
{
    /// <param name="spec">Null where the facts no longer have the task.</param>
    public TaskRow(int uid, PlanTask task, TaskSpec? spec, WorkCalendar calendar, CrewHours time, Instant now)
    {
        var mode = task.Mode is { } number ? spec?.Modes.ElementAtOrDefault(number - 1) : null;
        Uid = uid;
        Task = task;
        Links = [.. spec?.AllLinks ?? []];

        // A milestone in working time would move from between two shifts to the next one.
        var minute = Duration.FromMinutes(1);
        IsElapsed = mode?.Elapsed == true || (task is { Status: TaskState.Planned, Workers: [] } && task.Start == task.End
            && calendar.MinutesBetween(task.Start - minute, task.Start + minute) == 0);
        Equipment = [.. (mode?.Equipment ?? spec?.Equipment)?.Where(need => need.Value > 0) ?? []];
        WorkPart PartOf(IReadOnlyList<PlanCrew> crews, Instant start, Instant end)
        {
            double Between(Instant from, Instant until) =>
                IsElapsed ? Math.Max(0, (until - from).TotalMinutes) : time.Minutes(crews, from, until);
            return task.Status == TaskState.Done ? new(TaskState.Done, start, end, (long)Math.Round(Between(start, end)), 0)
                : task.Status == TaskState.Running && (start <= now || start == task.Start)
                    ? new(TaskState.Running, start, end, (long)Math.Round(Between(start, now)), (long)Between(now, end))
                    : new(TaskState.Planned, start, end, 0, (long)Math.Round(Between(start, end)));
        }

        // The format has one assignment for each task and resource.
        Whole = PartOf(task.AllCrews(), task.Start, task.End);
        Workers = [.. task.AllCrews().SelectMany(crew => crew.Workers, (crew, worker) => (crew, worker))
            .GroupBy(each => each.worker, each => each.crew)
            .Select(crews =>
            {
                var part = task.Crews is null ? Whole : PartOf([.. crews], crews.Min(crew => crew.Start), crews.Max(crew => crew.End));
                var delay = time.Minutes([new PlanCrew([crews.Key], task.Start, part.Start)], task.Start, part.Start);
                return (crews.Key, part with { DelayMinutes = (long)delay });
            })];
    }

    public int Uid { get; }

    public PlanTask Task { get; }

    public List<Link> Links { get; }

    public List<KeyValuePair<string, int>> Equipment { get; }

    public bool IsElapsed { get; }

    public WorkPart Whole { get; }

    public List<(string Worker, WorkPart Part)> Workers { get; }
}

/// <summary>The work of a whole task, or one worker's part in it.</summary>
internal sealed record WorkPart(TaskState Status, Instant Start, Instant End, long MinutesDone, long MinutesLeft)
{
    /// <summary>The worker's own working time from the task's start to this one.</summary>
    public long DelayMinutes { get; init; }

    public long Minutes => MinutesDone + MinutesLeft;

    /// <summary>MS Project takes 100 for done.</summary>
    public long Percent => Status == TaskState.Done ? 100 : Math.Min(99, (long)Math.Round(100.0 * MinutesDone / Math.Max(1, Minutes)));

    public Instant? ActualStart => Status == TaskState.Planned ? null : Start;

    public Instant? ActualFinish => Status == TaskState.Done ? End : null;
}
