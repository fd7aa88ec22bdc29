using System.Collections.ObjectModel;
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

    public static ShiftCalendar Read(Field field) => Read(field, isShops: true);

    /// <summary>0.1.0 ignored them, so a bad one is left out with a warning.</summary>
    public static Dictionary<string, ShiftCalendar> ReadNamed(Field? field) => field?.Leniently(named =>
    {
        named.RefuseIf(named.Value.ValueKind == JsonValueKind.Object && named.Value.GetPropertyCount() is > Limits.Calendars and var count
            ? $"has {count} names; the limit is {Limits.Calendars}"
            : null);
        return named.IsRefused ? [] : named.Map(one => one.Leniently(sound => Read(sound, isShops: false), "that calendar was ignored"));
    })?.Where(one => one.Value is not null).ToDictionary(one => one.Key, one => one.Value!) ?? [];

    public static void WriteNamed(Utf8JsonWriter json, IReadOnlyDictionary<string, ShiftCalendar>? calendars) =>
        json.PutMap("calendars", calendars ?? ReadOnlyDictionary<string, ShiftCalendar>.Empty,
            (name, calendar) => json.PutObject(name, calendar, WriteMembers));

    public static void WriteMembers(Utf8JsonWriter json, ShiftCalendar calendar)
    {
        json.PutObject("cycle", calendar.Cycle, (_, cycle) =>
        {
            json.Put("start", DateText(cycle.Start));
            json.Put("days", cycle.Days);
        });
        json.PutObjects("shifts", calendar.Shifts, WriteShift);
        json.Put("holidays", calendar.Holidays.Select(DateText));
    }

    private static void WriteShift(Utf8JsonWriter json, Shift shift)
    {
        if (shift.Days.Count + shift.CycleDays.Count > 0)
        {
            json.WriteStartArray("days");
            shift.Days.ToList().ForEach(day => json.WriteStringValue(DayNames[(int)day - 1][..3]));
            shift.CycleDays.ToList().ForEach(json.WriteNumberValue);
            json.WriteEndArray();
        }

        json.Put("dates", shift.Dates.Count > 0 ? shift.Dates.Select(DateText) : null);
        json.Put("from", $"{shift.From.Hour:00}:{shift.From.Minute:00}");
        json.Put("to", $"{shift.To.Hour:00}:{shift.To.Minute:00}");
    }

    private static string DateText(LocalDate day) => $"{day.Year:0000}-{day.Month:00}-{day.Day:00}";

    private static ShiftCalendar Read(Field field, bool isShops)
    {
        var errors = field.Findings.ErrorCount;
        var calendar = field.Object(["shifts", "holidays", "cycle"], ["cycle"]);
        var listed = calendar.Required("shifts");
        var cycle = calendar["cycle"]?.Leniently(ReadCycle);

        // Beside an unknown field, the shifts are more likely misnamed than left out.
        var shifts = isShops && listed.IsBlank && !calendar.HasUnknown && calendar["cycle"] is null
            ? [RoundTheClock]
            : listed.List(shift => ReadShift(shift, cycle), Limits.Shifts);
        listed.RefuseIf(shifts.Count > 0 ? null
            : $"needs at least one shift{(isShops ? "; a shop that works round the clock has no calendar" : "")}");
        var isSound = field.Findings.ErrorCount == errors;
        listed.RefuseIf(isSound && isShops && !new ShiftCalendar(shifts, []).Repeats()
            ? "has only shifts with dates, so the shop's working time would run out; give one of them days"
            : null);
        var usesCycle = shifts.Exists(shift => shift.CycleDays.Count > 0);
        (isSound && cycle is not null && !usesCycle ? calendar["cycle"] : null)?.IgnoreValue("has no shift whose days are numbers");
        var holidays = calendar["holidays"]?.List(day => ReadDate(day, "the holiday is the whole of"), Limits.Holidays) ?? [];
        return new ShiftCalendar(shifts, holidays) { Cycle = usesCycle ? cycle : null };
    }

    private static Cycle ReadCycle(Field field)
    {
        var cycle = field.Object("start", "days");
        return new Cycle(ReadDate(cycle.Required("start"), "day 1 is"), cycle.Required("days").Count(1, Limits.CycleDays));
    }

    // A local midnight that was converted to UTC falls on the day before.
    private static LocalDate ReadDate(Field field, string meaning)
    {
        var time = field.Time().Local;
        field.WarnIf(time.TimeOfDay == LocalTime.Midnight ? null : $"has a time of day; {meaning} the date as written");
        return time.Date;
    }

    private static Shift ReadShift(Field field, Cycle? cycle)
    {
        static List<LocalDate> ReadDates(Field dates) =>
            [.. dates.List(day => ReadDate(day, "the shift begins on"), Limits.ShiftDates).Distinct()];

        var shift = field.Object(["days", "from", "to", "dates"], ["dates"]);
        var listed = shift.Required("days");
        var hasDays = !listed.IsBlank && !(listed.Value.ValueKind == JsonValueKind.Array && listed.Value.GetArrayLength() == 0);

        // Beside days, 0.1.0 ignored the dates.
        var dates = (shift["dates"] is not { } dated ? null : hasDays ? dated.Leniently(ReadDates) : ReadDates(dated)) ?? [];
        var (days, numbers) = (new List<IsoDayOfWeek>(), new List<int>());
        if (hasDays || (dates.Count == 0 && shift["dates"]?.IsRefused != true))
        {
            var items = listed.List(day => day, cycle is null ? Limits.Shifts : Limits.CycleDays).ToLookup(IsNumbered);
            days.AddRange(items[false].SelectMany(ReadDays).Distinct());
            numbers.AddRange(items[true].SelectMany(day => ReadCycleDays(day, cycle)).Distinct());
            listed.RefuseIf(hasDays ? null : "needs at least one day");
        }

        var from = shift.Required("from");
        from.RefuseIf(
            from.Text().TrimStart().StartsWith("24", StringComparison.Ordinal) ? "cannot begin a shift; use 00:00 on the next day" : null);
        return new Shift(days, ReadClock(from), ReadClock(shift.Required("to"))) { CycleDays = numbers, Dates = dates };
    }

    private static bool IsNumbered(Field day) => day.Value.ValueKind == JsonValueKind.Number
        || (day.Value.ValueKind == JsonValueKind.String && day.Text().TrimStart() is [>= '0' and <= '9', ..]);

    // One day, or several such as "1-5" or "1-5, 8".
    private static List<int> ReadCycleDays(Field field, Cycle? cycle)
    {
        field.RefuseIf(cycle is null ? "is not a day; use mon, tue, wed, thu, fri, sat or sun, or give the calendar a cycle" : null);
        var days = new List<int>();
        foreach (var run in cycle is null ? [] : field.Id().Split(',', StringSplitOptions.TrimEntries))
        {
            var ends = Array.ConvertAll(run.Split(['-', '–'], 2, StringSplitOptions.TrimEntries), end => NumberText.Parse(end, '.') ?? 0);
            if (!ends.All(double.IsInteger) || ends[0] < 1 || ends[^1] < ends[0] || ends[^1] > cycle!.Days)
            {
                field.Refuse($"is not a day of the cycle, which has the days 1 to {cycle!.Days}");
                break;
            }

            days.AddRange(Enumerable.Range((int)ends[0], (int)(ends[^1] - ends[0]) + 1));
        }

        return days;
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
