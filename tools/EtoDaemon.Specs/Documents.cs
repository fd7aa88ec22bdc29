using System.Text.Json.Nodes;
using EtoDaemon.Generator;
using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Specs;

/// <summary>Fills the frames, which hold what no declaration says, with what the declarations do say.</summary>
internal static class Documents
{
    /// <summary>The text of each document, by its path in the repository.</summary>
    public static async Task<Dictionary<string, string>> GenerateAsync()
    {
        var code = new Code();
        var schemas = new Schemas(code);
        var events = Shape.Events(code.SymbolOf(typeof(Plan)).ContainingAssembly);
        FillEvents(events, schemas, code);
        var plan = schemas.Of(new Shape(code.SymbolOf(typeof(Plan))), Home.Plans);
        await OpenApi.FillAsync(schemas, code);
        var types = TypeScript.Of(schemas, plan, events);
        FillPlan(schemas.Frame(Home.Plans), plan);
        return new()
        {
            ["docs/specs/schemas/event.json"] = Layout.Of(schemas.Frame(Home.Events)),
            ["docs/specs/schemas/plan.json"] = Layout.Of(schemas.Frame(Home.Plans)),
            ["docs/specs/openapi.json"] = Layout.Of(WithVersion(schemas.Frame(Home.Api))),
            ["docs/specs/asyncapi.json"] = Layout.Of(WithVersion(AsyncApi(events, code))),
            ["src/EtoDaemon/Board/daemon.d.ts"] = types,
        };
    }

    public static string ShortName(Shape shape) => shape.EventType!["eto.".Length..];

    public static string ReadFrame(string name)
    {
        using var reader = new StreamReader(typeof(Documents).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static JsonNode WithVersion(JsonNode document)
    {
        document["info"]!["version"] = typeof(Plan).Assembly.GetName().Version!.ToString(3);
        return document;
    }

    private static void FillEvents(List<Shape> events, Schemas schemas, Code code)
    {
        var definitions = schemas.Definitions(Home.Events);
        foreach (var shape in events)
        {
            var data = shape.Members is [var only] && only.Has("Inline") && Names.IsPublished(only.Type)
                ? schemas.Of(only.Type, Home.Events)
                : schemas.Of(shape, Home.Events);
            data.Remove("description");
            var own = new JsonObject
            {
                ["properties"] = new JsonObject { ["type"] = new JsonObject { ["const"] = shape.EventType }, ["data"] = data },
            };
            own.PutList("required", shape.Type.GetAttributes().Named("Optional") is null ? ["data"] : []);
            definitions[ShortName(shape)] = new JsonObject
            {
                ["description"] = code.Summary(shape.Type) ?? throw new InvalidOperationException($"{shape.Type.Name} has no summary."),
                ["allOf"] = new JsonArray(Nodes.Reference("#/definitions/envelope"), own),
            };
            definitions["envelope"]!["properties"]!["type"]!["enum"]!.AsArray().Add((JsonNode)shape.EventType!);
            schemas.Frame(Home.Events)["oneOf"]!.AsArray().Add((JsonNode)Nodes.Reference($"#/definitions/{ShortName(shape)}"));
        }
    }

    /// <summary>The frame says that the changes may be left out, and what stands for them then.</summary>
    private static void FillPlan(JsonObject frame, JsonObject plan)
    {
        frame["description"] = plan["description"]!.DeepClone();
        frame.PutList("required", plan["required"]!.AsArray().GetValues<string>().Except(["changes"]));
        foreach (var (index, (name, field)) in plan["properties"]!.AsObject().Index())
        {
            frame["properties"]!.AsObject().Insert(index, name, field!.DeepClone());
        }
    }

    /// <summary>The messages are in the order of their examples, which tell one story.</summary>
    private static JsonNode AsyncApi(List<Shape> events, Code code)
    {
        var document = JsonNode.Parse(ReadFrame("asyncapi.json"))!;
        var examples = ReadFrame("examples.jsonl").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!).ToList();
        if (events.Find(shape => !examples.Exists(example => (string?)example["type"] == shape.EventType)) is { } lacking)
        {
            throw new InvalidOperationException($"Frames/examples.jsonl needs an example of {lacking.EventType}.");
        }

        foreach (var (index, example) in examples.Index())
        {
            var shape = events.Single(one => one.EventType == (string?)example["type"]);
            document["channels"]!["events"]!["messages"]!.AsObject().Insert(index, ShortName(shape), new JsonObject
            {
                ["name"] = shape.EventType,
                ["summary"] = code.Summary(shape.Type),
                ["payload"] = Nodes.Reference($"schemas/event.json#/definitions/{ShortName(shape)}"),
                ["examples"] = new JsonArray(new JsonObject { ["payload"] = example }),
            });
        }

        return document;
    }
}
