using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using EtoDaemon.Testing;
using Json.Schema;

namespace EtoDaemon.IntegrationTests.Operations;

/// <summary>The documents of docs/specs, with every reference replaced by what it names.</summary>
internal static class Spec
{
    private static readonly ConcurrentDictionary<JsonNode, JsonSchema> Built = new();

    public static JsonNode OpenApi { get; } = Load("openapi.json");

    public static JsonNode AsyncApi { get; } = Load("asyncapi.json");

    public static JsonNode Event { get; } = Load("schemas/event.json");

    public static JsonNode Plan { get; } = Load("schemas/plan.json");

    public static bool IsValid(JsonNode schema, JsonNode? value) => Evaluate(schema, value, OutputFormat.Flag).IsValid;

    public static void AssertValid(JsonNode schema, JsonNode? value)
    {
        if (!IsValid(schema, value))
        {
            var result = Evaluate(schema, value, OutputFormat.List);
            var faults = result.Details!.Prepend(result).Where(detail => detail.Errors is not null)
                .Select(detail => $"{detail.InstanceLocation}: {string.Join("; ", detail.Errors!.Values)}");
            Assert.Fail($"{string.Join('\n', faults.Take(20))}\nin {value?.ToJsonString()}");
        }
    }

    private static EvaluationResults Evaluate(JsonNode schema, JsonNode? value, OutputFormat format) => Built.GetOrAdd(schema, Strict)
        .Evaluate(
            JsonSerializer.SerializeToElement(value), new EvaluationOptions { OutputFormat = format, RequireFormatValidation = true });

    /// <summary>The published schemas leave room for later fields. Here, a field that they do not name is a fault.</summary>
    private static JsonSchema Strict(JsonNode schema)
    {
        var strict = schema.DeepClone().AsObject();
        strict["$schema"] = "http://json-schema.org/draft-07/schema#";
        Close(strict);
        return JsonSchema.FromText(strict.ToJsonString());
    }

    private static JsonNode Load(string path) => Follow(Repository.PathOf($"docs/specs/{path}"), "");

    private static JsonNode Follow(string file, string pointer)
    {
        var node = JsonNode.Parse(File.ReadAllText(file))!;
        foreach (var step in pointer.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            node = node[step] ?? throw new InvalidOperationException($"{file} has no {pointer}.");
        }

        return Inline(node, file, isRoot: true)!;
    }

    private static JsonNode? Inline(JsonNode? node, string file, bool isRoot = false) => node switch
    {
        JsonObject reference when ((string?)reference["$ref"])?.Split('#') is [var other, .. var pointer] =>
            Follow(other.Length == 0 ? file : Path.Combine(Path.GetDirectoryName(file)!, other), string.Concat(pointer)),
        JsonObject members => new JsonObject(members
            .Where(member => !(isRoot && member.Key is "definitions" or "$schema"))
            .Select(member => KeyValuePair.Create(member.Key, Inline(member.Value, file)))),
        JsonArray items => new JsonArray([.. items.Select(item => Inline(item, file))]),
        _ => node?.DeepClone(),
    };

    private static void Close(JsonNode? node)
    {
        if (node is JsonArray items)
        {
            items.ToList().ForEach(Close);
        }
        else if (node is JsonObject schema)
        {
            // The first part of an allOf is the base, which has to admit what the second adds.
            if (schema["allOf"] is JsonArray and [var basis, var extension] && extension!["properties"] is JsonObject more)
            {
                more.ToList().ForEach(added => basis!["properties"]!.AsObject().TryAdd(added.Key, true));
            }

            schema.Select(member => member.Value).ToList().ForEach(Close);
            if (schema["type"] is JsonValue type && (string?)type == "object" && schema.ContainsKey("properties"))
            {
                schema["additionalProperties"] = false;
            }
        }
    }
}
