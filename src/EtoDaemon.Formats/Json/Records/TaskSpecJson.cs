using System.Text.Json;

namespace EtoDaemon.Formats.Json;

internal static partial class TaskSpecJson
{
    /// <param name="isWhole">False for some fields of a task, which need not say how much work it is.</param>
    public static TaskSpec Read(Members task, HashSet<string>? seen = null, Func<Field, ModeSpec>? readMode = null, bool isWhole = true)
    {
        var errors = task.Owner.Findings.ErrorCount;
        var id = task.Required("task").UniqueId(seen);
        var (after, links) = ReadAfter(task["after"]);
        var spec = ReadRest(
            task, id, after, links, readMode ?? ModeSpecJson.Reader(),
            handover: isWhole ? field => field.Leniently<bool?>(flag => flag.Flag()) : field => field.Flag());
        if (task.Owner.Findings.ErrorCount == errors && (isWhole || spec.Modes.Count > 0 || spec.WorkHours is not null))
        {
            Check(task, spec);
        }

        return spec;
    }

    private static partial TaskSpec ReadRest(
        Members task, string id, IReadOnlyList<string> after, IReadOnlyList<Link> links, Func<Field, ModeSpec> modes,
        Func<Field, bool?> handover);

    private static void Check(Members task, TaskSpec spec)
    {
        if ((spec.Modes.Count > 0) == spec.WorkHours.HasValue)
        {
            var fault = spec.WorkHours is null ? "needs modes or workHours" : "has both modes and workHours; give one";
            task.Owner.Findings.Error($"{task.Owner.Path}: task {UserText.Quote(spec.Id)} {fault}");
        }
        else if (spec.WorkHours is null)
        {
            (spec.Needs.Count > 0 ? task["needs"] : null)?.Ignore("was ignored: a task with modes gives each mode a crew");
            (spec.Equipment.Count > 0 ? task["equipment"] : null)?.Ignore("was ignored: a task with modes gives each mode its equipment");
        }
        else
        {
            const string Fault = "must be 1 or more for a task with workHours";
            task["minCrew"]?.RefuseIf(spec.MinCrew == 0 ? Fault : null);
            task["maxCrew"]?.RefuseIf(spec.MaxCrew == 0 ? Fault : null);
        }

        task["maxCrew"]?.RefuseIf(spec.MaxCrew < spec.MinCrew ? $"is less than minCrew {spec.MinCrew}" : null);
    }

    /// <summary>Ids of its own order, and links.</summary>
    private static (IReadOnlyList<string> After, IReadOnlyList<Link> Links) ReadAfter(Field? field)
    {
        if (field is null || !HasLink(field.Value))
        {
            return (field?.DistinctIds(Limits.TasksPerOrder) ?? [], []);
        }

        var entries = field.List<(Link Link, bool IsId)>(
            item => item.Value.ValueKind == JsonValueKind.Object ? (LinkJson.Read(item), false) : (new Link(item.Id()), true),
            Limits.TasksPerOrder);
        var distinct = entries.DistinctBy(entry => entry.Link).ToList();
        if (distinct.Count < entries.Count && entries.CountBy(entry => entry.Link).First(link => link.Value > 1).Key.Task is [_, ..] id)
        {
            field.Warn($"lists {UserText.Quote(id)} more than once; it counts once");
        }

        return (
            [.. distinct.Where(entry => entry.IsId).Select(entry => entry.Link.Task)],
            [.. distinct.Where(entry => !entry.IsId).Select(entry => entry.Link)]);
    }

    private static bool HasLink(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array)
        {
            return value.ValueKind == JsonValueKind.Object;
        }

        foreach (var item in value.EnumerateArray())
        {
            if (item.ValueKind == JsonValueKind.Object)
            {
                return true;
            }
        }

        return false;
    }

    private static void WriteAfter(Utf8JsonWriter json, TaskSpec task)
    {
        json.WriteStartArray("after");
        foreach (var id in task.After)
        {
            json.WriteStringValue(id);
        }

        foreach (var link in task.Links)
        {
            LinkJson.Write(json, link);
        }

        json.WriteEndArray();
    }
}
