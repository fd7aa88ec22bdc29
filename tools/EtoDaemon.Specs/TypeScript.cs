using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Generator;

namespace EtoDaemon.Specs;

/// <summary>The schemas as global types, for the pages' type checker.</summary>
internal sealed class TypeScript(Schemas schemas)
{
    private readonly StringBuilder _text = new(Documents.ReadFrame("daemon.ts.txt"));
    private readonly Dictionary<JsonNode, string> _names = schemas.Defined.ToDictionary(one => one.Schema, one => one.Name);

    public static string Of(Schemas schemas, JsonObject plan, List<Shape> events)
    {
        var types = new TypeScript(schemas);
        types._names[schemas.Frame(Home.Plans)] = "Plan";
        types._names[schemas.Frame(Home.Events)] = "EventEnvelope";
        types.Declare("Plan", plan, Home.Plans);
        foreach (var (schema, home, name) in schemas.Defined.OrderBy(one => one.Home).ThenBy(one => one.Name, StringComparer.Ordinal))
        {
            types.Declare(name, schema, home);
        }

        var definitions = schemas.Definitions(Home.Events);
        var dataByType = new JsonObject(events.Select(shape => KeyValuePair.Create<string, JsonNode?>(
            $"'{shape.EventType}'", definitions[Documents.ShortName(shape)]!["allOf"]![1]!["properties"]!["data"]!.DeepClone())));
        var all = new JsonObject { ["description"] = "The data of each type of event.", ["properties"] = dataByType };
        all.PutList("required", dataByType.Select(one => one.Key));
        types.Declare("EventDataByType", all, Home.Events);
        return types._text.ToString();
    }

    private static string Comment(JsonNode schema, string indent) => schema["description"] is { } text ? $"{indent}/** {text} */\n" : "";

    private void Declare(string name, JsonNode schema, Home home)
    {
        var head = schema["allOf"] is JsonArray parts ? $"{name} extends {TypeOf(parts[0]!, home, "")}" : name;
        _text.Append($"\n{Comment(schema, "")}interface {head} {Members(schema["allOf"]?[1] ?? schema, home, "")}\n".AsSpan());
    }

    private string Members(JsonNode schema, Home home, string indent)
    {
        var required = schema["required"]?.AsArray().GetValues<string>().ToList() ?? [];
        var inner = $"{indent}  ";
        var lines = schema["properties"]!.AsObject().Select(field =>
            $"{Comment(field.Value!, inner)}{inner}{field.Key}{(required.Contains(field.Key) ? "" : "?")}: "
            + $"{TypeOf(field.Value!, home, inner)};\n");
        return $"{{\n{string.Concat(lines)}{indent}}}";
    }

    private string TypeOf(JsonNode schema, Home home, string indent) => schema switch
    {
        _ when schema["$ref"] is { } reference => Referred((string)reference!, home, indent),
        _ when schema["properties"] is not null => Members(schema, home, indent),
        _ when schema["allOf"] is JsonArray parts => TypeOf(parts[0]!, home, indent),
        _ when schema["anyOf"] is JsonArray parts => string.Join(" | ", parts.Select(part => TypeOf(part!, home, indent))),

        // Forms hold their choices as text, and the daemon reads looser spellings too.
        _ when schema["enum"] is not null && home == Home.Events => "string",
        _ when schema["enum"] is JsonArray choices => string.Join(" | ", choices.Select(choice => $"'{choice}'")),
        _ when schema["items"] is { } items =>
            TypeOf(items, home, indent) is var item && item.Contains('|', StringComparison.Ordinal) ? $"({item})[]" : $"{item}[]",
        _ when schema["additionalProperties"] is { } values => $"Record<string, {TypeOf(values, home, indent)}>",
        _ when schema["const"] is not null => "boolean",

        // An id may be sent as a number, but always comes back as text.
        _ when schema["type"] is JsonArray => "string",
        _ => (string)schema["type"]! is var type and not "integer" ? type : "number",
    };

    private string Referred(string reference, Home from, string indent)
    {
        var (schema, home) = schemas.Follow(reference, from);
        var name = _names.GetValueOrDefault(schema) ?? TypeOf(schema, home, indent);
        return name == "CalendarData" && from == Home.Plans ? "ShiftCalendar" : name;
    }
}
