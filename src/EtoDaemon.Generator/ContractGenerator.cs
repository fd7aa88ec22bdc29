using Microsoft.CodeAnalysis;

namespace EtoDaemon.Generator;

/// <summary>
/// Gives Planning the names of its events, and Formats a reader and a writer for each record of an event or a plan.
/// Reflection would do as much, but would slow down every start and every plan.
/// </summary>
[Generator]
internal sealed class ContractGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(context.CompilationProvider, (output, compilation) =>
        {
            var plan = compilation.GetTypeByMetadataName("EtoDaemon.Planning.Plans.Plan")!;
            var events = Shape.Events(plan.ContainingAssembly);
            var isPlanning = SymbolEqualityComparer.Default.Equals(plan.ContainingAssembly, compilation.Assembly);
            output.AddSource("Contracts.g.cs", isPlanning ? EventTypes(events) : Json(events, new Shape(plan), compilation));
        });

    private static string EventTypes(List<Shape> events) => $$"""
        namespace EtoDaemon.Planning.Events;

        internal static class EventTypes
        {
            {{events.Lines(one => $"public const string {one.Type.Name} = \"{one.EventType}\";")}}

            public static readonly string[] All = [{{events.Listed(one => one.Type.Name)}}];

            public static string Of(EventData data) => data switch
            {
                {{events.Lines(one => $"{one.Type.InFull()} _ => {one.Type.Name},")}}
                _ => throw new InvalidOperationException($"{data.GetType().Name} lacks the attribute Event."),
            };
        }
        """;

    private static string Json(List<Shape> events, Shape plan, Compilation formats)
    {
        static IEnumerable<Shape> WithInner(Shape shape) =>
            shape.Members.Select(member => member.Inner).OfType<Shape>().SelectMany(WithInner).Prepend(shape);

        var shapes = events.Append(plan).SelectMany(WithInner).GroupBy(shape => shape.Type.Name, (_, same) => same.First());
        return $$"""
            using System.Text.Json;
            using EtoDaemon.Formats.Text;
            using EtoDaemon.Planning.Events;

            namespace EtoDaemon.Formats.Json;

            static partial class EventDataJson
            {
                private static EventData ReadAs(string type, Field data) => type switch
                {
                    {{events.Lines(one => $"\"{one.EventType}\" => {one.Type.Name}Json.Read(data),")}}
                    _ => throw new ArgumentOutOfRangeException(nameof(type)),
                };

                public static void Write(Utf8JsonWriter json, EventData data)
                {
                    switch (data)
                    {
                        {{events.Lines(one => $"case {one.Type.InFull()} value: {one.Type.Name}Json.Write(json, value); break;")}}
                    }
                }
            }

            {{shapes.Lines(shape => ClassOf(shape, formats.GetTypeByMetadataName($"EtoDaemon.Formats.Json.{shape.Type.Name}Json")))}}
            """;
    }

    /// <param name="byHand">The part of the class that is written by hand. What it has is not generated.</param>
    private static string ClassOf(Shape shape, INamedTypeSymbol? byHand)
    {
        var methods = byHand?.GetMembers().OfType<IMethodSymbol>().ToList() ?? [];
        return $$"""
            partial class {{shape.Type.Name}}Json
            {
            {{ReaderCode.Of(shape, methods)}}

            {{WriterCode.Of(shape, methods)}}
            }

            """;
    }
}
