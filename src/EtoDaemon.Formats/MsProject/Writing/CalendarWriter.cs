using EtoDaemon.Formats.Exports;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>The shop's calendar as the project's, a base calendar for each team, and one for each worker with a team or overtime.</summary>
internal sealed class CalendarWriter
{
    public const int Uid = 1;

    // In one day, by the schema.
    private const int MostWorkingTimes = 5;

    // The format knows only weeks, so a rota is spelt out day by day: over the plan and a margin for edits, for at most ten years.
    private const int MarginDays = 60;
    private const int MostRotaDays = 3_660;

    private readonly Plan _plan;
    private readonly DateTimeZone _zone;
    private readonly List<LocalDate> _span;
    private readonly BaseCalendar _shop;
    private readonly OrderedDictionary<string, BaseCalendar> _teams = [];
    private readonly OrderedDictionary<string, (int Uid, PlanWorker Worker)> _own = [];

    public CalendarWriter(Plan plan)
    {
        _plan = plan;
        _zone = WorkCalendar.ZoneOf(plan.TimeZone);
        Shifts = Writable(plan.Calendar);
        var begun = plan.Tasks.Select(task => task.Start).Append(plan.AsOf).Min();
        var first = DateOf(Instant.Max(begun, plan.AsOf - Duration.FromDays(MostRotaDays / 2)));
        var days = Math.Clamp(NodaTime.Period.DaysBetween(first, DateOf(plan.End)) + MarginDays, MarginDays, MostRotaDays);
        _span = [.. Enumerable.Range(0, days).Select(first.PlusDays)];
        _shop = new BaseCalendar(Uid, "Shop", Shifts, WeekOf(Shifts));
        foreach (var (name, named) in plan.Calendars ?? new Dictionary<string, ShiftCalendar>())
        {
            var shifts = TeamCalendars.WithShopHolidays(new ShopSetup { Calendar = plan.Calendar }, named);
            _teams[name] = new BaseCalendar(Uid + 1 + _teams.Count, $"Team {name}", shifts, shifts.Repeats() ? WeekOf(shifts) : _shop.Week);
        }

        foreach (var worker in plan.Workers.Where(worker => worker.Calendar is not null || worker.Overtime is not null))
        {
            _own.TryAdd(worker.Worker, (Uid + 1 + _teams.Count + _own.Count, worker));
        }
    }

    /// <summary>The shop's calendar as the file holds it.</summary>
    public ShiftCalendar Shifts { get; }

    public List<int> MinutesByDay() => [.. _shop.Week.Values.Select(times => times.Sum(time => time.To - time.From))];

    public int? UidOf(string worker) => _own.TryGetValue(worker, out var own) ? own.Uid : null;

    public void Write(ProjectElements xml, WorkerNames names) => xml.Group("Calendars", () =>
    {
        _teams.Values.Prepend(_shop).ToList().ForEach(calendar => Write(xml, calendar));
        _own.Values.ToList().ForEach(own => Write(xml, own.Uid, names.Of(own.Worker.Worker), own.Worker));
    });

    /// <summary>Where a day has too many breaks, the shortest count as work.</summary>
    private static ShiftCalendar Writable(ShiftCalendar? calendar)
    {
        calendar ??= new([new Shift(DayHours.Week, LocalTime.Midnight, LocalTime.Midnight)], []);
        var closed = DayHours.Week.SelectMany(day => SurplusBreaks(DayHours.Of(calendar.Shifts, day))
            .Select(gap => new Shift([day], DayHours.TimeOf(gap.From), DayHours.TimeOf(gap.To))));
        return calendar with { Shifts = [.. calendar.Shifts, .. closed] };
    }

    private static IEnumerable<WorkingTime> SurplusBreaks(List<WorkingTime> times) => times
        .Zip(times.Skip(1), (one, next) => new WorkingTime(one.To, next.From))
        .OrderBy(gap => gap.To - gap.From)
        .Take(times.Count - MostWorkingTimes);

    private static void WriteHead(ProjectElements xml, int uid, string name, BaseCalendar? basis)
    {
        xml.Number("UID", uid);
        xml.Text("Name", name);
        xml.Flag("IsBaseCalendar", basis is null);
        xml.Number("BaseCalendarUID", basis?.Uid ?? -1);
    }

    private static void WriteExceptions(ProjectElements xml, List<(LocalDate Date, List<WorkingTime> Times)> days)
    {
        if (days.Count > 0)
        {
            xml.Group("Exceptions", () => days.ForEach(day => WriteException(xml, day.Date, day.Times)));
        }
    }

    private static void WriteException(ProjectElements xml, LocalDate date, List<WorkingTime> times) => xml.Group("Exception", () =>
    {
        xml.Flag("EnteredByOccurrences", false);
        xml.Group("TimePeriod", () =>
        {
            xml.Time("FromDate", date.AtMidnight());
            xml.Time("ToDate", date + new LocalTime(23, 59));
        });
        xml.Number("Occurrences", 1);
        xml.Text("Name", times.Count == 0 ? "Not worked" : "Other hours");
        xml.Number("Type", 1);
        WriteTimes(xml, times);
    });

    private static void WriteTimes(ProjectElements xml, List<WorkingTime> times)
    {
        times = DayHours.Merged(times.Concat(SurplusBreaks(times)));
        xml.Flag("DayWorking", times.Count > 0);
        if (times.Count > 0)
        {
            xml.Group("WorkingTimes", () => times.ForEach(time => xml.Group("WorkingTime", () =>
            {
                xml.Clock("FromTime", time.From);
                xml.Clock("ToTime", time.To);
            })));
        }
    }

    private void Write(ProjectElements xml, BaseCalendar calendar) => xml.Group("Calendar", () =>
    {
        WriteHead(xml, calendar.Uid, calendar.Name, null);
        xml.Group("WeekDays", () => Array.ForEach(DayHours.Week, day => xml.Group("WeekDay", () =>
        {
            xml.Number("DayType", Mspdi.DayType(day));
            WriteTimes(xml, calendar.Week[day]);
        })));

        // A holiday or a dated shift also decides the morning of the next day.
        var shifts = calendar.Shifts;
        var dates = shifts.Holidays.Concat(shifts.Shifts.SelectMany(shift => shift.Dates))
            .SelectMany(date => new[] { date, date.PlusDays(1) });
        WriteExceptions(xml, [.. dates.Union(shifts.Cycle is null && shifts.Repeats() ? [] : _span).Order()
            .Select(date => (Date: date, Times: DayHours.Of(shifts, date)))
            .Where(day => !day.Times.SequenceEqual(calendar.Week[day.Date.DayOfWeek]))]);
    });

    private void Write(ProjectElements xml, int uid, string name, PlanWorker worker) => xml.Group("Calendar", () =>
    {
        var basis = _teams.GetValueOrDefault(worker.Calendar ?? "", _shop);
        WriteHead(xml, uid, name, basis);
        WriteExceptions(xml, [.. (worker.Overtime ?? []).SelectMany(ByDay).GroupBy(part => part.Date, part => part.Time)
            .Select(day => (day.Key, DayHours.Merged(day.Concat(DayHours.Of(basis.Shifts, day.Key)))))]);
    });

    private IEnumerable<(LocalDate Date, WorkingTime Time)> ByDay(Planning.Calendars.Period overtime)
    {
        var from = overtime.From.InZone(_zone).LocalDateTime;
        var until = overtime.Until.InZone(_zone).LocalDateTime;
        for (var date = from.Date; date.AtMidnight() < until; date = date.PlusDays(1))
        {
            var end = date == until.Date ? DayHours.MinuteOf(until.TimeOfDay) : DayHours.Midnight;
            yield return (date, new WorkingTime(date == from.Date ? DayHours.MinuteOf(from.TimeOfDay) : 0, end));
        }
    }

    // Of a rota, the seven days from its first working day in the plan.
    private Dictionary<IsoDayOfWeek, List<WorkingTime>> WeekOf(ShiftCalendar calendar)
    {
        var usual = calendar with { Holidays = [], Shifts = [.. calendar.Shifts.Select(shift => shift with { Dates = [] })] };
        var first = Enumerable.Range(0, Limits.CycleDays).Select(DateOf(_plan.AsOf).PlusDays).First(date => usual.ShiftsOn(date).Any());
        return Enumerable.Range(0, DayHours.Week.Length).Select(first.PlusDays)
            .ToDictionary(date => date.DayOfWeek, date => DayHours.Of(usual, date));
    }

    private LocalDate DateOf(Instant instant) => instant.InZone(_zone).Date;

    private sealed record BaseCalendar(int Uid, string Name, ShiftCalendar Shifts, Dictionary<IsoDayOfWeek, List<WorkingTime>> Week);
}
