using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.Generator;
using Microsoft.CodeAnalysis;

namespace EtoDaemon.Specs;

/// <summary>The document that defines a record.</summary>
internal enum Home
{
    Events,
    Plans,
    Api,
}

/// <summary>JSON Schemas of records. Each record is defined in its home's frame when it is first referred to.</summary>
internal sealed class Schemas(Code code)
{
    private static readonly string[] FileOf = ["event.json", "plan.json", "openapi.json"];

    private readonly JsonObject[] _frames = Array.ConvertAll(FileOf, name => JsonNode.Parse(Documents.ReadFrame(name))!.AsObject());
    private readonly Dictionary<JsonNode, ITypeSymbol> _defined = [];

    /// <summary>Each record's definition, with its home and its name in TypeScript.</summary>
    public IEnumerable<(JsonNode Schema, Home Home, string Name)> Defined =>
        _defined.Select(one => (one.Key, HomeOf(one.Value), Names.Of(one.Value, HomeOf(one.Value)).TypeScript));

    public JsonObject Frame(Home home) => _frames[(int)home];

    public JsonObject Definitions(Home home) => (Frame(home)["definitions"] ?? Frame(home)["components"]!["schemas"]!).AsObject();

    /// <summary>What a reference names.</summary>
    public (JsonNode Schema, Home Home) Follow(string reference, Home from)
    {
        var parts = reference.Split('#');
        var home = parts[0].Length == 0 ? from : (Home)Array.IndexOf(FileOf, Path.GetFileName(parts[0]));
        return (parts.Length == 1 ? Frame(home) : Definitions(home)[parts[1].Split('/')[^1]]!, home);
    }

    /// <param name="from">The document in which the schema stands.</param>
    public JsonObject Of(ITypeSymbol type, Home from) => type switch
    {
        { Name: "Plan" } => Nodes.Reference("schemas/plan.json"),
        { Name: "EventToSend" } => Nodes.Reference("schemas/event.json"),
        { Name: "EventData" } => Nodes.Typed("object"),
        { Name: "Delivery", TypeKind: TypeKind.Enum } => Delivery(type),
        { TypeKind: TypeKind.Enum } => Values.OfEnum(type),
        _ when type.IsMap() => Nodes.Typed("object").With("additionalProperties", Of(type.ItemType()!, from)),
        INamedTypeSymbol list when type.IsList() || type.Name == "IEnumerable" =>
            Nodes.Typed("array").With("items", Of(list.TypeArguments[0], from)),
        _ when type.IsShaped() => Define((INamedTypeSymbol)type, from),
        _ => Values.OfScalar(type, from),
    };

    public JsonObject Of(Shape shape, Home from)
    {
        var properties = new JsonObject();
        var required = new List<string>();
        var schema = new JsonObject().With("description", code.Summary(shape.Type)).With("type", "object");
        foreach (var member in shape.Members.Where(member => member.Type.Name != "Plan" || !member.IsInline))
        {
            var revisable = member.Arguments("Revised").Cast<INamedTypeSymbol>().SelectMany(fields => fields.MemberNames).ToList();
            foreach (var field in member.IsInline ? member.Inner!.Fields : [member])
            {
                var isRevised = revisable.Contains(field.Property.Name);
                properties[field.Name] = Of(field, from, isRevised);
                required.AddRange(!isRevised && IsAlwaysThere(field, from) ? [field.Name] : []);
            }
        }

        schema.PutList("required", required);
        schema["properties"] = properties;
        var oneOf = shape.Members.Where(member => member.Has("Inline")).Select(member => member.Type).Prepend(shape.Type)
            .SelectMany(type => type.GetAttributes().Named("NeedsOneOf")?.Arguments() ?? [])
            .Select(property => new JsonObject { ["required"] = new JsonArray(Symbols.CamelCase((string)property)) }).ToArray();
        schema.With("anyOf", oneOf.Length == 0 ? null : new JsonArray(oneOf));

        // A reply that is a plan with more members.
        if (shape.Members.Find(member => member is { IsInline: true, Type.Name: "Plan" }) is not { } plan)
        {
            return schema;
        }

        schema.Remove("type");
        return new JsonObject { ["allOf"] = new JsonArray(Of(plan.Type, from), schema) };
    }

    private static Home HomeOf(ITypeSymbol type) =>
        type.Name == "Period" || type.ContainingNamespace.Name == "Plans" ? Home.Plans
        : new Shape((INamedTypeSymbol)type).IsInput ? Home.Events
        : Home.Api;

    private static bool IsAlwaysThere(Member field, Home from) => from switch
    {
        Home.Events => field.IsNeeded,
        Home.Plans => !field.IsNullable && !field.Has("OmitUsual") && field.Type.Name != "Boolean",
        _ => !field.IsNullable || field.Has("JsonIgnore"),
    };

    /// <summary>What the reader takes where the field is left out.</summary>
    private static JsonValue? DefaultOf(Member field)
    {
        var generated = typeof(Field).Assembly.GetType($"{typeof(Field).Namespace}.{field.Owner.Type.Name}Json")!;
        var usual = generated.GetField("Usual")!.GetValue(null)!;
        return usual.GetType().GetProperty(field.Property.Name)!.GetValue(usual) switch
        {
            bool flag => JsonValue.Create(flag),
            string text => JsonValue.Create(text),
            Enum choice => JsonValue.Create(Values.NameOf(choice.ToString())),
            IConvertible number => JsonValue.Create(number.ToDouble(null)),
            _ => null,
        };
    }

    private JsonObject Of(Member field, Home from, bool isRevised)
    {
        var schema = Values.OfForm(field, from) ?? Of(field.Type, from);
        Values.AddLimits(schema, field, from);
        if (field.Arguments("MixedWith") is [ITypeSymbol other])
        {
            var alternative = other.IsShaped() ? Of(other, from) : Of(other, from).With("minimum", 1);
            schema["items"] = new JsonObject { ["anyOf"] = new JsonArray(schema["items"]!.DeepClone(), alternative) };
        }

        if (field.Type.IsMap() && field.Type.ItemType()!.Name == "ShiftCalendar")
        {
            var withShifts = new JsonObject { ["required"] = new JsonArray("shifts") };
            schema["additionalProperties"] = new JsonObject { ["allOf"] = new JsonArray(Of(field.Type.ItemType()!, from), withShifts) };
        }

        if (field.IsChange || (isRevised && !field.IsNeeded) || field.Has("JsonIgnore"))
        {
            schema = new JsonObject { ["anyOf"] = new JsonArray(schema, Nodes.Typed("null")) };
        }
        else if (from == Home.Events && field.HasDefault)
        {
            schema.With("default", DefaultOf(field));
        }

        var ofChoices = field.Type.TypeKind == TypeKind.Enum ? code.Summary(field.Type) : null;
        return schema.With("description", code.Summary(field.Property) ?? ofChoices);
    }

    private JsonObject Delivery(ITypeSymbol type)
    {
        Definitions(Home.Api)[type.Name] = Values.OfEnum(type);
        return Nodes.Reference($"#/components/schemas/{type.Name}");
    }

    private JsonObject Define(INamedTypeSymbol type, Home from)
    {
        var home = HomeOf(type);
        var name = Names.Of(type, home).Schema;
        if (Definitions(home)[name] is not { } known)
        {
            var schema = Of(new Shape(type), home);
            Definitions(home).Add(name, schema);
            _defined.Add(schema, type);
        }
        else if (_defined.GetValueOrDefault(known)?.Is(type) != true)
        {
            throw new InvalidOperationException($"{type} needs another name than {name}: give it one in {nameof(Names)}.");
        }

        var file = home == from ? "" : from == Home.Api ? $"schemas/{FileOf[(int)home]}" : FileOf[(int)home];
        return Nodes.Reference($"{file}#/{(home == Home.Api ? "components/schemas" : "definitions")}/{name}");
    }
}
