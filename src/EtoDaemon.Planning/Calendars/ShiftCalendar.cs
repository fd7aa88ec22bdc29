using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>Shifts that repeat each week or cycle, and those of single dates. A holiday removes the repeating ones of its day.</summary>
internal sealed record ShiftCalendar(IReadOnlyList<Shift> Shifts, IReadOnlyList<LocalDate> Holidays)
{
    public Cycle? Cycle { get; init; }

    /// <summary>False where all its shifts have dates, so that its working time runs out.</summary>
    public bool Repeats() => Shifts.Any(shift => shift.Days.Count + shift.CycleDays.Count > 0);

    /// <summary>The shifts that begin on that date.</summary>
    public IEnumerable<Shift> ShiftsOn(LocalDate date) =>
        Shifts.Where(shift => shift.Dates.Contains(date) || (RepeatsOn(shift, date) && !Holidays.Contains(date)));

    /// <summary>When a working day begins: at midnight, or as the last night shift of the day before ends.</summary>
    public LocalDateTime StartOfWorkingDay(LocalDate day)
    {
        var nights = ShiftsOn(day.PlusDays(-1)).Where(shift => shift.To <= shift.From);
        return day + nights.Select(shift => shift.To).DefaultIfEmpty(LocalTime.Midnight).Max();
    }

    /// <summary>Whether the week or the cycle has the shift begin on that date, holidays aside.</summary>
    public bool RepeatsOn(Shift shift, LocalDate date) =>
        shift.Days.Contains(date.DayOfWeek) || (Cycle is not null && shift.CycleDays.Contains(Cycle.DayOf(date)));
}

/// <summary>A rota that begins anew after so many days.</summary>
internal sealed record Cycle(LocalDate Start, int Days)
{
    /// <summary>From 1.</summary>
    public int DayOf(LocalDate date) => (((NodaTime.Period.DaysBetween(Start, date) % Days) + Days) % Days) + 1;
}

/// <summary>A shift whose <paramref name="To"/> is not after its <paramref name="From"/> ends on the next day.</summary>
internal sealed record Shift(IReadOnlyList<IsoDayOfWeek> Days, LocalTime From, LocalTime To)
{
    /// <summary>In a calendar with a cycle, in place of <see cref="Days"/>. From 1.</summary>
    public IReadOnlyList<int> CycleDays { get; init; } = [];

    /// <summary>It is worked on these dates, holidays or not.</summary>
    public IReadOnlyList<LocalDate> Dates { get; init; } = [];
}
