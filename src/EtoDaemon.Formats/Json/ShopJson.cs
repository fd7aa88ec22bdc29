using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;
using NodaTime.TimeZones;

namespace EtoDaemon.Formats.Json;

/// <summary>A shop's set-up, in <c>shop.configured</c> and in a shop file.</summary>
internal static class ShopJson
{
    public static readonly string[] LenientFields = ["calendars", "handover", "learntDurations"];

    public static readonly string[] Fields =
    [
        "name", "timeZone", "calendar", "grades", "substitution", "gradeSpeed", "workers", "equipment", "objective", "calm",
        .. LenientFields,
    ];

    public static ShopSetup Read(Members shop)
    {
        var listed = new HashSet<string>();
        var grades = shop["grades"]?.List(grade => UniqueId(grade, listed), Limits.Grades) ?? [];
        var calendars = CalendarJson.ReadNamed(shop["calendars"]);
        return new ShopSetup
        {
            Name = shop["name"]?.Remark(),
            TimeZone = shop["timeZone"] is { } zone ? ReadZone(zone) : "UTC",
            Calendar = shop["calendar"] is { } calendar ? CalendarJson.Read(calendar) : null,
            Calendars = calendars,
            Handover = shop["handover"]?.Leniently(flag => flag.Flag()) ?? false,
            Grades = grades,
            Substitution = shop["substitution"]?.Flag() ?? true,
            GradeSpeed = shop["gradeSpeed"] is { } speeds ? ReadSpeeds(speeds, grades) : [],
            Workers = shop["workers"]?.List(new WorkerJson(grades, calendars.Keys).Read, Limits.Workers) ?? [],
            Equipment = OrderJson.ReadUnits(shop["equipment"], Limits.Units),
            Objective = shop["objective"]?.Choice<Objective>() ?? Objective.Makespan,
            Calm = shop["calm"]?.Number(0, Limits.Calm),
            LearntDurations = shop["learntDurations"]?.Leniently(flag => flag.Flag()) ?? false,
        };
    }

    public static void WriteMembers(Utf8JsonWriter json, ShopSetup shop)
    {
        json.Put("name", shop.Name);
        json.Put("timeZone", shop.TimeZone);
        json.PutObject("calendar", shop.Calendar, CalendarJson.WriteMembers);
        CalendarJson.WriteNamed(json, shop.Calendars);
        json.PutIfTrue("handover", shop.Handover);
        json.Put("grades", shop.Grades);
        json.WriteBoolean("substitution", shop.Substitution);
        json.PutMap("gradeSpeed", shop.GradeSpeed, json.WriteNumber);
        json.PutObjects("workers", shop.Workers, WorkerJson.WriteMembers);
        json.PutMap("equipment", shop.Equipment, json.WriteNumber);
        json.Put("objective", EnumText.Name(shop.Objective));
        json.Put("calm", shop.Calm);
        json.PutIfTrue("learntDurations", shop.LearntDurations);
    }

    public static string UniqueId(Field field, HashSet<string> seen)
    {
        var id = field.Id();
        field.RefuseIf(seen.Add(id) ? null : "is listed twice");
        return id;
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

    public static string ReadZone(Field field)
    {
        var zone = FindZone(field.Id());
        field.RefuseIf(
            zone is null ? $"is not a time zone such as Asia/Shanghai{Spelling.Hint(field.Text(), DateTimeZoneProviders.Tzdb.Ids)}" : null);
        return zone ?? "UTC";
    }

    private static Dictionary<string, double> ReadSpeeds(Field field, List<string> grades)
    {
        var speeds = new Dictionary<string, double>();
        foreach (var (name, speed) in field.Map(member => member))
        {
            var grade = Spelling.Match(name, grades);
            speed.RefuseIf(grade is null ? $"is for a grade that is not in grades{Spelling.Hint(name, grades)}" : null);
            speeds[grade ?? name] = speed.Number(Limits.SlowestSpeed, Limits.FastestSpeed);
        }

        return speeds;
    }
}
