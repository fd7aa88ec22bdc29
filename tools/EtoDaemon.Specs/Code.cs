using System.Text.RegularExpressions;
using System.Xml.Linq;
using EtoDaemon.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EtoDaemon.Specs;

/// <summary>The built program as the generator sees it, and its documentation comments.</summary>
internal sealed partial class Code
{
    private static readonly string[] Assemblies = ["eto", "EtoDaemon.Planning", "EtoDaemon.Formats", "EtoDaemon.Storage"];

    private readonly CSharpCompilation _program = CSharpCompilation.Create(
        "EtoDaemon.Specs",
        references: ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)));

    private readonly Dictionary<string, XElement> _comments = Assemblies
        .SelectMany(name => XDocument.Load(Path.Combine(AppContext.BaseDirectory, $"{name}.xml")).Descendants("member"))
        .DistinctBy(IdOf).ToDictionary(IdOf);

    /// <summary>On one line. A member that it refers to goes by its name in JSON.</summary>
    public static string? TextOf(XElement? comment)
    {
        var parts = comment?.Nodes().Select(node => node switch
        {
            XElement { IsEmpty: true } mention => Symbols.CamelCase(mention.FirstAttribute!.Value.Split('.')[^1]),
            XElement element => element.Value,
            _ => (node as XText)?.Value,
        });
        return Spaces().Replace(string.Concat(parts ?? []), " ").Trim() is [_, ..] text ? text : null;
    }

    public INamedTypeSymbol SymbolOf(Type type) => type.IsConstructedGenericType
        ? SymbolOf(type.GetGenericTypeDefinition()).Construct([.. type.GenericTypeArguments.Select(SymbolOf)])
        : SymbolOf(type.FullName!);

    /// <param name="name">In full, perhaps as a comment refers to it.</param>
    public INamedTypeSymbol SymbolOf(string name) => _program.GetTypesByMetadataName(name.Split(':')[^1]).Single();

    public string? Summary(ISymbol symbol) => TextOf(_comments.GetValueOrDefault(symbol.GetDocumentationCommentId()!)?.Element("summary"));

    public XElement CommentOf(System.Reflection.MethodInfo method) =>
        _comments.GetValueOrDefault($"M:{method.DeclaringType!.FullName}.{method.Name}")
        ?? throw new InvalidOperationException($"{method.DeclaringType.Name}.{method.Name} needs a comment that describes its route.");

    /// <summary>Without a method's parameters.</summary>
    private static string IdOf(XElement comment) => comment.Attribute("name")!.Value.Split('(')[0];

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
