using Microsoft.CodeAnalysis;

namespace EtoDaemon.Generator;

/// <summary>A record's <c>Write</c> and <c>WriteMembers</c>. A method by hand, such as <c>WriteAfter</c>, takes over one field.</summary>
internal static class WriterCode
{
    public static string Of(Shape shape, List<IMethodSymbol> byHand)
    {
        bool Has(string name) => byHand.Exists(method => method.Name == name);

        var ofMembers = $$"""
            public static void WriteMembers(Utf8JsonWriter json, {{shape.Type.InFull()}} value)
            {
                {{shape.Members.Lines(one => Has($"Write{one.Property.Name}") ? $"Write{one.Property.Name}(json, value);" : Field(one))}}
            }
            """;
        return $$"""
            public static void Write(Utf8JsonWriter json, {{shape.Type.InFull()}} value)
            {
                json.WriteStartObject();
                WriteMembers(json, value);
                json.WriteEndObject();
            }

            {{(Has("WriteMembers") ? "" : ofMembers)}}
            """;
    }

    private static string Field(Member member)
    {
        var name = member.Property.Name;
        if (member.IsInline)
        {
            return $"{member.Type.Name}Json.WriteMembers(json, value.{name});";
        }

        var saysSomething = member switch
        {
            _ when member.Type.IsMap() || (member.Type.IsList() && member.Has("OmitUsual")) => $" && {name}.Count > 0",
            _ when member.Has("OmitUsual") => $" && {name} != Usual.{name}",
            { Type.Name: "Boolean", IsNullable: false } => $" && ({name} || Usual.{name})",
            _ => "",
        };
        var write = member.IsChange
            ? $"if ({name}.To is {{ }} to) {{ {Value(member.Type, "to")} }} else {{ json.WriteNullValue(); }}"
            : Value(member.Type, name);
        return $"if (value.{name} is {{ }} {name}{saysSomething}) {{ json.WritePropertyName(\"{member.Name}\"u8); {write} }}";
    }

    private static string Value(ITypeSymbol type, string value) => type switch
    {
        _ when type.IsList() =>
            $"json.WriteStartArray(); foreach (var item in {value}) {{ {Value(type.ItemType()!, "item")} }} json.WriteEndArray();",
        _ when type.IsMap() => $"json.WriteStartObject(); foreach (var (key, item) in {value}) "
            + $"{{ json.WritePropertyName(key); {Value(type.ItemType()!, "item")} }} json.WriteEndObject();",
        _ when type.IsShaped() => $"{type.Name}Json.Write(json, {value});",
        { TypeKind: TypeKind.Enum } => $"json.WriteStringValue(EnumText.Name({value}));",
        { Name: "String" } => $"json.WriteStringValue({value});",
        { Name: "Boolean" } => $"json.WriteBooleanValue({value});",
        { Name: "Int32" or "Int64" or "Decimal" } => $"json.WriteNumberValue({value});",
        _ => $"json.WriteValue({value});",
    };
}
