using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using EtoDaemon.Generator;
using Microsoft.CodeAnalysis;

namespace EtoDaemon.Specs;

/// <summary>JSON Schemas of single values, by their type and by the attributes of their declaration.</summary>
internal static class Values
{
    public static string NameOf(string choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice);

    public static JsonObject OfEnum(ITypeSymbol type) =>
        OneOf(type.Name == "IsoDayOfWeek" ? ChoicesOf(type).Skip(1).Select(day => day[..3]) : ChoicesOf(type));

    public static JsonObject OneOf(IEnumerable<string> choices) =>
        new() { ["enum"] = new JsonArray([.. choices.Select(one => (JsonNode)one)]) };

    public static JsonObject OfScalar(ITypeSymbol type, Home from) => type.Name switch
    {
        "String" => from == Home.Events ? Defined("id") : Nodes.Typed("string"),
        "Boolean" => from == Home.Plans ? new JsonObject { ["const"] = true } : Nodes.Typed("boolean"),
        "Int32" or "Int64" => Nodes.Typed("integer"),
        "Double" or "Decimal" => Nodes.Typed("number"),
        "Moment" => Defined("time"),
        "Instant" when from == Home.Plans => Defined("instant"),
        "Instant" or "DateTime" => Nodes.Typed("string").With("format", "date-time"),
        "LocalDate" => Nodes.Typed("string").With("format", "date"),
        "LocalTime" => Nodes.Typed("string").With("pattern", @"^([01]\d|2[0-4]):[0-5]\d$"),
        _ when type is IArrayTypeSymbol { ElementType.Name: "Byte" } => Nodes.Typed("string").With("contentEncoding", "base64"),
        _ => throw new NotSupportedException($"{nameof(Values)} has no schema for {type}."),
    };

    /// <summary>Null where the field's type says as much.</summary>
    public static JsonObject? OfForm(Member field, Home from) => field.Form?.ShortName() switch
    {
        null when field.Has("OneOf") =>
            OneOf(field.Arguments("OneOf").SelectMany(one => one is ITypeSymbol type ? ChoicesOf(type) : [(string)one])),
        null when field.Type.Name == "String" && field.Has("Optional") => Nodes.Typed("string"),
        null when field is { Type.Name: "Boolean", IsNullable: true } && from == Home.Api => new JsonObject { ["const"] = true },
        null or "DueTime" or "EndTime" => null,
        "Remark" or "Zone" => Nodes.Typed("string"),
        "Hours" => Defined("hours"),
        "Counts" => Defined("counts"),
        "Amounts" => Defined("amounts"),
        "Percent" => Nodes.Typed("number").Within(0, 100),
        "Weight" => Nodes.Typed("number").With("exclusiveMinimum", 0).With("maximum", Limits.Weight),
        "Number" or "Count" => OfScalar(field.Type, from).Within(field.Form.Arguments()),
        "Crew" => Ids(Limits.Crew),
        "DistinctIds" => Ids((int)field.Form.Arguments()[0]),
        var other => throw new NotSupportedException($"{nameof(Values)} has no schema for the form {other}."),
    };

    public static void AddLimits(JsonObject schema, Member field, Home from)
    {
        if (field.Has("Within"))
        {
            (schema["additionalProperties"] ?? schema).AsObject().Within(field.Arguments("Within"));
        }

        if (field.Arguments("Items") is [int least, int most])
        {
            schema.With("minItems", least > 0 ? least : null).With("maxItems", most < int.MaxValue && from == Home.Events ? most : null);
        }
    }

    /// <summary>The members of an enum, or the constants of a class.</summary>
    private static IEnumerable<string> ChoicesOf(ITypeSymbol type) => type.GetMembers().OfType<IFieldSymbol>()
        .Where(field => field.HasConstantValue).Select(field => field.ConstantValue as string ?? NameOf(field.Name));

    private static JsonObject Defined(string name) => Nodes.Reference($"#/definitions/{name}");

    private static JsonObject Ids(int most) => Nodes.Typed("array").With("items", Defined("id")).With("maxItems", most);

    private static JsonObject Within(this JsonObject schema, params object[] bounds)
    {
        var most = Convert.ToDouble(bounds[1], CultureInfo.InvariantCulture);
        return schema.With("minimum", Convert.ToDouble(bounds[0], CultureInfo.InvariantCulture))
            .With("maximum", most < int.MaxValue ? most : null);
    }
}
