using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What the reports about one task do to the facts.</summary>
internal static class ReportFold
{
    private const int MostMinutes = int.MaxValue / 4;

    public static FoldStep Apply(ShopState state, OrderFacts order, TaskEvent data, LedgerEntry entry)
    {
        if (state.Task(order, data.Task) is not { } task)
        {
            // Work on a removed task is something that the office must hear of.
            return data is TaskStarted or TaskProgressed or TaskPaused or TaskCompleted
                ? FoldStep.AwaitsTask(state, "task", order, data.Task)
                : FoldStep.ForMissingTask(state, order, data.Task);
        }

        if (data is TaskProgressed { IsImported: true } imported && IsStale(imported, task))
        {
            return new(state);
        }

        FloorReport Report(ReportKind kind) => new(entry.Event.Key.Id, kind, entry.At);
        if (task.Completed is not null)
        {
            var flagged = task.Contradiction is null && ClaimOfOpenWork(data) is { } claim
                ? task with { Contradiction = new Contradiction(Followed: task.LastReport!, Report(claim)) }
                : task;
            return new(state.WithTask(order.Id, flagged, entry.At), Reason: $"No effect: {order.Id}/{task.Id} was already completed.");
        }

        if (data is TaskRemoved)
        {
            return RevisionFold.Remove(state, order, task, entry.At);
        }

        var changed = data switch
        {
            TaskStarted started => Start(task, started, Report(ReportKind.Start)),
            TaskDelayed delayed => Delay(task, delayed, entry.At, state.Zone),
            TaskProgressed progressed => Progress(task, progressed, entry.At),
            TaskPaused paused => Pause(task, paused, Report(ReportKind.Pause), state.Zone),
            TaskCompleted => task with
            {
                Completed = entry.At,
                IsBackdated = entry.At < order.PlacedAt && !entry.Event.Key.IsReportOfFile,
                LastReport = Report(ReportKind.Completion),
                Contradiction = null,
            },
            TaskPinned pin => task with { Pin = new Pin(pin.Start.In(state.Zone), pin.Mode, Same(task.Pin?.Workers, pin.Workers)) },
            TaskUnpinned => task with { Pin = null },
            _ => throw Fold.NoRuleFor(data),
        };
        state = data is TaskCompleted ? CompletionFold.Note(state, order, task, entry.At) : state;
        var note = data is TaskDelayed { RemainingHours: not null } && task.Started is null
            ? $"data.remainingHours has no effect: {order.Id}/{task.Id} was not running. Use extraHours for a task that has not started."
            : null;
        return new(state.WithTask(order.Id, changed, entry.At), Reason: note);
    }

    /// <summary>Extra hours may be booked after the fact, and a second completion agrees that the task is done.</summary>
    private static ReportKind? ClaimOfOpenWork(TaskEvent data) => data switch
    {
        TaskStarted => ReportKind.Start,
        TaskPaused => ReportKind.Pause,
        TaskDelayed { RemainingHours: > 0 } or TaskProgressed { PercentDone: < 100 } => ReportKind.RemainingHours,
        _ => null,
    };

    private static TaskFacts Start(TaskFacts task, TaskStarted started, FloorReport report)
    {
        var start = new StartReport(report.At, started.Mode, Same(task.Started?.Workers, started.Workers));
        if (task.Started is not { } running)
        {
            return task with { Started = start, LastReport = report, Contradiction = null };
        }

        // What a second start leaves out stays as it was, unless the rest of it may mean that the work is now done in another way.
        var namesMode = start.Mode is not null && start.Mode != running.Mode;
        var namesCrew = start.Workers is not null && start.Workers != running.Workers;
        var differs = (namesMode && running.Mode is not null) || (namesCrew && running.Workers is not null);
        var isSameInstant = running.At == start.At;
        if (isSameInstant ? !differs : !namesMode && !namesCrew)
        {
            start = start with { Mode = start.Mode ?? running.Mode, Workers = start.Workers ?? running.Workers };
        }

        return start == running ? task : task with
        {
            Started = start,
            EarlierStints = isSameInstant ? task.EarlierStints : task.EarlierStints.Add(new Stint(running, start.At, ShareLeft: null)),
            LastReport = report,
            Contradiction = !isSameInstant ? null : differs ? new Contradiction(Followed: report, task.LastReport!) : task.Contradiction,
        };
    }

    private static TaskFacts Delay(TaskFacts task, TaskDelayed delay, Instant at, DateTimeZone zone)
    {
        var delayed = delay.RemainingHours is { } hours && task.Started is not null
            ? task with { Remaining = new RemainingReport(at, Hours.ToMinutes(hours)), ExtraMinutes = 0 }
            : task;
        delayed = delayed with
        {
            ExtraMinutes = Math.Clamp(delayed.ExtraMinutes + Hours.ToMinutes(delay.ExtraHours ?? 0), -MostMinutes, MostMinutes),
            NotBefore = delay.NotBefore?.In(zone) ?? task.NotBefore,
        };
        return delayed == task || delay.NotBefore is null ? delayed : delayed with { DelayReason = delay.Reason ?? task.DelayReason };
    }

    private static TaskFacts Progress(TaskFacts task, TaskProgressed progress, Instant at) => task with
    {
        Remaining = null,
        ExtraMinutes = 0,
        ShareLeft = 1 - (progress.PercentDone / 100),
        Progressed = task.Started is null ? null : at,
        ImportedShareLeft = progress.IsImported ? 1 - (progress.PercentDone / 100) : task.ImportedShareLeft,
    };

    // A file repeats its figure at each import. A new one may correct the file's last, but never takes back the floor's.
    private static bool IsStale(TaskProgressed imported, TaskFacts task) => 1 - (imported.PercentDone / 100) is var left
        && (task.Completed is not null || left == task.ImportedShareLeft
            || (left >= task.ShareLeft && task.ShareLeft != task.ImportedShareLeft));

    private static TaskFacts Pause(TaskFacts task, TaskPaused pause, FloorReport report, DateTimeZone zone)
    {
        var paused = task with
        {
            Started = null,
            Progressed = null,
            Remaining = null,
            ExtraMinutes = 0,
            ShareLeft = 1 - (pause.PercentDone / 100),
            NotBefore = pause.NotBefore?.In(zone),
        };
        if (paused == task)
        {
            return task;
        }

        // A pin fixes the start, and that has happened. One that still lies ahead is for the rest.
        var isPinSpent = task.Pin?.Start < report.At || (task.Pin is { } pin && pin.Start == task.Started?.At);
        var disagrees = task.Started is null && task.Paused == report.At && task.EarlierStints[^1].ShareLeft != paused.ShareLeft;
        return paused with
        {
            Paused = report.At,
            DelayReason = null,
            Pin = isPinSpent ? null : task.Pin,
            EarlierStints = task.EarlierStints.Add(new Stint(task.Started, report.At, paused.ShareLeft)),
            LastReport = report,
            Contradiction = disagrees ? new Contradiction(Followed: report, task.LastReport!) : null,
        };
    }

    /// <summary>Records compare lists by reference, so the same crew keeps its list.</summary>
    private static IReadOnlyList<string>? Same(IReadOnlyList<string>? old, IReadOnlyList<string>? crew) =>
        old is not null && crew is not null && old.ToHashSet().SetEquals(crew) ? old : crew;
}
