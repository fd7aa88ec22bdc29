using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.WhatIfs;

/// <summary>Takes over another plan's times and crews as they are. Unlike a repair, it cannot lose anything on the way.</summary>
internal static class PlanCopy
{
    /// <param name="own">A plan for <paramref name="facts"/>.</param>
    /// <returns>Null where the facts do not allow those times and crews.</returns>
    public static Plan? WithPlacesOf(Plan other, Plan own, Facts facts)
    {
        var rows = Situation.RowsOf(other);
        PlanTask Placed(PlanTask task) =>
            task.Status == TaskState.Planned && rows.GetValueOrDefault(task.Key()) is { Status: TaskState.Planned } row
                ? task with { Start = row.Start, End = row.End, Mode = row.Mode, Workers = row.Workers, Crews = row.Crews }
                : task;

        var tasks = own.Tasks.Select(Placed).ToList();
        var (history, tasksOf) = (new ConditionsHistory(facts), tasks.ToLookup(task => task.Order));
        PlanOrder Dated(PlanOrder order) => tasksOf[order.Order].Any() && tasksOf[order.Order].Max(task => task.End) is var last
            ? order with { End = last, LateHours = last > order.Due ? history.HoursBetween(order.Due.Value, last) : 0 }
            : order;

        var orders = own.Orders.Select(Dated).ToList();
        var end = tasks.Where(task => task.Status != TaskState.Done).Select(task => task.End).Append(own.AsOf).Max();
        var makespan = WorkCalendar.For(own.TimeZone, own.Calendar).HoursBetween(own.AsOf, end);
        var copy = own with
        {
            Tasks = tasks,
            Orders = orders,
            End = end,
            MakespanHours = makespan,
            LowerBoundHours = Math.Min(own.LowerBoundHours, makespan),
            LateHours = Math.Round(orders.Sum(order => order.LateHours), 4),
            Warnings = [.. own.Warnings.Where(warning => !FollowsFromPlaces(warning)), .. StillDue(other, own, rows)],
        };
        return PlanChecker.Check(facts, copy).Count == 0 ? copy : null;
    }

    private static bool FollowsFromPlaces(PlanWarning warning) =>
        warning is { Code: WarningCodes.PinConflict } or { Code: WarningCodes.OverBudget, Task: null };

    /// <summary>The other plan's warnings of a pin or a budget that this one has too. The checker finds any that is missing.</summary>
    private static IEnumerable<PlanWarning> StillDue(Plan other, Plan own, Dictionary<TaskKey, PlanTask> rows)
    {
        var samePins = own.Tasks.Where(task => task.Pinned is not null && rows.GetValueOrDefault(task.Key())?.Pinned == task.Pinned)
            .Select(task => task.Key()).ToHashSet();
        return other.Warnings.Where(FollowsFromPlaces).Where(warning => warning.Task is null
            ? own.Warnings.Contains(warning)
            : samePins.Contains(new TaskKey(warning.Order!, warning.Task)));
    }
}
