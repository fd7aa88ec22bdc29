using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

internal static class PlanChanges
{
    /// <summary>The orders that gained or lost, then the tasks that changed. A first plan has no changes.</summary>
    public static IReadOnlyList<PlanChange> Between(Plan? previous, Plan next)
    {
        if (previous is null)
        {
            return [];
        }

        var calendar = WorkCalendar.For(next.TimeZone, next.Calendar);
        var changes = OfOrders(previous, next, calendar).ToList();
        var before = new Dictionary<TaskKey, PlanTask>(previous.Tasks.Count);
        foreach (var task in previous.Tasks)
        {
            before[task.Key()] = task;
        }

        var wasUnplanned = previous.Unplanned.Select(task => new TaskKey(task.Order, task.Task)).ToHashSet();
        foreach (var task in next.Tasks)
        {
            before.Remove(task.Key(), out var old);
            if (KindOf(old, task, wasUnplanned.Contains(task.Key())) is { } kind)
            {
                changes.Add(Change(kind, old, task, calendar));
            }
        }

        // Listing the tasks of orders that are past the limit would undo it.
        var leftOut = next.Warnings.Where(warning => warning.Code == WarningCodes.TooManyTasks)
            .Select(warning => warning.Order).ToHashSet();
        changes.AddRange(previous.Tasks
            .Where(old => old.Status != TaskState.Done && !leftOut.Contains(old.Order) && before.ContainsKey(old.Key()))
            .Select(old => new PlanChange
            {
                Kind = ChangeKind.Removed,
                Order = old.Order,
                Task = old.Task,
                PreviousStart = old.Start,
                PreviousEnd = old.End,
                PreviousWorkers = old.AllWorkers(),
            }));
        return changes;
    }

    private static IEnumerable<PlanChange> OfOrders(Plan previous, Plan next, WorkCalendar calendar)
    {
        var before = previous.Orders.ToDictionary(order => order.Order);
        foreach (var order in next.Orders)
        {
            // The end of an incomplete order is no delivery date, so it cannot gain or lose hours.
            var was = before.GetValueOrDefault(order.Order);
            if (order.Status == OrderState.Incomplete)
            {
                if (was is { Status: not OrderState.Incomplete })
                {
                    yield return new PlanChange { Kind = ChangeKind.OrderIncomplete, Order = order.Order, PreviousEnd = was.End };
                }
            }
            else if (was?.Status == OrderState.Incomplete)
            {
                yield return new PlanChange { Kind = ChangeKind.OrderPlannable, Order = order.Order };
            }
            else if (was?.End is { } old && order.End is { } end && old != end)
            {
                yield return new PlanChange
                {
                    Kind = end < old ? ChangeKind.OrderEarlier : ChangeKind.OrderLater,
                    Order = order.Order,
                    Hours = calendar.HoursBetween(old, end),
                    PreviousEnd = old,
                };
            }
        }
    }

    private static ChangeKind? KindOf(PlanTask? old, PlanTask task, bool wasUnplanned) => (old?.Status, task.Status) switch
    {
        (TaskState.Done, TaskState.Done) => null,
        (_, TaskState.Done) => old is null && !wasUnplanned ? null : ChangeKind.Completed,
        (TaskState.Done, _) => ChangeKind.Retracted,
        (TaskState.Planned, TaskState.Running) when WasPausedSince(old!, task.Start) => ChangeKind.Retracted,
        (null or TaskState.Planned, TaskState.Running) => ChangeKind.Started,
        (null, _) => ChangeKind.Added,
        (TaskState.Running, TaskState.Planned) => WasPausedSince(task, old!.Start) ? ChangeKind.Paused : ChangeKind.Retracted,
        _ when old!.Mode != task.Mode || !SameCrew(old, task) => ChangeKind.CrewChanged,
        _ => old.Start != task.Start || old.End != task.End || !SameTurns(old, task) ? ChangeKind.Moved : null,
    };

    private static bool WasPausedSince(PlanTask task, Instant start) => task.EarlierCrews?.Any(crew => crew.Until >= start) ?? false;

    private static PlanChange Change(ChangeKind kind, PlanTask? old, PlanTask task, WorkCalendar calendar)
    {
        var change = new PlanChange { Kind = kind, Order = task.Order, Task = task.Task };
        var ranOn = (old?.Status, task.Status) is (TaskState.Running, TaskState.Running);
        return old is null ? change : change with
        {
            Hours = kind == ChangeKind.Completed || ranOn || old.Start == task.Start
                ? calendar.HoursBetween(old.End, task.End)
                : calendar.HoursBetween(old.Start, task.Start),
            PreviousStart = old.Start,
            PreviousEnd = old.End,
            PreviousWorkers = SameCrew(old, task) ? null : old.AllWorkers(),
        };
    }

    private static bool SameCrew(PlanTask one, PlanTask other) => one.Crews is null || other.Crews is null
        ? one.Crews == other.Crews && SamePeople(one.Workers, other.Workers)
        : AreAmong(one.Crews, other.Crews) && AreAmong(other.Crews, one.Crews);

    /// <summary>Teams that take turns stay the same crews, whichever of them begins.</summary>
    private static bool AreAmong(IReadOnlyList<PlanCrew> crews, IReadOnlyList<PlanCrew> others) =>
        crews.All(crew => others.Any(other => SamePeople(crew.Workers, other.Workers)));

    private static bool SameTurns(PlanTask one, PlanTask other) => one.Crews is null || (one.Crews.Count == other.Crews!.Count
        && one.Crews.Zip(other.Crews).All(pair =>
            (pair.First.Start, pair.First.End) == (pair.Second.Start, pair.Second.End)
                && SamePeople(pair.First.Workers, pair.Second.Workers)));

    private static bool SamePeople(IReadOnlyList<string> one, IReadOnlyList<string> other) =>
        one.SequenceEqual(other) || one.ToHashSet().SetEquals(other);
}
