using EtoDaemon.Planning.Plans;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Formats.Json;

/// <summary>Reads all that <see cref="PlanJson"/> writes, and plans from elsewhere that have only <c>asOf</c> and <c>tasks</c>.</summary>
internal sealed class PlanReader(string timeZone)
{
    public static Plan Read(Field root)
    {
        var plan = root.Object(
            "shop", "name", "version", "asOf", "end", "makespanHours", "lowerBoundHours", "lateHours", "objective", "stage", "cause",
            "timeZone", "calendar", "workers", "grades", "orders", "tasks", "unplanned", "warnings", "changes", "changesOmitted",
            "calendars", "skills", "teams", "learnt");
        return new PlanReader(plan["timeZone"] is { } zone ? ShopJson.ReadZone(zone) : "UTC").ReadPlan(plan);
    }

    private Plan ReadPlan(Members plan)
    {
        var asOf = Time(plan.Required("asOf"));
        var tasks = plan.Required("tasks").List(ReadTask);
        return new Plan
        {
            Shop = Words(plan, "shop"),
            Name = plan["name"]?.Text(),
            Version = (long)(plan["version"]?.Number(0, long.MaxValue) ?? 0),
            AsOf = asOf,
            End = OptionalTime(plan["end"])
                ?? tasks.Where(task => task.Status != TaskState.Done).Select(task => task.End).Append(asOf).Max(),
            MakespanHours = Figure(plan, "makespanHours"),
            LowerBoundHours = Figure(plan, "lowerBoundHours"),
            LateHours = Figure(plan, "lateHours"),
            Objective = plan["objective"]?.Choice<Objective>() ?? default,
            Stage = plan["stage"]?.Choice<PlanStage>() ?? default,
            Cause = plan["cause"] is { } cause ? ReadCause(cause) : null,
            Learnt = plan["learnt"] is { } learnt ? ForecastJson.ReadLearnt(learnt) : null,
            TimeZone = timeZone,
            Calendar = plan["calendar"] is { } calendar ? CalendarJson.Read(calendar) : null,
            Calendars = plan["calendars"] is { } named ? CalendarJson.ReadNamed(named) : null,
            Workers = plan["workers"]?.List(ReadWorker) ?? [],
            Grades = ReadLoads(plan["grades"], "grade", (name, n, busy, all, share) => new GradeLoad(name ?? "", n, busy, all, share))
                ?? [],
            Skills = ReadLoads(plan["skills"], "skill", (name, n, busy, all, share) => new SkillLoad(name ?? "", n, busy, all, share)),
            Teams = ReadLoads(plan["teams"], "team", (name, n, busy, all, share) => new TeamLoad(name, n, busy, all, share)),
            Orders = plan["orders"]?.List(ReadOrder) ?? [],
            Tasks = tasks,
            Unplanned = plan["unplanned"]?.List(ReadUnplanned) ?? [],
            Warnings = plan["warnings"]?.List(ReadWarning) ?? [],
            Changes = plan["changes"]?.List(ReadChange) ?? [],
        };
    }

    private PlanCause ReadCause(Field field)
    {
        var cause = field.Object("summary", "eventCount", "events");
        return new PlanCause(Words(cause, "summary"), (int)Figure(cause, "eventCount"), cause["events"]?.List(item =>
        {
            var behind = item.Object("source", "id", "type", "summary", "about");
            var about = behind["about"] is { } detail ? ReadCauseDetail(detail) : null;
            return new CauseEvent(Words(behind, "source"), Words(behind, "id"), Words(behind, "type"), Words(behind, "summary"), about);
        }) ?? []);
    }

    private CauseDetail ReadCauseDetail(Field field)
    {
        var about = field.Object("order", "task", "worker", "equipment", "extraHours", "percentDone", "from", "until", "reason");
        return new CauseDetail
        {
            Order = about["order"]?.Text(),
            Task = about["task"]?.Text(),
            Worker = about["worker"]?.Text(),
            Equipment = about["equipment"]?.Text(),
            ExtraHours = about["extraHours"]?.Number(),
            PercentDone = about["percentDone"]?.Number(),
            From = OptionalTime(about["from"]),
            Until = OptionalTime(about["until"]),
            Reason = about["reason"]?.Text(),
        };
    }

    private PlanWorker ReadWorker(Field field)
    {
        var worker = field.Object("worker", "name", "grade", "absences", "skills", "calendar", "overtime");
        var absences = worker["absences"]?.List(ReadAbsence) ?? [];
        return new PlanWorker(worker.Required("worker").Text(), worker["name"]?.Text(), Words(worker, "grade"), absences)
        {
            Skills = worker["skills"]?.List(skill => skill.Text()),
            Calendar = worker["calendar"]?.Text(),
            Overtime = worker["overtime"]?.List(ReadPeriod),
        };
    }

    private PlanAbsence ReadAbsence(Field field)
    {
        var absence = field.Object("from", "until", "open");
        return new(Time(absence.Required("from")), Time(absence.Required("until")), absence["open"]?.Flag() ?? false);
    }

    private Planning.Calendars.Period ReadPeriod(Field field)
    {
        var period = field.Object("from", "until");
        return new(Time(period.Required("from")), Time(period.Required("until")));
    }

    private static List<T>? ReadLoads<T>(Field? list, string name, Func<string?, int, double, double, double, T> create) =>
        list?.List(item =>
        {
            var load = item.Object(name, "workers", "busyHours", "availableHours", "utilisation");
            var (busy, available) = (Figure(load, "busyHours"), Figure(load, "availableHours"));
            return create(load[name]?.Text(), (int)Figure(load, "workers"), busy, available, Figure(load, "utilisation"));
        });

    private PlanOrder ReadOrder(Field field)
    {
        var order = field.Object(
            "order", "name", "status", "release", "end", "due", "weight", "lateHours", "lateDays", "spareHours", "forecast", "chain");
        return new PlanOrder
        {
            Order = order.Required("order").Text(),
            Name = order["name"]?.Text(),
            Status = order["status"]?.Choice<OrderState>() ?? default,
            Release = OptionalTime(order["release"]),
            End = OptionalTime(order["end"]),
            Due = OptionalTime(order["due"]),
            Weight = order["weight"]?.Number() ?? 1,
            LateHours = Figure(order, "lateHours"),
            SpareHours = order["spareHours"]?.Number(),
            Forecast = order["forecast"] is { } forecast ? ForecastJson.ReadForecast(forecast, Time) : null,
            Chain = order["chain"]?.List(link => ReadKey(link.Object("order", "task"))),
        };
    }

    private PlanTask ReadTask(Field field)
    {
        var task = field.Object(
            "order", "task", "name", "status", "start", "end", "mode", "workers", "earlierCrews", "pinned", "waitsFor", "slackHours",
            "elapsed", "links", "crews", "standstills", "spans");
        var key = ReadKey(task);
        var status = task["status"]?.Choice<TaskState>() ?? TaskState.Planned;
        var end = Time(task.Required("end"));
        return new PlanTask
        {
            Order = key.Order,
            Task = key.Task,
            Name = task["name"]?.Text(),
            Status = status,
            Start = status == TaskState.Done && task["start"] is null ? end : Time(task.Required("start")),
            End = end,
            Mode = task["mode"]?.Count(int.MinValue, int.MaxValue),
            Workers = task["workers"]?.List(worker => worker.Text()) ?? [],
            Crews = task["crews"]?.List(ReadCrew) is [_, ..] crews ? crews : null,
            Elapsed = task["elapsed"]?.Flag() ?? false,
            Links = task["links"]?.List(ReadLink),
            EarlierCrews = task["earlierCrews"]?.List(ReadEarlierCrew),
            Pinned = OptionalTime(task["pinned"]),
            WaitsFor = task["waitsFor"] is { } wait ? ReadWait(wait) : null,
            Standstills = task["standstills"]?.List(ReadStandstill),
            Spans = task["spans"]?.List(ReadPeriod),
            SlackHours = task["slackHours"]?.Number(),
        };
    }

    private PlanCrew ReadCrew(Field field)
    {
        var crew = field.Object("workers", "start", "end");
        return new PlanCrew(crew["workers"]?.List(worker => worker.Text()) ?? [], Time(crew.Required("start")), Time(crew.Required("end")));
    }

    private Standstill ReadStandstill(Field field)
    {
        var standstill = field.Object("worker", "from", "until");
        return new Standstill(standstill.Required("worker").Text(), Time(standstill.Required("from")), Time(standstill.Required("until")));
    }

    private PlanLink ReadLink(Field field)
    {
        var link = field.Object([.. LinkJson.Fields, "from", "until"]);
        return new PlanLink(LinkJson.ReadMembers(link), Time(link.Required("from")), Time(link.Required("until")));
    }

    private EarlierCrew ReadEarlierCrew(Field field)
    {
        var crew = field.Object("start", "until", "mode", "workers", "crews");
        return new EarlierCrew(
            OptionalTime(crew["start"]),
            Time(crew.Required("until")),
            crew["mode"]?.Count(int.MinValue, int.MaxValue),
            crew["workers"]?.List(worker => worker.Text()) ?? [])
        {
            Crews = crew["crews"]?.List(ReadCrew),
        };
    }

    private Wait ReadWait(Field field)
    {
        var wait = field.Object("kind", "order", "task", "resource", "skill", "team", "until", "reason", "message");
        var kind = wait.Required("kind").Choice<WaitKind>();
        return new Wait(kind, Words(wait, "message"), wait["order"]?.Text(), wait["task"]?.Text(), wait["resource"]?.Text())
        {
            Skill = wait["skill"]?.Text(),
            Team = wait["team"]?.Text(),
            Until = OptionalTime(wait["until"]),
            Reason = wait["reason"] is null ? null : Words(wait, "reason"),
        };
    }

    private UnplannedTask ReadUnplanned(Field field)
    {
        var task = field.Object("order", "task", "reason", "earlierCrews");
        var key = ReadKey(task);
        return new UnplannedTask(key.Order, key.Task, Words(task, "reason"), task["earlierCrews"]?.List(ReadEarlierCrew));
    }

    private static PlanWarning ReadWarning(Field field)
    {
        var warning = field.Object("code", "order", "task", "message");
        return new PlanWarning(
            warning.Required("code").Text(), warning["order"]?.Text(), warning["task"]?.Text(), Words(warning, "message"));
    }

    private PlanChange ReadChange(Field field)
    {
        var change = field.Object("kind", "order", "task", "hours", "previousStart", "previousEnd", "previousWorkers");
        return new PlanChange
        {
            Kind = change.Required("kind").Choice<ChangeKind>(),
            Order = change.Required("order").Text(),
            Task = change["task"]?.Text(),
            Hours = change["hours"]?.Number(),
            PreviousStart = OptionalTime(change["previousStart"]),
            PreviousEnd = OptionalTime(change["previousEnd"]),
            PreviousWorkers = change["previousWorkers"]?.List(worker => worker.Text()),
        };
    }

    private static TaskKey ReadKey(Members members) => new(members.Required("order").Text(), members.Required("task").Text());

    private static string Words(Members members, string name) => members[name]?.Text() ?? "";

    private static double Figure(Members members, string name) => members[name]?.Number() ?? 0;

    private Instant? OptionalTime(Field? field) => field is null ? null : Time(field);

    private Instant Time(Field field)
    {
        var time = field.AnyTime();
        field.RefuseIf(time.Local.Year == 9999 ? "is too far ahead" : null);
        return field.IsRefused ? default : time.In(time.Offset is null ? DateTimeZoneProviders.Tzdb[timeZone] : DateTimeZone.Utc);
    }
}
