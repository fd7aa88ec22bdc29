using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What the events about one task do to the facts.</summary>
internal static class TaskFold
{
    private const int MostMinutes = int.MaxValue / 4;

    public static FoldStep Report(ShopState state, OrderFacts order, TaskEvent report, Instant at)
    {
        if (state.Task(order, report.Task) is not { } task)
        {
            return Unknown(state, "task", order, report.Task);
        }

        if (task.Completed is not null)
        {
            return new(state, Reason: $"No effect: {order.Id}/{task.Id} was already completed.");
        }

        var changed = report switch
        {
            TaskStarted started => task with { Started = new StartReport(at, started.Mode, Same(task.Started?.Workers, started.Workers)) },
            TaskDelayed delayed => Delay(task, delayed, at, state.Zone),
            TaskPaused paused => Pause(task, paused, at, state.Zone),
            TaskCompleted => task with { Completed = at },
            TaskPinned pin => task with { Pin = new Pin(pin.Start.In(state.Zone), pin.Mode, Same(task.Pin?.Workers, pin.Workers)) },
            TaskUnpinned => task with { Pin = null },
            _ => task,
        };
        var note = report is TaskDelayed { RemainingHours: not null } && task.Started is null
            ? $"data.remainingHours has no effect: {order.Id}/{task.Id} was not running. Use extraHours for a task that has not started."
            : null;
        return new(state.WithTask(order.Id, changed, at), Reason: note);
    }

    public static FoldStep Add(ShopState state, OrderFacts order, TaskAdded added, Instant at)
    {
        var spec = added.Task;
        if (state.Task(order, spec.Id) is { } existing)
        {
            return IsRepeat(state, order, existing.Spec, added)
                ? new(state)
                : new(
                    state,
                    EventStatus.Rejected,
                    $"data.task: order \"{order.Id}\" already has a task \"{spec.Id}\". Give the rework its own id.");
        }

        foreach (var (field, id) in spec.After.Select(id => ("after", id)).Concat(added.Before.Select(id => ("before", id))))
        {
            if (id != spec.Id && state.Task(order, id) is null)
            {
                return Unknown(state, field, order, id);
            }
        }

        var before = added.Before.ToHashSet();
        IReadOnlyList<string> After(string id)
        {
            var after = id == spec.Id ? spec.After : state.Task(order, id)!.Spec.After;
            return before.Contains(id) ? [.. after, spec.Id] : after;
        }

        if ((before.Count > 0 || spec.After.Contains(spec.Id)) && Precedence.Cycle([spec.Id], After) is { } cycle)
        {
            return new(state, EventStatus.Rejected, $"data.after, data.before: order \"{order.Id}\" would have a cycle, {cycle}.");
        }

        var next = state.WithTask(order.Id, new TaskFacts { Spec = spec }, at);
        foreach (var later in before.Select(id => state.Task(order, id)!))
        {
            next = next.WithTask(order.Id, later with { Spec = later.Spec with { After = After(later.Id) } }, at);
        }

        return new(next);
    }

    private static bool IsRepeat(ShopState state, OrderFacts order, TaskSpec existing, TaskAdded added) =>
        Fingerprint.Of(existing with { After = added.Task.After }) == Fingerprint.Of(added.Task)
        && !added.Task.After.Except(existing.After).Any()
        && added.Before.All(id => state.Task(order, id)?.Spec.After.Contains(existing.Id) == true);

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

    private static TaskFacts Pause(TaskFacts task, TaskPaused pause, Instant at, DateTimeZone zone)
    {
        var paused = task with
        {
            Started = null,
            Remaining = null,
            ExtraMinutes = 0,
            ShareLeft = 1 - (pause.PercentDone / 100),
            NotBefore = pause.NotBefore?.In(zone),
        };
        return paused == task ? task : paused with { Paused = at, DelayReason = null };
    }

    /// <summary>Records compare lists by reference, so the same crew keeps its list.</summary>
    private static IReadOnlyList<string>? Same(IReadOnlyList<string>? old, IReadOnlyList<string>? crew) =>
        old is not null && crew is not null && old.ToHashSet().SetEquals(crew) ? old : crew;

    private static FoldStep Unknown(ShopState state, string field, OrderFacts order, string task) =>
        new(state, EventStatus.Waiting, $"data.{field}: order \"{order.Id}\" has no task \"{task}\" yet.", order.Id);
}
