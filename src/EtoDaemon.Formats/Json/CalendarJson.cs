using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Formats.Json;

/// <summary>A calendar, as shops and plans both carry it.</summary>
internal static class CalendarJson
{
    private static readonly string[] DayNames = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    private static readonly Shift RoundTheClock =
        new([.. Enumerable.Range(1, DayNames.Length).Select(day => (IsoDayOfWeek)day)], LocalTime.Midnight, LocalTime.Midnight);

    public static ShiftCalendar Read(Field field)
    {
        var calendar = field.Object("shifts", "holidays");
        var listed = calendar.Required("shifts");

        // Beside an unknown field, the shifts are more likely misnamed than left out.
        var shifts = listed.IsBlank && !calendar.HasUnknown ? [RoundTheClock] : listed.List(ReadShift, Limits.Shifts);
        listed.RefuseIf(shifts.Count == 0 ? "needs at least one shift; a shop that works round the clock has no calendar" : null);
        return new ShiftCalendar(shifts, calendar["holidays"]?.List(ReadHoliday, Limits.Holidays) ?? []);
    }

    public static void WriteMembers(Utf8JsonWriter json, ShiftCalendar calendar)
    {
        json.PutObjects("shifts", calendar.Shifts, (_, shift) =>
        {
            json.Put("days", shift.Days.Select(day => DayNames[(int)day - 1][..3]));
            json.Put("from", $"{shift.From.Hour:00}:{shift.From.Minute:00}");
            json.Put("to", $"{shift.To.Hour:00}:{shift.To.Minute:00}");
        });
        json.Put("holidays", calendar.Holidays.Select(day => $"{day.Year:0000}-{day.Month:00}-{day.Day:00}"));
    }

    // A local midnight that was converted to UTC falls on the day before.
    private static LocalDate ReadHoliday(Field field)
    {
        var time = field.Time().Local;
        field.WarnIf(time.TimeOfDay == LocalTime.Midnight ? null : "has a time of day; the holiday is the whole of the date as written");
        return time.Date;
    }

    private static Shift ReadShift(Field field)
    {
        var shift = field.Object("days", "from", "to");
        var listed = shift.Required("days");
        List<IsoDayOfWeek> days = [.. listed.List(ReadDays, Limits.Shifts).SelectMany(run => run).Distinct()];
        listed.RefuseIf(
            listed.Value.ValueKind == JsonValueKind.Array && listed.Value.GetArrayLength() == 0 ? "needs at least one day" : null);
        var from = shift.Required("from");
        from.RefuseIf(
            from.Text().TrimStart().StartsWith("24", StringComparison.Ordinal) ? "cannot begin a shift; use 00:00 on the next day" : null);
        return new Shift(days, ReadClock(from), ReadClock(shift.Required("to")));
    }

    private static LocalTime ReadClock(Field field)
    {
        // The number 8.50 could be half past or ten to.
        var time = field.Value.ValueKind == JsonValueKind.Number && field.Text().Contains('.') ? null : TimeText.ParseClock(field.Text());
        field.RefuseIf(
            time is null ? "is not a time of day; write it like 08:00" : time.Value.Second != 0 ? "must be a whole minute" : null);
        return time ?? default;
    }

    // One day, or several such as "mon-fri" or "sat, sun".
    private static List<IsoDayOfWeek> ReadDays(Field field)
    {
        var days = new List<IsoDayOfWeek>();
        foreach (var run in field.Id().Split(',', DayNames.Length, StringSplitOptions.TrimEntries))
        {
            var ends = run.Split(['-', '–'], 2, StringSplitOptions.TrimEntries);
            var (first, last) = (DayIndex(ends[0]), DayIndex(ends[^1]));
            if (first < 0 || last < 0)
            {
                field.Refuse("is not a day; use mon, tue, wed, thu, fri, sat or sun");
                break;
            }

            days.AddRange(Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => (IsoDayOfWeek)((day % 7) + 1)));
        }

        return days;
    }

    private static int DayIndex(string text)
    {
        var name = text.TrimEnd('.').ToLowerInvariant();
        return name.Length < 2
            ? -1
            : Array.FindIndex(DayNames, day => day.StartsWith(name == "weds" ? "wed" : name, StringComparison.Ordinal));
    }
}
