using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EtoDaemon.Generator;

/// <summary>
/// A record's <c>Read</c>. One that is written by hand can leave the plain fields to a partial method <c>ReadRest</c>. Each further
/// parameter of that is named after a property, and gives its value, its reader or the reader of its items.
/// </summary>
internal static class ReaderCode
{
    public static string Of(Shape shape, List<IMethodSymbol> byHand)
    {
        bool Reads(string what) => byHand.Exists(method => method.Name == "Read" && method.Parameters[0].Type.Name == what);

        var type = shape.Type.InFull();
        var blank = shape.Type.GetAttributes().Named("Optional") is null ? "" : "field.IsBlank ? Usual : ";
        var ofField = $"public static {type} Read(Field field) => {blank}Read(field.Object(Fields, Lenient));";
        var rest = byHand.Find(method => method.Name == "ReadRest");
        var ofMembers = rest is not null
            ? $"private static partial {type} ReadRest({rest.Parameters.Listed(one => $"{one.Type.InFull()} {one.Name}")})"
                + Body(shape, rest.Parameters[0].Name, rest.Parameters.Skip(1).ToDictionary(one => one.Name, one => one.Type))
            : Reads("Field") || Reads("Members") ? ""
            : $"public static {type} Read(Members members){Body(shape, "members", [])}";
        return $"""
            public static readonly string[] Fields = [{NamesOf(shape.Fields)}];
            public static readonly string[] Lenient = [{NamesOf(shape.Fields.Where(member => member.Has("Lenient")))}];
            public static readonly {type} Usual = {New(shape, shape.Properties.FindAll(member => !member.HasDefault), Empty)};
            {(Reads("Field") || (rest is not null && !Reads("Members")) ? "" : ofField)}
            {ofMembers}
            """;
    }

    private static string NamesOf(IEnumerable<Member> members) => members.Listed(member => $"\"{member.Name}\"");

    private static string ParameterOf(Member member) => Symbols.CamelCase(member.Property.Name);

    private static string Empty(Member member) =>
        member.IsNullable ? "null" : member.Type.Name == "String" ? "\"\"" : member.Type.IsList() ? "[]" : "default";

    private static string New(Shape shape, List<Member> given, Func<Member, string> valueOf)
    {
        var arguments = given.Where(member => member.Parameter is not null).Listed(one => $"{one.Property.Name}: {valueOf(one)}");
        var properties = given.Where(member => member.Parameter is null).Listed(one => $"{one.Property.Name} = {valueOf(one)}");
        return $"new {shape.Type.InFull()}({arguments}) {{ {properties} }}";
    }

    private static string Body(Shape shape, string members, Dictionary<string, ITypeSymbol> supplied)
    {
        var read = shape.Members.Union(shape.Properties.Where(member => supplied.ContainsKey(ParameterOf(member))))
            .Where(member => member.IsSettable).ToList();
        return $$"""

            {
                {{read.Lines(one => $"{one.Property.Type.InFull()} {one.Property.Name} = {ValueOf(one, members, supplied)};")}}
                return {{New(shape, read, member => member.Property.Name)}};
            }
            """;
    }

    private static string ValueOf(Member member, string members, Dictionary<string, ITypeSymbol> supplied)
    {
        var parameter = ParameterOf(member);
        supplied.TryGetValue(parameter, out var given);
        if (given is { Name: not "Func" })
        {
            return parameter;
        }

        var sent = $"sent{member.Property.Name}";
        var usual = $"Usual.{member.Property.Name}";
        var readsItems = given is INamedTypeSymbol reader && member.Type.ItemType()?.Is(reader.TypeArguments[1]) == true;
        string Read(string field) =>
            readsItems ? List(member, field, parameter)
            : given is not null ? $"{parameter}({field})"
            : member.Form is { } form ? $"{field}.{form.ShortName()}({form.ConstructorArguments.Listed(one => one.ToCSharpString())})"
            : member.Type.IsList() ? List(member, field, $"item => {ByType(member, member.Type.ItemType()!, "item")}")
            : member.Type.IsMap() ? $"{field}.Map(item => {ByType(member, member.Type.ItemType()!, "item")})"
            : ByType(member, member.Type, field);

        if (member.IsInline)
        {
            return $"{member.Type.Name}Json.Read({members})";
        }

        if (member.IsNeeded)
        {
            return Read($"{members}.Required(\"{member.Name}\")");
        }

        string Sent(string field) =>
            member.IsChange ? $"new Change<{member.Type.InFull()}>({field}.IsBlank ? null : {Read(field)})" : Read(field);

        var found = member.IsChange ? $"{members}.Sent(\"{member.Name}\")" : $"{members}[\"{member.Name}\"]";
        var value = member.Has("Lenient") && given is null
            ? $"{sent}.Leniently<{member.Property.Type.InFull()}>(trial => {Sent("trial")}, otherwise: {usual})"
            : Sent(sent);
        return $"{found} is {{ }} {sent} ? {value} : {usual}";
    }

    private static string List(Member member, string field, string readItem) =>
        $"{field}.List({readItem}, {member.Arguments("Items").LastOrDefault() ?? int.MaxValue})";

    private static string ByType(Member member, ITypeSymbol type, string field) => type.Name switch
    {
        "String" => member.Owner.IsInput ? $"{field}.Id()" : $"{field}.Text()",
        "Boolean" => $"{field}.Flag()",
        "Double" => $"{field}.Number()",
        "Int32" => $"{field}.Count(int.MinValue, int.MaxValue)",
        "Int64" => $"(long){field}.Number(0, long.MaxValue)",
        "Moment" => $"{field}.Time()",
        _ when type.TypeKind == TypeKind.Enum => $"{field}.Choice<{type.InFull()}>()",
        _ when type.IsShaped() => $"{type.Name}Json.Read({field})",
        _ => $"{field}.{type.Name}()",
    };
}
