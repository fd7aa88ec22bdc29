using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace EtoDaemon.Specs;

/// <summary>JSON for reading: whatever fits on a line stands on one.</summary>
internal static class Layout
{
    private const int Width = 140;

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(JsonNode document) => $"{Lines("", "", document)}\n";

    private static string Lines(string indent, string label, JsonNode? node)
    {
        var line = $"{indent}{label}{OneLine(node)}";
        if (line.Length < Width || node is not (JsonObject or JsonArray))
        {
            return line;
        }

        var parts = PartsOf(node).Select(part => Lines($"{indent}  ", part.Label, part.Node));
        return $"{indent}{label}{Bracketed(node, $"\n{string.Join(",\n", parts)}\n{indent}")}";
    }

    private static string OneLine(JsonNode? node) => node is JsonObject or JsonArray
        ? Bracketed(node, string.Join(", ", PartsOf(node).Select(part => part.Label + OneLine(part.Node))))
        : node?.ToJsonString(Readable) ?? "null";

    private static string Bracketed(JsonNode node, string inner) => node is JsonObject ? $"{{{inner}}}" : $"[{inner}]";

    private static IEnumerable<(string Label, JsonNode? Node)> PartsOf(JsonNode node) => node is JsonObject members
        ? members.Select(member => ($"{OneLine(member.Key)}: ", member.Value))
        : node.AsArray().Select(item => ("", item));
}
