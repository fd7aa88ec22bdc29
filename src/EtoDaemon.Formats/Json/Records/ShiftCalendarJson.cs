using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>A calendar, as shops and plans both carry it.</summary>
internal static partial class ShiftCalendarJson
{
    private static readonly Shift RoundTheClock =
        new([.. Enumerable.Range(1, NodaConstants.DaysPerWeek).Select(day => (IsoDayOfWeek)day)], LocalTime.Midnight, LocalTime.Midnight);

    public static ShiftCalendar Read(Field field) => Read(field, isShops: true);

    /// <summary>0.1.0 ignored them, so a bad one is left out with a warning.</summary>
    public static Dictionary<string, ShiftCalendar> ReadNamed(Field? field) => field?.Leniently(named =>
    {
        named.RefuseIf(named.Value.ValueKind == JsonValueKind.Object && named.Value.GetPropertyCount() is > Limits.Calendars and var count
            ? $"has {count} names; the limit is {Limits.Calendars}"
            : null);
        return named.IsRefused ? [] : named.Map(one => one.Leniently(sound => Read(sound, isShops: false), "that calendar was ignored"));
    })?.Where(one => one.Value is not null).ToDictionary(one => one.Key, one => one.Value!) ?? [];

    private static ShiftCalendar Read(Field field, bool isShops)
    {
        var errors = field.Findings.ErrorCount;
        var calendar = field.Object(Fields, Lenient);
        var listed = calendar.Required("shifts");
        var cycle = calendar["cycle"]?.Leniently(CycleJson.Read);

        // Beside an unknown field, the shifts are more likely misnamed than left out.
        var shifts = isShops && listed.IsBlank && !calendar.HasUnknown && calendar["cycle"] is null
            ? [RoundTheClock]
            : listed.List(shift => ShiftJson.Read(shift, cycle), Limits.Shifts);
        listed.RefuseIf(shifts.Count > 0 ? null
            : $"needs at least one shift{(isShops ? "; a shop that works round the clock has no calendar" : "")}");
        var isSound = field.Findings.ErrorCount == errors;
        listed.RefuseIf(isSound && isShops && !new ShiftCalendar(shifts, []).Repeats()
            ? "has only shifts with dates, so the shop's working time would run out; give one of them days"
            : null);
        var usesCycle = shifts.Exists(shift => shift.CycleDays.Count > 0);
        (isSound && cycle is not null && !usesCycle ? calendar["cycle"] : null)?.IgnoreValue("has no shift whose days are numbers");
        var holidays = calendar["holidays"]?.List(day => day.LocalDate("the holiday is the whole of"), Limits.Holidays) ?? [];
        return new ShiftCalendar(shifts, holidays) { Cycle = usesCycle ? cycle : null };
    }
}

internal static partial class CycleJson
{
    public static Cycle Read(Members cycle) => ReadRest(cycle, start => start.LocalDate("day 1 is"));

    private static partial Cycle ReadRest(Members cycle, Func<Field, LocalDate> start);
}
