using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.WhatIfs;

/// <summary>The remedies that give the people on an order's critical chain more working time.</summary>
internal sealed class MoreTime
{
    // As much as a foreman can ask without a new agreement: two hours a day for two weeks, with a night's rest after them.
    private const int OvertimeHours = 2;
    private const int OvertimeDays = 14;
    private const int RestHours = 8;

    private readonly Facts _facts;
    private readonly ShopSetup _setup;
    private readonly DateTimeZone _zone;
    private readonly Instant _now;
    private readonly List<PlanTask> _work;

    public MoreTime(IEnumerable<PlanTask> chain, Facts facts, Instant now)
    {
        _facts = OpenEnds.AssumedAt(facts, now);
        _setup = facts.Setup!;
        _zone = WorkCalendar.ZoneOf(facts.Setup!.TimeZone);
        _now = now;
        _work = [.. chain.Where(task => task.Workers.Count > 0)];
    }

    private Instant From => Instant.Max(_now, _work.Min(task => task.Start));

    private Instant Until => _work.Max(task => task.End);

    public IEnumerable<Remedy> Remedies() => _work.Count == 0 ? [] : new[] { Overtime(), ExtraDay() }.OfType<Remedy>();

    /// <summary>All stay on each day, since a task advances only with its whole crew and the tasks will move up.</summary>
    private Remedy? Overtime()
    {
        var until = Instant.Min(Until, From + Duration.FromDays(OvertimeDays));
        var evenings = PeopleBefore(until)
            .SelectMany(worker => EndsOfDays(worker, From, until), (worker, end) => (Worker: worker, From: end))
            .Where(evening => IsFree(evening.Worker, evening.From))
            .ToList();
        if (evenings.Count == 0)
        {
            return null;
        }

        var first = DateOf(evenings.Min(evening => evening.From));
        var last = DateOf(evenings.Max(evening => evening.From));
        var days = first == last ? $"on {Words.Date(first)}" : $"a day from {Words.Date(first)} to {Words.Date(last)}";
        var names = evenings.Select(evening => evening.Worker).DistinctBy(worker => worker.Id).Select(worker => worker.Name ?? worker.Id);
        return new Remedy(
            RemedyKind.Overtime,
            $"{OvertimeHours} h of overtime {days} for {Words.List(names, most: 4)}: {Words.Hours(OvertimeHours * evenings.Count)} in all",
            evenings.ConvertAll(evening => new WorkerOvertime(
                evening.Worker.Id, Moment.Of(evening.From), Moment.Of(evening.From + Duration.FromHours(OvertimeHours)))));
    }

    /// <summary>The first day off of the chain's people, worked as the day before by every team that has it off.</summary>
    private Remedy? ExtraDay()
    {
        var calendars = PeopleBefore(Until).Select(worker => TeamCalendars.Of(_setup, worker.Calendar)).Distinct().ToList();
        for (var day = DateOf(From).PlusDays(1); day <= DateOf(Until) && day <= DateOf(From).PlusYears(1); day = day.PlusDays(1))
        {
            if (calendars.Exists(calendar => calendar is not null && IsFirstDayOff(calendar, day)))
            {
                ShiftCalendar Worked(ShiftCalendar calendar) => IsFirstDayOff(calendar, day) ? WithDay(calendar, day) : calendar;
                var setup = _setup with
                {
                    Calendar = _setup.Calendar is null ? null : Worked(_setup.Calendar),
                    Calendars = _setup.Calendars.ToDictionary(named => named.Key, named => Worked(named.Value)),
                };
                return new Remedy(RemedyKind.ExtraDay, $"Work on {Words.Date(day)} as on the day before", [new ShopConfigured(setup)]);
            }
        }

        return null;
    }

    /// <summary>Holidays are left alone.</summary>
    private static bool IsFirstDayOff(ShiftCalendar calendar, LocalDate day) =>
        !calendar.Holidays.Contains(day)
        && BegunOn(calendar, day.PlusDays(-1)).Any()
        && !BegunOn(calendar, day).Any()
        && !calendar.Shifts.Any(shift => shift.Dates.Contains(day));

    /// <summary>The repeating shifts of a day, without the rest of the night before.</summary>
    private static IEnumerable<Shift> BegunOn(ShiftCalendar calendar, LocalDate day) =>
        calendar.Shifts.Where(shift => calendar.RepeatsOn(shift, day)).Except(calendar.TailOn(day));

    /// <summary>The date joins a dated shift of the same hours, since a calendar holds only so many shifts.</summary>
    private static ShiftCalendar WithDay(ShiftCalendar calendar, LocalDate worked)
    {
        var shifts = calendar.Shifts.ToList();
        var evening = BegunOn(calendar, worked.PlusDays(-1)).Select(shift => (shift, worked));
        foreach (var (usual, day) in evening.Concat(calendar.TailOn(worked).Select(shift => (shift, worked.PlusDays(1)))))
        {
            if (shifts.FindIndex(shift => shift.Dates.Count > 0 && (shift.From, shift.To) == (usual.From, usual.To)) is >= 0 and var dated)
            {
                shifts[dated] = shifts[dated] with { Dates = [.. shifts[dated].Dates.Append(day).Distinct().Order()] };
            }
            else
            {
                shifts.Add(new Shift([], usual.From, usual.To) { Dates = [day] });
            }
        }

        return calendar with { Shifts = shifts };
    }

    private IEnumerable<Worker> PeopleBefore(Instant until)
    {
        var ids = _work.SelectMany(task => task.AllCrews()).Where(crew => crew.Start < until).SelectMany(crew => crew.Workers).ToHashSet();
        return _setup.Workers.Where(worker => ids.Contains(worker.Id));
    }

    private IEnumerable<Instant> EndsOfDays(Worker worker, Instant from, Instant until)
    {
        var calendar = WorkCalendar.For(_setup.TimeZone, TeamCalendars.Of(_setup, worker.Calendar));
        return calendar.WorkingPeriods(from - Duration.FromMinutes(1), until)
            .Select(period => period.Until)
            .Where(end => end >= from && end < until
                && calendar.MinutesBetween(end, end + Duration.FromHours(OvertimeHours + RestHours)) == 0);
    }

    private bool IsFree(Worker worker, Instant from)
    {
        var until = from + Duration.FromHours(OvertimeHours);
        return !_facts.Absences.Exists(absence => absence.Worker == worker.Id && absence.From < until && from <= absence.Until)
            && !_facts.Overtimes.Exists(overtime => overtime.Worker == worker.Id && overtime.From < until && from < overtime.Until);
    }

    private LocalDate DateOf(Instant instant) => instant.InZone(_zone).Date;
}
