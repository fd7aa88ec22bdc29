using System.Text.Json;

namespace EtoDaemon.Formats.Json;

internal static partial class ShiftJson
{
    private static readonly string[] DayNames = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    public static Shift Read(Field field, Cycle? cycle = null)
    {
        static List<LocalDate> ReadDates(Field dates) =>
            [.. dates.List(day => day.LocalDate("the shift begins on"), Limits.ShiftDates).Distinct()];

        var shift = field.Object(Fields, Lenient);
        var listed = shift.Required("days");
        var hasDays = !listed.IsBlank && !(listed.Value.ValueKind == JsonValueKind.Array && listed.Value.GetArrayLength() == 0);

        // Beside days, 0.1.0 ignored the dates.
        var dates = (shift["dates"] is not { } dated ? null : hasDays ? dated.Leniently(ReadDates) : ReadDates(dated)) ?? [];
        var days = new List<IsoDayOfWeek>();
        var numbers = new List<int>();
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

    private static void WriteDays(Utf8JsonWriter json, Shift shift)
    {
        if (shift.Days.Count + shift.CycleDays.Count > 0)
        {
            json.WriteStartArray("days");
            shift.Days.ToList().ForEach(day => json.WriteStringValue(DayNames[(int)day - 1][..3]));
            shift.CycleDays.ToList().ForEach(json.WriteNumberValue);
            json.WriteEndArray();
        }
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
            var first = DayIndex(ends[0]);
            var last = DayIndex(ends[^1]);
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
