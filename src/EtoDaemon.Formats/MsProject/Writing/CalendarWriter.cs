using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Formats.MsProject.Writing;

/// <summary>A shop's calendar as the project's.</summary>
internal static class CalendarWriter
{
    public const int Uid = 1;

    // In one day, by the schema.
    private const int MostWorkingTimes = 5;

    /// <summary>The calendar that the file can hold: where a day has too many breaks, the shortest count as work.</summary>
    public static ShiftCalendar Writable(ShiftCalendar? calendar)
    {
        var shifts = calendar?.Shifts ?? [new Shift(DayHours.Week, LocalTime.Midnight, LocalTime.Midnight)];
        var closed = DayHours.Week.SelectMany(day =>
        {
            var times = DayHours.Of(shifts, day);
            return times.Zip(times.Skip(1), (one, next) => new WorkingTime(one.To, next.From))
                .OrderBy(gap => gap.To - gap.From)
                .Take(times.Count - MostWorkingTimes)
                .Select(gap => new Shift([day], DayHours.TimeOf(gap.From), DayHours.TimeOf(gap.To)));
        });
        return new ShiftCalendar([.. shifts, .. closed], calendar?.Holidays ?? []);
    }

    public static void Write(ProjectElements xml, ShiftCalendar calendar) => xml.Group("Calendar", () =>
    {
        xml.Number("UID", Uid);
        xml.Text("Name", "Shop");
        xml.Flag("IsBaseCalendar", true);
        xml.Number("BaseCalendarUID", -1);
        xml.Group("WeekDays", () => Array.ForEach(DayHours.Week, day => xml.Group("WeekDay", () =>
        {
            xml.Number("DayType", Mspdi.DayType(day));
            WriteTimes(xml, DayHours.Of(calendar.Shifts, day));
        })));

        // A holiday also takes the morning of its night shift from the next day.
        var holidays = calendar.Holidays.ToHashSet();
        var special = holidays.Union(holidays.Select(date => date.PlusDays(1))).Order()
            .Select(date => (Date: date, Times: DayHours.Of(calendar.Shifts, holidays, date)))
            .Where(day => !day.Times.SequenceEqual(DayHours.Of(calendar.Shifts, day.Date.DayOfWeek)))
            .ToList();
        if (special.Count > 0)
        {
            xml.Group("Exceptions", () => special.ForEach(day => WriteException(xml, day.Date, day.Times)));
        }
    });

    private static void WriteException(ProjectElements xml, LocalDate date, List<WorkingTime> times) => xml.Group("Exception", () =>
    {
        xml.Flag("EnteredByOccurrences", false);
        xml.Group("TimePeriod", () =>
        {
            xml.Time("FromDate", date.AtMidnight());
            xml.Time("ToDate", date + new LocalTime(23, 59));
        });
        xml.Number("Occurrences", 1);
        xml.Text("Name", "Holiday");
        xml.Number("Type", 1);
        WriteTimes(xml, times);
    });

    private static void WriteTimes(ProjectElements xml, List<WorkingTime> times)
    {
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
}
