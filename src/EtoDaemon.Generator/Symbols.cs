using Microsoft.CodeAnalysis;

namespace EtoDaemon.Generator;

internal static class Symbols
{
    public static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name.Substring(1);

    public static string Lines<T>(this IEnumerable<T> items, Func<T, string> line) => string.Join("\n    ", items.Select(line));

    public static string Listed<T>(this IEnumerable<T> items, Func<T, string> text) => string.Join(", ", items.Select(text));

    public static string InFull(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static bool Is(this ITypeSymbol type, ITypeSymbol other) => SymbolEqualityComparer.Default.Equals(type, other);

    public static ITypeSymbol WithoutNull(this ITypeSymbol type) =>
        type is INamedTypeSymbol { Name: "Nullable" } nullable ? nullable.TypeArguments[0] : type;

    public static bool IsMap(this ITypeSymbol type) => type.Name == "IReadOnlyDictionary";

    public static bool IsList(this ITypeSymbol type) => type.Name is "IReadOnlyList" or "List";

    /// <summary>What a list or a map holds.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol type) =>
        type.IsList() || type.IsMap() ? ((INamedTypeSymbol)type).TypeArguments.Last() : null;

    /// <summary>Whether it is one of the project's records that stand in JSON as objects.</summary>
    public static bool IsShaped(this ITypeSymbol type) => type is { TypeKind: not TypeKind.Enum, Name: not "Moment" }
        && type.InFull().StartsWith("global::EtoDaemon.", StringComparison.Ordinal);

    public static string ShortName(this AttributeData attribute) => attribute.AttributeClass!.Name.Replace("Attribute", "");

    public static AttributeData? Named(this IEnumerable<AttributeData> attributes, string name) =>
        attributes.FirstOrDefault(attribute => attribute.ShortName() == name);

    public static object[] Arguments(this AttributeData attribute) =>
    [
        .. attribute.ConstructorArguments
            .SelectMany(argument => argument.Kind == TypedConstantKind.Array ? argument.Values : [argument], (_, one) => one.Value!),
    ];
}
