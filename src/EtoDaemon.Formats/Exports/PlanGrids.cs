namespace EtoDaemon.Formats.Exports;

/// <summary>A plan as tables for a planner, in the shop's time.</summary>
internal sealed class PlanGrids(Plan plan)
{
    private const string OnTheClock = "Runs on the clock, without a crew.";
    private const string OnShopCalendar = "(the shop's calendar)";

    private readonly WorkCalendar _calendar = WorkCalendar.For(plan.TimeZone, plan.Calendar);
    private readonly CrewHours _hours = new(plan);
    private readonly WorkerNames _names = new(plan);
    private readonly ILookup<string, string?> _orderNames = plan.Orders.ToLookup(order => order.Order, order => order.Name);

    /// <summary>Every task by start, then those that could not be planned.</summary>
    public Grid Tasks()
    {
        var warnings = plan.Warnings.ToLookup(warning => (warning.Order, warning.Task), warning => warning.Message);
        var planned = ByStart().Select(task => new object?[]
        {
            task.Order, task.Task, task.Name, EnumText.Name(task.Status), Local(task.Start),
            Local(task.End), task.Elapsed ? WorkCalendar.Clock.HoursBetween(task.Start, task.End) : _hours.Of(task, task.AllCrews()),
            task.Mode, string.Join(", ", Everyone(task)), task.WaitsFor?.Message, task.SlackHours,
            string.Join(' ', (task.Elapsed ? [OnTheClock] : Enumerable.Empty<string>()).Concat(warnings[(task.Order, task.Task)])),
            plan.TimeZone, NameOf(task.Order), _names.Of(Everyone(task)), string.Join("; ", task.Crews?.Select(WithTimes) ?? []),
        });
        var unplanned = ByKey(plan.Unplanned).Select(task => new object?[]
        {
            task.Order, task.Task, null, "unplanned", null, null, null, null, null, null, null, task.Reason, null,
            NameOf(task.Order), null, null,
        });
        return new Grid(
            "Tasks",
            ["Order", "Task", "Name", "Status", "Start", "End", "Hours", "Mode", "Workers", "Waits for",
                "Slack hours", "Note", "Time zone", "Order name", "Worker names", "Crews"],
            planned.Concat(unplanned));
    }

    public Grid Orders() => new(
        "Orders",
        ["Order", "Name", "Status", "Release", "End", "Due", "Late hours", "Spare hours", "Weight", "Chain",
            "50% sure by", "80% sure by", "95% sure by", "On time %", "Late days"],
        plan.Orders.OrderBy(order => order.Order, NaturalOrder.OfIds).Select(order => new object?[]
        {
            order.Order, order.Name, EnumText.Name(order.Status), Local(order.Release), Local(order.End), Local(order.Due), order.LateHours,
            order.SpareHours, order.Weight, order.Chain is null ? null : string.Join(" → ", order.Chain),
            Local(order.Forecast?.P50), Local(order.Forecast?.P80), Local(order.Forecast?.P95),
            order.Forecast?.OnTime is { } chance ? Math.Round(chance * 100) : null, order.LateDays,
        }));

    /// <summary>Each worker's open tasks in turn, with the times of that worker's own crew.</summary>
    public Grid Workers()
    {
        var crews = ByStart().Where(task => task.Status != TaskState.Done)
            .SelectMany(task => task.AllCrews(), (task, crew) => (Task: task, Crew: crew)).OrderBy(each => each.Crew.Start)
            .SelectMany(each => each.Crew.Workers, (each, worker) => (each, worker))
            .ToLookup(pair => pair.worker, pair => pair.each);
        var workers = plan.Workers.OrderBy(worker => worker.Worker, NaturalOrder.OfIds);
        return new Grid(
            "By worker",
            ["Worker", "Name", "Grade", "Start", "End", "Order", "Task", "With", "Order name", "Task name", "Hours", "Team"],
            workers.SelectMany(worker => crews[worker.Worker], (worker, each) => new object?[]
            {
                worker.Worker, worker.Name, worker.Grade, Local(each.Crew.Start), Local(each.Crew.End), each.Task.Order, each.Task.Task,
                _names.Of(each.Crew.Workers.Where(other => other != worker.Worker)), NameOf(each.Task.Order), each.Task.Name,
                _hours.Of(each.Task, each.Crew), worker.Calendar,
            }));
    }

    /// <summary>Of the grades, and of the skills and teams where the shop has any.</summary>
    public IEnumerable<Grid> Loads() => new[]
    {
        Load("Grade", plan.Grades.Select(one => (one.Grade, one.Workers, one.BusyHours, one.AvailableHours, one.Utilisation))),
        Load("Skill", plan.Skills?.Select(one => (one.Skill, one.Workers, one.BusyHours, one.AvailableHours, one.Utilisation))),
        Load("Team", plan.Teams?.Select(one =>
            (one.Team ?? OnShopCalendar, one.Workers, one.BusyHours, one.AvailableHours, one.Utilisation))),
    }.OfType<Grid>();

    public Grid Warnings() => new(
        "Warnings",
        ["Code", "Order", "Task", "Message"],
        plan.Warnings.Select(warning => new object?[] { warning.Code, warning.Order, warning.Task, warning.Message }));

    public Grid Summary() => new(
        "Summary",
        ["Shop", "Name", "Version", "As of", "End", "Makespan hours", "Lower bound hours", "Late hours", "Unplanned tasks", "Time zone",
            "Learnt", "Late orders"],
        [[plan.Shop, plan.Name, plan.Version, Local(plan.AsOf), Local(plan.End), plan.MakespanHours,
            plan.LowerBoundHours, plan.LateHours, plan.Unplanned.Count, plan.TimeZone, plan.Learnt?.Summary,
            plan.Orders.Count(order => order.IsLate())]]);

    private static Grid? Load(string noun, IEnumerable<(string Name, int Workers, double Busy, double Available, double Share)>? loads) =>
        loads is null ? null : new(
            $"{noun}s",
            [noun, "Workers", "Busy hours", "Available hours", "Utilisation %"],
            loads.Select(load => new object?[] { load.Name, load.Workers, load.Busy, load.Available, Math.Round(load.Share * 100, 1) }));

    private static IEnumerable<string> Everyone(PlanTask task) => task.AllCrews().SelectMany(crew => crew.Workers).Distinct();

    private static IEnumerable<UnplannedTask> ByKey(IEnumerable<UnplannedTask> tasks) =>
        tasks.OrderBy(task => task.Order, NaturalOrder.OfIds).ThenBy(task => task.Task, NaturalOrder.OfIds);

    private IEnumerable<PlanTask> ByStart() =>
        plan.Tasks.OrderBy(task => task.Start).ThenBy(task => task.Order, NaturalOrder.OfIds).ThenBy(task => task.Task, NaturalOrder.OfIds);

    private string? NameOf(string order) => _orderNames[order].FirstOrDefault();

    private string WithTimes(PlanCrew crew) => string.Create(
        CultureInfo.InvariantCulture,
        $"{_names.Of(crew.Workers)}: {Local(crew.Start):yyyy-MM-dd HH:mm} to {Local(crew.End):yyyy-MM-dd HH:mm}");

    private DateTime? Local(Instant? instant) => instant?.InZone(_calendar.Zone).ToDateTimeUnspecified();
}
