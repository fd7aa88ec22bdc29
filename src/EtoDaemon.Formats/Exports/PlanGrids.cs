using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Formats.Exports;

/// <summary>A plan as tables for a planner, in the shop's time.</summary>
internal sealed class PlanGrids(Plan plan)
{
    private const string OnTheClock = "Runs on the clock, without a crew.";

    private readonly WorkCalendar _calendar = WorkCalendar.For(plan.TimeZone, plan.Calendar);

    /// <summary>Every task by start, then those that could not be planned.</summary>
    public Grid Tasks()
    {
        var warnings = plan.Warnings.ToLookup(warning => (warning.Order, warning.Task), warning => warning.Message);
        var planned = ByStart().Select(task => new object?[]
        {
            task.Order, task.Task, task.Name, EnumText.Name(task.Status), Local(task.Start),
            Local(task.End), (task.Elapsed ? WorkCalendar.Clock : _calendar).HoursBetween(task.Start, task.End),
            task.Mode, string.Join(", ", task.Workers), task.WaitsFor?.Message, task.SlackHours,
            string.Join(' ', (task.Elapsed ? [OnTheClock] : Enumerable.Empty<string>()).Concat(warnings[(task.Order, task.Task)])),
            plan.TimeZone,
        });
        var unplanned = plan.Unplanned.Select(task => new object?[]
        {
            task.Order, task.Task, null, "unplanned", null, null, null, null, null, null, null, task.Reason, null,
        });
        return new Grid(
            "Tasks",
            ["Order", "Task", "Name", "Status", "Start", "End", "Hours", "Mode", "Workers", "Waits for",
                "Slack hours", "Note", "Time zone"],
            planned.Concat(unplanned));
    }

    public Grid Orders() => new(
        "Orders",
        ["Order", "Name", "Status", "Release", "End", "Due", "Late hours", "Spare hours", "Weight", "Chain"],
        plan.Orders.Select(order => new object?[]
        {
            order.Order, order.Name, EnumText.Name(order.Status), Local(order.Release), Local(order.End), Local(order.Due), order.LateHours,
            order.SpareHours, order.Weight, order.Chain is null ? null : string.Join(" → ", order.Chain),
        }));

    /// <summary>Each worker's open tasks in turn.</summary>
    public Grid Workers()
    {
        var tasks = ByStart().Where(task => task.Status != TaskState.Done)
            .SelectMany(task => task.Workers, (task, worker) => (task, worker))
            .ToLookup(pair => pair.worker, pair => pair.task);
        return new Grid(
            "By worker",
            ["Worker", "Name", "Grade", "Start", "End", "Order", "Task", "With"],
            plan.Workers.SelectMany(worker => tasks[worker.Worker], (worker, task) => new object?[]
            {
                worker.Worker, worker.Name, worker.Grade, Local(task.Start), Local(task.End), task.Order, task.Task,
                string.Join(", ", task.Workers.Where(other => other != worker.Worker)),
            }));
    }

    public Grid Grades() => new(
        "Grades",
        ["Grade", "Workers", "Busy hours", "Available hours", "Utilisation %"],
        plan.Grades.Select(grade =>
            new object?[] { grade.Grade, grade.Workers, grade.BusyHours, grade.AvailableHours, Math.Round(grade.Utilisation * 100, 1) }));

    public Grid Warnings() => new(
        "Warnings",
        ["Code", "Order", "Task", "Message"],
        plan.Warnings.Select(warning => new object?[] { warning.Code, warning.Order, warning.Task, warning.Message }));

    public Grid Summary() => new(
        "Summary",
        ["Shop", "Name", "Version", "As of", "End", "Makespan hours", "Lower bound hours", "Late hours", "Unplanned tasks", "Time zone"],
        [[plan.Shop, plan.Name, plan.Version, Local(plan.AsOf), Local(plan.End), plan.MakespanHours,
            plan.LowerBoundHours, plan.LateHours, plan.Unplanned.Count, plan.TimeZone]]);

    private IEnumerable<PlanTask> ByStart() => plan.Tasks.OrderBy(task => task.Start);

    private DateTime? Local(Instant? instant) => instant?.InZone(_calendar.Zone).ToDateTimeUnspecified();
}
