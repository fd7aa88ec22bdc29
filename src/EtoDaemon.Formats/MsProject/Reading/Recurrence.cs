namespace EtoDaemon.Formats.MsProject.Reading;

/// <summary>The days on which an exception of a calendar falls.</summary>
internal static class Recurrence
{
    private const int LastPosition = 4;

    private enum Rhythm
    {
        Daily = 1,
        YearlyByDate,
        YearlyByPosition,
        MonthlyByDate,
        MonthlyByPosition,
        Weekly,
        EveryFewDays,
        EveryFewWeekdays,
        None,
    }

    public static Func<LocalDate, bool> Of(Element exception, LocalDate first)
    {
        var every = Math.Max(1, exception["Period"]?.Whole(0) ?? 1);
        var weekdays = exception["DaysOfWeek"]?.Whole(0, 127) ?? 0;
        var item = exception["MonthItem"]?.Whole(0, 9) ?? 0;
        var position = exception["MonthPosition"]?.Whole(0, LastPosition) ?? 0;
        var month = exception["Month"]?.Whole(0, 11) + 1 ?? first.Month;
        var monthDay = exception["MonthDay"]?.Whole(0, 31) ?? first.Day;
        int Days(LocalDate day) => NodaTime.Period.DaysBetween(first, day);
        bool IsInMonth(LocalDate day) => (((day.Year - first.Year) * 12) + day.Month - first.Month) % every == 0;
        bool IsOnDate(LocalDate day) => day.Day == Math.Min(monthDay, LengthOfMonth(day));
        return (Rhythm?)exception["Type"]?.Whole(0, (int)Rhythm.None) switch
        {
            Rhythm.YearlyByDate => day => day.Month == month && IsOnDate(day),
            Rhythm.YearlyByPosition => day => day.Month == month && IsAt(day, item, position),
            Rhythm.MonthlyByDate => day => IsInMonth(day) && IsOnDate(day),
            Rhythm.MonthlyByPosition => day => IsInMonth(day) && IsAt(day, item, position),
            Rhythm.Weekly => day => (weekdays & (1 << (Mspdi.DayType(day.DayOfWeek) - 1))) != 0
                && (Days(day) + Mspdi.DayType(first.DayOfWeek) - 1) / 7 % every == 0,
            Rhythm.Daily or Rhythm.EveryFewDays => day => Days(day) % every == 0,
            Rhythm.EveryFewWeekdays => day => IsWeekday(day)
                && ((Days(day) / 7 * 5) + Enumerable.Range(0, Days(day) % 7).Count(k => IsWeekday(first.PlusDays(k)))) % every == 0,
            _ => _ => true,
        };
    }

    // Whether it is, say, the second Monday or the last weekday of its month.
    private static bool IsAt(LocalDate day, int item, int position)
    {
        bool Counts(LocalDate other) => item switch
        {
            0 => true,
            1 => IsWeekday(other),
            2 => !IsWeekday(other),
            _ => Mspdi.DayType(other.DayOfWeek) == item - 2,
        };
        return Counts(day) && (position == LastPosition
            ? !Enumerable.Range(1, LengthOfMonth(day) - day.Day).Any(later => Counts(day.PlusDays(later)))
            : Enumerable.Range(1, day.Day - 1).Count(earlier => Counts(day.PlusDays(-earlier))) == position);
    }

    private static bool IsWeekday(LocalDate day) => day.DayOfWeek <= IsoDayOfWeek.Friday;

    private static int LengthOfMonth(LocalDate day) => CalendarSystem.Iso.GetDaysInMonth(day.Year, day.Month);
}
