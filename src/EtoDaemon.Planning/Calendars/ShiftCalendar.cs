using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>A shop's weekly shifts. A holiday removes the shifts that begin on it.</summary>
internal sealed record ShiftCalendar(IReadOnlyList<Shift> Shifts, IReadOnlyList<LocalDate> Holidays)
{
    /// <summary>When a working day begins: at midnight, or as the last night shift of the day before ends.</summary>
    public LocalDateTime StartOfWorkingDay(LocalDate day)
    {
        var eve = day.PlusDays(-1);
        var nights = Shifts.Where(shift => shift.To <= shift.From && shift.Days.Contains(eve.DayOfWeek) && !Holidays.Contains(eve));
        return day + nights.Select(shift => shift.To).DefaultIfEmpty(LocalTime.Midnight).Max();
    }
}

/// <summary>A shift whose <paramref name="To"/> is not after its <paramref name="From"/> ends on the next day.</summary>
internal sealed record Shift(IReadOnlyList<IsoDayOfWeek> Days, LocalTime From, LocalTime To);
