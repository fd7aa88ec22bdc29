namespace EtoDaemon.Formats.Exports;

/// <summary>How long crews work, by the calendars and overtime that a plan states.</summary>
internal sealed class CrewTime
{
    private readonly Attendance _attendance;
    private readonly HashSet<string>? _listed;

    /// <param name="calendar">The shop's.</param>
    /// <param name="lessAbsences">Whether the time in which one of a crew is absent is left out.</param>
    public CrewTime(Plan plan, ShiftCalendar? calendar, bool lessAbsences)
    {
        _listed = plan.Calendars is null ? null : [.. plan.Workers.Select(worker => worker.Worker)];
        var setup = new ShopSetup
        {
            TimeZone = plan.TimeZone,
            Calendar = calendar,
            Calendars = plan.Calendars ?? new Dictionary<string, ShiftCalendar>(),
            Workers = [.. plan.Workers.Select(worker => new Worker(worker.Worker, worker.Grade) { Calendar = worker.Calendar })],
        };
        var absences = plan.Workers.SelectMany(
            worker => worker.Absences, (worker, away) => new Absence(worker.Worker, away.From, away.Until));
        _attendance = new Attendance(
            WorkConditions.Of(new Facts { Setup = setup }),
            lessAbsences ? absences : [],
            plan.Workers.SelectMany(
                worker => worker.Overtime ?? [], (worker, extra) => new Overtime(worker.Worker, extra.From, extra.Until)));
    }

    /// <summary>The working minutes between two times in which at least one of the crews is at work on its task.</summary>
    public double Minutes(IReadOnlyList<PlanCrew> crews, Instant from, Instant until)
    {
        var cut = crews.Select(crew => crew with { Start = Instant.Max(crew.Start, from), End = Instant.Min(crew.End, until) })
            .Where(crew => crew.Start < crew.End).ToList();
        return cut is [var only] && _attendance.CalendarOf(only.Workers) is { } calendar
            && !_attendance.IsAnyAbsent(only.Workers, only.Start, only.End)
            ? calendar.MinutesBetween(only.Start, only.End)
            : PeriodLists.Merged(cut.SelectMany(crew => _attendance.AtWork(crew.Workers, crew.Start, crew.End)))
                .Sum(period => (period.Until - period.From).TotalMinutes);
    }

    /// <summary>Null in a shop with teams where one of them has left, since the plan does not say which team that was.</summary>
    public double? Hours(params IReadOnlyList<PlanCrew> crews) => _listed is null || crews.All(crew => crew.Workers.All(_listed.Contains))
        ? Planning.Calendars.Hours.FromMinutes(Minutes(crews, Instant.MinValue, Instant.MaxValue))
        : null;
}
