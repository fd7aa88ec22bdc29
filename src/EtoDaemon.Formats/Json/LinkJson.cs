using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Formats.Json;

/// <summary>A task's <c>after</c>: ids of its own order, and links.</summary>
internal static class LinkJson
{
    public static readonly string[] Fields = ["task", "order", "type", "lagHours", "elapsed"];

    public static (IReadOnlyList<string> After, IReadOnlyList<Link> Links) Read(Field? field)
    {
        if (field is null || !HasLink(field.Value))
        {
            return (field?.DistinctIds(Limits.TasksPerOrder) ?? [], []);
        }

        var entries = field.List<(Link Link, bool IsId)>(
            item => item.Value.ValueKind == JsonValueKind.Object ? (ReadMembers(item.Object(Fields)), false) : (new Link(item.Id()), true),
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

    public static void Write(Utf8JsonWriter json, IReadOnlyList<string> after, IReadOnlyList<Link> links)
    {
        json.WriteStartArray("after");
        foreach (var id in after)
        {
            json.WriteStringValue(id);
        }

        foreach (var link in links)
        {
            json.WriteStartObject();
            WriteMembers(json, link);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static Link ReadMembers(Members link) => new(
        link.Required("task").Id(),
        link["order"]?.Id(),
        link["type"]?.Choice<LinkType>() ?? LinkType.FinishStart,
        link["lagHours"]?.Number(-Limits.LagHours, Limits.LagHours) ?? 0,
        link["elapsed"]?.Flag() ?? false);

    public static void WriteMembers(Utf8JsonWriter json, Link link)
    {
        json.Put("order", link.Order);
        json.Put("task", link.Task);
        json.Put("type", link.Type == LinkType.FinishStart ? null : EnumText.Name(link.Type));
        json.Put("lagHours", link.LagHours == 0 ? null : link.LagHours);
        json.PutIfTrue("elapsed", link.Elapsed);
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
}
