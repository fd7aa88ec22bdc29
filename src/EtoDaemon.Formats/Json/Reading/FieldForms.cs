using NodaTime.TimeZones;

namespace EtoDaemon.Formats.Json;

/// <summary>The forms that a declaration names by an attribute, beyond those of <see cref="Field"/> itself.</summary>
internal static class FieldForms
{
    public static double Hours(this Field field) => field.Number(0, Limits.Hours);

    public static double Percent(this Field field)
    {
        var percent = field.Number(0, 100);
        field.WarnIf(percent is > 0 and < 1 ? $"is less than 1%; for {NumberText.Format(percent * 100)}%, write that number" : null);
        return percent;
    }

    public static double Weight(this Field field)
    {
        var weight = field.Number(most: Limits.Weight);
        field.RefuseIf(weight > 0 ? null : "must be more than 0");
        return weight;
    }

    public static Moment DueTime(this Field field) => field.Time(BareDate.LastMinute);

    public static Moment EndTime(this Field field) => field.Time(BareDate.End);

    // A local midnight that was converted to UTC falls on the day before.
    public static LocalDate LocalDate(this Field field, string meaning = "it means")
    {
        var time = field.Time().Local;
        field.WarnIf(time.TimeOfDay == LocalTime.Midnight ? null : $"has a time of day; {meaning} the date as written");
        return time.Date;
    }

    /// <summary>A time of a plan.</summary>
    public static Instant Instant(this Field field)
    {
        var time = field.AnyTime();
        field.RefuseIf(time.Local.Year == 9999 ? "is too far ahead" : null);
        return field.IsRefused ? default : time.In(time.Offset is null ? DateTimeZoneProviders.Tzdb[field.TimeZone] : DateTimeZone.Utc);
    }

    // A scanner that knows no names sends an empty list.
    public static List<string>? Crew(this Field field) => field.DistinctIds(Limits.Crew) is { Count: > 0 } workers ? workers : null;

    public static Dictionary<string, int> Counts(this Field field, int most) => field.Map(units => units.Count(0, most));

    public static Dictionary<string, decimal> Amounts(this Field field) =>
        field.Map(amount => (decimal)amount.Number(0, (double)Limits.Amount));

    /// <param name="seen">The ids before it in the same list.</param>
    public static string UniqueId(this Field field, HashSet<string>? seen)
    {
        var id = field.Id();
        field.RefuseIf(seen?.Add(id) == false ? "is listed twice" : null);
        return id;
    }

    public static string Zone(this Field field)
    {
        var zone = FindZone(field.Id());
        field.RefuseIf(
            zone is null ? $"is not a time zone such as Asia/Shanghai{Spelling.Hint(field.Text(), DateTimeZoneProviders.Tzdb.Ids)}" : null);
        return zone ?? "UTC";
    }

    /// <summary>The IANA id for a zone's name in any letter case, or for its Windows name.</summary>
    public static string? FindZone(string name)
    {
        // Loading the zone database takes longer than reading a small shop.
        name = name.Trim();
        return name is "UTC" or "utc" or "Z" ? "UTC"
            : Spelling.Match(name, DateTimeZoneProviders.Tzdb.Ids)
                ?? TzdbDateTimeZoneSource.Default.WindowsToTzdbIds
                    .FirstOrDefault(windows => windows.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
    }
}
