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
    private readonly HashSet<string> _skills = new(StringComparer.OrdinalIgnoreCase);

    public static void WriteMembers(Utf8JsonWriter json, Worker worker)
    {
        json.Put("worker", worker.Id);
        json.Put("name", worker.Name);
        json.Put("grade", worker.Grade);
        json.Put("calendar", worker.Calendar);
        json.Put("skills", worker.Skills.Count > 0 ? worker.Skills : null);
    }

    /// <summary>A list, or one text such as "weld, crane".</summary>
    public static List<string> ReadSkills(Field field) =>
    [
        .. (field.Value.ValueKind == JsonValueKind.String
            ? field.Id().Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : field.List(skill => skill.Id().Trim(), Limits.Skills).AsEnumerable()).Distinct(StringComparer.OrdinalIgnoreCase),
    ];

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
            Skills = worker["skills"] is { } skills ? SoundSkills(skills) : [],
        };
    }

    private static string Listed(IEnumerable<string> names) => $"[{UserText.Printable(UserText.Shorten(string.Join(", ", names), 200))}]";

    private string? ReadCalendar(Field field)
    {
        var name = Spelling.Match(field.Id(), calendars);
        field.RefuseIf(name is null ? $"is not in calendars {Listed(calendars)}" : null);
        return name;
    }

    private List<string> SoundSkills(Field field)
    {
        var skills = new List<string>();
        foreach (var skill in field.Leniently(ReadSkills) ?? [])
        {
            var fault = Spelling.Match(skill, grades) is not null ? "which is the name of a grade"
                : _skills.Count == Limits.Skills && !_skills.Contains(skill) ? $"which is past the shop's limit of {Limits.Skills} skills"
                : null;
            if (fault is not null)
            {
                field.IgnoreValue($"has {UserText.Quote(skill)}, {fault}", "that skill was ignored");
                continue;
            }

            _skills.Add(skill);
            _skills.TryGetValue(skill, out var firstSpelling);
            skills.Add(firstSpelling!);
        }

        return skills;
    }
}
