using EtoDaemon.Planning.Contracts;
using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>Shifts that repeat each week or cycle, and those of single dates.</summary>
/// <param name="Shifts">Without them, a shop works round the clock except on holidays. A named calendar needs them.</param>
/// <param name="Holidays">Each removes the repeating shifts of its working day, to the end of its <see cref="Night"/>.</param>
internal sealed record ShiftCalendar(
    [Optional, Items(1, Limits.Shifts), Follows(nameof(ShiftCalendar.Cycle))] IReadOnlyList<Shift> Shifts,
    [Optional, Items(0, Limits.Holidays), Follows(nameof(ShiftCalendar.Shifts))] IReadOnlyList<LocalDate> Holidays)
{
    [Lenient]
    public Cycle? Cycle { get; init; }

    /// <summary>False where all its shifts have dates, so that its working time runs out.</summary>
    public bool Repeats() => Shifts.Any(shift => shift.Days.Count + shift.CycleDays.Count > 0);

    /// <summary>The shifts that begin on that date.</summary>
    public IEnumerable<Shift> ShiftsOn(LocalDate date) =>
        Shifts.Where(shift => shift.Dates.Contains(date)).Union(RepeatingOn(date, Holidays.Contains));

    /// <summary>The repeating shifts that begin on that date and that no holiday removes.</summary>
    public IEnumerable<Shift> RepeatingOn(LocalDate date, Func<LocalDate, bool> isHoliday) =>
        isHoliday(date) != isHoliday(date.PlusDays(-1)) ? (isHoliday(date) ? TailOn(date) : UsualOn(date).Except(TailOn(date)))
        : isHoliday(date) ? []
        : UsualOn(date);

    /// <summary>The repeating shifts that begin on that date, but belong to the night before.</summary>
    public IEnumerable<Shift> TailOn(LocalDate date) =>
        Night.Between(UsualOn(date.PlusDays(-1)), UsualOn(date)).SelectMany(night => night.Tail).Distinct();

    /// <summary>Whether the week or the cycle has the shift begin on that date, holidays aside.</summary>
    public bool RepeatsOn(Shift shift, LocalDate date) =>
        shift.Days.Contains(date.DayOfWeek) || (Cycle is not null && shift.CycleDays.Contains(Cycle.DayOf(date)));

    private IEnumerable<Shift> UsualOn(LocalDate date) => Shifts.Where(shift => RepeatsOn(shift, date));
}

/// <summary>A rota that begins anew after so many days. Its day 1 is <paramref name="Start"/>.</summary>
internal sealed record Cycle(LocalDate Start, [Count(1, Limits.CycleDays)] int Days)
{
    /// <summary>From 1.</summary>
    public int DayOf(LocalDate date) => (((NodaTime.Period.DaysBetween(Start, date) % Days) + Days) % Days) + 1;
}

/// <param name="Days">Days of the week or, as numbers, of the cycle.</param>
/// <param name="To">On the next day, where it is not after <paramref name="From"/>.</param>
[NeedsOneOf(nameof(Days), nameof(Dates))]
internal sealed record Shift([Optional, Items(1), MixedWith(typeof(int))] IReadOnlyList<IsoDayOfWeek> Days, LocalTime From, LocalTime To)
{
    /// <summary>In a calendar with a cycle, in place of <see cref="Days"/>. From 1.</summary>
    [NotInJson]
    public IReadOnlyList<int> CycleDays { get; init; } = [];

    /// <summary>It is worked on these dates, holidays or not.</summary>
    [Items(0, Limits.ShiftDates), Follows(nameof(Days)), Lenient, OmitUsual]
    public IReadOnlyList<LocalDate> Dates { get; init; } = [];

    /// <summary>From the midnight before it begins, like <see cref="UntilMinute"/>.</summary>
    public int FromMinute => (From.Hour * 60) + From.Minute;

    public int UntilMinute => (To.Hour * 60) + To.Minute + (To <= From ? NodaConstants.MinutesPerDay : 0);
}
