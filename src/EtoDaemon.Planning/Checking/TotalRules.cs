using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Checking;

/// <summary>The figures that a plan states must follow from its tasks, and its modes must keep within the budgets.</summary>
internal static class TotalRules
{
    private const double OneMinute = (1.0 / 60) + 1e-4;

    public static IEnumerable<string> Check(
        Facts facts, Plan plan, Dictionary<TaskKey, CheckedTask> rows, WorkCalendar calendar, ConditionsHistory history)
    {
        var open = plan.Tasks.Where(task => task.Status != TaskState.Done).ToList();
        var makespan = open.Count == 0 ? 0 : calendar.HoursBetween(plan.AsOf, open.Max(task => task.End));
        if (!(Math.Abs(plan.MakespanHours - makespan) <= OneMinute))
        {
            yield return $"makespanHours is {Words.Number(plan.MakespanHours)}, but the tasks give {Words.Number(makespan)}.";
        }

        if (!(plan.LowerBoundHours <= makespan + OneMinute))
        {
            yield return $"lowerBoundHours is {Words.Number(plan.LowerBoundHours)}, "
                + $"above the plan's own makespan of {Words.Number(makespan)}.";
        }

        var tasksOf = plan.Tasks.ToLookup(task => task.Order);
        var stated = plan.Orders.ToLookup(order => order.Order);
        var excused = plan.Warnings
            .Where(warning => warning is { Code: WarningCodes.OverBudget, Task: null })
            .Select(warning => warning.Order)
            .ToHashSet();
        foreach (var order in facts.Orders)
        {
            var faults = stated[order.Id].SelectMany(row => Dates(order, row, tasksOf[order.Id], calendar, history));
            foreach (var fault in excused.Contains(order.Id) ? faults : faults.Concat(Budgets(order, rows)))
            {
                yield return $"Order {order.Id} {fault}.";
            }
        }
    }

    private static IEnumerable<string> Dates(
        OrderFacts order, PlanOrder row, IEnumerable<PlanTask> tasks, WorkCalendar calendar, ConditionsHistory history)
    {
        if (row.End is not { } stated || tasks.All(task => task.Status == TaskState.Done))
        {
            yield break;
        }

        var end = tasks.Max(task => task.End);
        var isOnClock = tasks.Any(task => task.Elapsed) || calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(end))) < end;
        if (Math.Abs((isOnClock ? WorkCalendar.Clock : calendar).HoursBetween(end, stated)) > OneMinute)
        {
            yield return $"is said to end on {Words.Time(stated, calendar.Zone)}, "
                + $"but its last task ends on {Words.Time(end, calendar.Zone)}";
        }

        var late = order.Due is { } due ? Math.Max(0, history.HoursBetween(due, end)) : 0;
        if (!(Math.Abs(row.LateHours - late) <= OneMinute))
        {
            yield return $"is said to be {Words.Lateness(row.LateHours)}, but by its tasks it is {Words.Lateness(late)}";
        }
    }

    private static IEnumerable<string> Budgets(OrderFacts order, Dictionary<TaskKey, CheckedTask> rows)
    {
        ModeSpec? ModeOf(TaskFacts task) => rows.GetValueOrDefault(new TaskKey(order.Id, task.Id))?.Mode
            ?? (task.Started?.Mode is { } mode and >= 1 ? task.Spec.Modes.ElementAtOrDefault(mode - 1) : null);

        // A finished order that has left the plan takes its warning with it.
        if (!order.Tasks.Exists(task => rows.ContainsKey(new TaskKey(order.Id, task.Id))))
        {
            yield break;
        }

        foreach (var (budget, cap) in order.Placed.Budgets)
        {
            if (order.Tasks.Sum(task => LeastSpent(task, ModeOf(task), budget)) is var spent && spent > cap)
            {
                yield return $"spends {spent:0.####} of {budget}, over its budget of {cap}, without an over-budget warning";
            }
        }
    }

    /// <summary>The share that was done by the last pause cost at least what the cheapest mode that may have done it asks.</summary>
    private static decimal LeastSpent(TaskFacts task, ModeSpec? mode, string budget)
    {
        var modes = task.Spec.Modes;
        var whole = mode?.Spend.GetValueOrDefault(budget) ?? 0;
        if (mode is null || task.EarlierStints.IsEmpty)
        {
            return whole;
        }

        var least = task.EarlierStints
            .SelectMany(stint => stint.Start?.Mode is { } used && used <= modes.Count ? [modes[used - 1]] : modes)
            .Min(earlier => earlier.Spend.GetValueOrDefault(budget));
        return 1 - (decimal?)task.EarlierStints[^1].ShareLeft is { } done
            ? Math.Max(whole, Math.Round((done * least) + ((1 - done) * whole), 4))
            : whole;
    }
}
