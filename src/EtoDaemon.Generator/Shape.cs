using Microsoft.CodeAnalysis;

namespace EtoDaemon.Generator;

/// <summary>A record as it stands in JSON. The readers, the writers and the schemas all take it from here.</summary>
internal sealed class Shape
{
    public Shape(INamedTypeSymbol type)
    {
        Type = type;
        Parameters = type.InstanceConstructors
            .Where(constructor => !constructor.Parameters.Any(parameter => parameter.Type.Is(type)))
            .OrderBy(constructor => constructor.Parameters.Length).Last().Parameters;
        Properties = [.. PropertiesOf(type).Select(property => new Member(this, property))];
        Members = [.. Properties.Where(member => !member.Has("NotInJson") && (member.IsSettable || !IsInput))];
        foreach (var member in Members.FindAll(member => member.Has("Follows")))
        {
            Members.Remove(member);
            Members.Insert(Members.FindIndex(other => other.Property.Name == (string)member.Arguments("Follows")[0]) + 1, member);
        }
    }

    public INamedTypeSymbol Type { get; }

    public IReadOnlyList<IParameterSymbol> Parameters { get; }

    public List<Member> Properties { get; }

    /// <summary>The properties that stand in JSON, in the order in which they are written.</summary>
    public List<Member> Members { get; }

    /// <summary>Whether users send it. Plans and replies are only written, or read back with little fuss.</summary>
    public bool IsInput => Type.ContainingNamespace.Name is "Events" or "Shops" or "Calendars";

    public string? EventType => Type.GetAttributes().Named("Event")?.Arguments()[0] as string;

    /// <summary>Its members, with the fields of an inline one in its place.</summary>
    public IEnumerable<Member> Fields => Members.SelectMany(member => member.IsInline ? member.Inner!.Fields : [member]);

    public static List<Shape> Events(IAssemblySymbol planning) =>
    [
        .. planning.GetTypeByMetadataName("EtoDaemon.Planning.Events.EventData")!.ContainingNamespace.GetTypeMembers()
            .Where(type => type.GetAttributes().Named("Event") is not null)
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => new Shape(type)),
    ];

    private static IEnumerable<IPropertySymbol> PropertiesOf(INamedTypeSymbol? type) => type is null
        ? []
        : PropertiesOf(type.BaseType).Concat(type.GetMembers().OfType<IPropertySymbol>()
            .Where(property => property is { DeclaredAccessibility: Accessibility.Public, IsStatic: false }));
}

/// <summary>A property, with the attributes that it or its constructor's parameter has.</summary>
internal sealed class Member(Shape owner, IPropertySymbol property)
{
    public Shape Owner => owner;

    public IPropertySymbol Property => property;

    public IParameterSymbol? Parameter => owner.Parameters.FirstOrDefault(parameter => parameter.Name == property.Name);

    public string Name => Has("Named") ? (string)Arguments("Named")[0] : Symbols.CamelCase(property.Name);

    public bool IsNullable => property.NullableAnnotation == NullableAnnotation.Annotated;

    public bool IsChange => property.Type.WithoutNull().Name == "Change";

    /// <summary>The type of a value that is there.</summary>
    public ITypeSymbol Type => IsChange ? ((INamedTypeSymbol)property.Type.WithoutNull()).TypeArguments[0] : property.Type.WithoutNull();

    public bool IsSettable => property.SetMethod is not null;

    public bool IsInline => Has("Inline") || Has("Revised");

    public bool HasDefault => Parameter?.IsOptional ?? !property.IsRequired;

    /// <summary>Whether its reader refuses an object without it.</summary>
    public bool IsNeeded => Has("Needed") || (!IsNullable && !HasDefault && !Has("Optional") && (owner.IsInput || Type.Name == "Instant"));

    public AttributeData? Form => Attributes.FirstOrDefault(attribute => attribute.AttributeClass!.BaseType!.Name == "FormAttribute");

    /// <summary>The record that it holds, alone or in a list or a map.</summary>
    public Shape? Inner => (Type.ItemType() ?? Type).IsShaped() ? new Shape((INamedTypeSymbol)(Type.ItemType() ?? Type)) : null;

    private IEnumerable<AttributeData> Attributes => property.GetAttributes().Concat(Parameter?.GetAttributes() ?? []);

    public bool Has(string mark) => Attributes.Named(mark) is not null;

    public object[] Arguments(string mark) => Attributes.Named(mark)?.Arguments() ?? [];
}
