namespace EtoDaemon.Formats.MsProject;

/// <summary>Minutes since midnight.</summary>
internal sealed record WorkingTime(int From, int To);

/// <summary>MS Project gives working times from midnight to midnight, whereas a shift belongs to the day on which it begins.</summary>
internal static class DayHours
{
    public const int Midnight = 24 * 60;

    public static readonly IsoDayOfWeek[] Week = [IsoDayOfWeek.Sunday, .. Enumerable.Range(1, 6).Select(day => (IsoDayOfWeek)day)];

    public static int MinuteOf(LocalTime time) => (time.Hour * 60) + time.Minute;

    public static LocalTime TimeOf(int minute) => LocalTime.FromMinutesSinceMidnight(minute % Midnight);

    public static IsoDayOfWeek After(IsoDayOfWeek day, int days) => (IsoDayOfWeek)((((int)day + days + 6) % 7) + 1);

    /// <summary>As if a holiday took just the shifts that begin on it.</summary>
    public static List<WorkingTime> Of(IReadOnlyList<Shift> shifts, IReadOnlySet<LocalDate> holidays, LocalDate date) =>
        Of(shifts, date.DayOfWeek, holidays.Contains(date), holidays.Contains(date.PlusDays(-1)));

    public static List<WorkingTime> Of(
        IReadOnlyList<Shift> shifts, IsoDayOfWeek day, bool isHoliday = false, bool followsHoliday = false) => Of(
            shifts.Where(shift => !isHoliday && shift.Days.Contains(day)),
            shifts.Where(shift => !followsHoliday && shift.Days.Contains(After(day, -1))));

    public static List<WorkingTime> Of(ShiftCalendar calendar, LocalDate date) =>
        Of(calendar.ShiftsOn(date), calendar.ShiftsOn(date.PlusDays(-1)));

    public static bool Overlap(List<WorkingTime> these, List<WorkingTime> those) =>
        these.Exists(one => those.Exists(other => one.From < other.To && other.From < one.To));

    public static List<WorkingTime> Merged(IEnumerable<WorkingTime> times)
    {
        var merged = new List<WorkingTime>();
        foreach (var time in times.Where(time => time.To > time.From).OrderBy(time => time.From))
        {
            if (merged.Count > 0 && time.From <= merged[^1].To)
            {
                merged[^1] = merged[^1] with { To = Math.Max(merged[^1].To, time.To) };
            }
            else
            {
                merged.Add(time);
            }
        }

        return merged;
    }

    public static List<WorkingTime> Of(IEnumerable<Shift> ofDay, IEnumerable<Shift> ofEve) => Merged(ofDay
        .Select(shift => new WorkingTime(shift.FromMinute, Math.Min(shift.UntilMinute, Midnight)))
        .Concat(ofEve.Where(shift => shift.To <= shift.From).Select(shift => new WorkingTime(0, MinuteOf(shift.To)))));
}
