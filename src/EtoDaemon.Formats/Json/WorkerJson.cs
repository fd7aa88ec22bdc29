using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Formats.Json;

/// <summary>The workers of one set-up. Grades, calendars and skills are matched in any letter case, and take the first spelling.</summary>
internal sealed class WorkerJson(List<string> grades, IReadOnlyCollection<string> calendars)
{
    public static readonly string[] Fields = ["worker", "grade", "name", "calendar", "skills"];

    private static readonly string[] LenientFields = ["calendar", "skills"];

    private readonly HashSet<string> _ids = [];
    private readonly SkillNames _skills = new(grades);

    public static void WriteMembers(Utf8JsonWriter json, Worker worker)
    {
        json.Put("worker", worker.Id);
        json.Put("name", worker.Name);
        json.Put("grade", worker.Grade);
        json.Put("calendar", worker.Calendar);
        json.Put("skills", worker.Skills.Count > 0 ? worker.Skills : null);
    }

    /// <summary>A list, or one text such as "weld, crane".</summary>
    public static List<string> ReadSkills(Field field)
    {
        var isText = field.Value.ValueKind == JsonValueKind.String;
        var skills = isText ? [.. SkillNames.Split(field.Id())] : field.List(skill => skill.Id().Trim(), Limits.Skills);
        return [.. skills.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    public Worker Read(Field field)
    {
        var worker = field.Object(Fields, LenientFields);
        var id = ShopJson.UniqueId(worker.Required("worker"), _ids);
        var stated = worker.Required("grade");
        var grade = Spelling.Match(stated.Id(), grades);
        stated.RefuseIf(grade is null ? $"is not in grades {Listed(grades)}" : null);
        return new Worker(id, grade ?? "", worker["name"]?.Remark())
        {
            Calendar = worker["calendar"]?.Leniently(ReadCalendar, $"{UserText.Quote(id)} follows the shop's calendar"),
            Skills = worker["skills"] is { } skills
                ? _skills.Sound(skills.Leniently(ReadSkills) ?? [], fault => skills.IgnoreValue(fault, "that skill was ignored"))
                : [],
        };
    }

    private static string Listed(IEnumerable<string> names) => $"[{UserText.Printable(UserText.Shorten(string.Join(", ", names), 200))}]";

    private string? ReadCalendar(Field field)
    {
        var name = Spelling.Match(field.Id(), calendars);
        field.RefuseIf(name is null ? $"is not in calendars {Listed(calendars)}" : null);
        return name;
    }
}
