using System.Text.Json;

namespace EtoDaemon.Formats.Json;

internal static partial class WorkerJson
{
    /// <summary>For one set-up. Grades, calendars and skills match in any letter case, and take the first spelling.</summary>
    public static Func<Field, Worker> Reader(List<string> grades, IReadOnlyCollection<string> calendars)
    {
        var ids = new HashSet<string>();
        var known = new SkillNames(grades);
        return field =>
        {
            var worker = field.Object(Fields, Lenient);
            var id = worker.Required("worker").UniqueId(ids);
            return ReadRest(
                worker,
                id,
                Among("grades", grades, worker.Required("grade")) ?? "",
                calendar => calendar.Leniently(
                    name => Among("calendars", calendars, name), $"{UserText.Quote(id)} follows the shop's calendar"),
                skills => known.Sound(skills.Leniently(ReadSkills) ?? [], fault => skills.IgnoreValue(fault, "that skill was ignored")));
        };
    }

    /// <summary>Some fields of a worker, which the fold matches with the set-up.</summary>
    public static Worker ReadChange(Members worker) =>
        ReadRest(worker, worker.Required("worker").Id(), worker["grade"]?.Id() ?? "", calendar => calendar.Id(), ReadSkills);

    private static partial Worker ReadRest(
        Members worker, string id, string grade, Func<Field, string?> calendar, Func<Field, IReadOnlyList<string>> skills);

    /// <summary>A list, or one text such as "weld, crane".</summary>
    private static List<string> ReadSkills(Field field)
    {
        var isText = field.Value.ValueKind == JsonValueKind.String;
        var skills = isText ? [.. SkillNames.Split(field.Id())] : field.List(skill => skill.Id().Trim(), Limits.Skills);
        return [.. skills.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static string? Among(string list, IReadOnlyCollection<string> names, Field field)
    {
        var name = Spelling.Match(field.Id(), names);
        field.RefuseIf(name is null ? $"is not in {list} [{UserText.Printable(UserText.Shorten(string.Join(", ", names), 200))}]" : null);
        return name;
    }
}
