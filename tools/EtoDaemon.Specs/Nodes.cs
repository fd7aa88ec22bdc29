using System.Text.Json.Nodes;

namespace EtoDaemon.Specs;

internal static class Nodes
{
    public static JsonObject Reference(string to) => new() { ["$ref"] = to };

    public static JsonObject Typed(string type) => new() { ["type"] = type };

    /// <summary>Sets a member, unless it has no value.</summary>
    public static JsonObject With(this JsonObject node, string name, JsonNode? value)
    {
        if (value is not null)
        {
            node[name] = value;
        }

        return node;
    }

    public static void PutList(this JsonObject node, string name, IEnumerable<string> items) =>
        node.With(name, items.Select(item => (JsonNode)item).ToArray() is [_, ..] some ? new JsonArray(some) : null);
}
