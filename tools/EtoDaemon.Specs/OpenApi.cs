using System.Reflection;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using EtoDaemon.Api;
using EtoDaemon.Generator;
using EtoDaemon.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;

namespace EtoDaemon.Specs;

/// <summary>
/// An operation for each route. Its id is the handler's name, its parameters are the handler's strings, and its reply is what the handler
/// returns. The handler's comment gives the words, and these tags:
/// <c>response</c> with a <c>code</c> and, where the signature does not tell, a <c>cref</c> or a media <c>type</c>;
/// <c>request</c> with a <c>cref</c>, or the <c>name</c> of a body in the frame;
/// <c>param</c>, or <c>query</c> for one that the handler reads itself, with <c>type</c>, <c>values</c>, <c>cref</c> or <c>required</c>.
/// </summary>
internal sealed class OpenApi(Schemas schemas, Code code)
{
    private JsonNode SharedParameters => schemas.Frame(Home.Api)["components"]!["parameters"]!;

    public static async Task FillAsync(Schemas schemas, Code code)
    {
        // The daemon is only put together and never started, so it connects to nothing.
        await using var app = Daemon.Build(
            ["--ConnectionStrings:Postgres=Host=127.0.0.1", "--ConnectionStrings:RabbitMq=amqp://127.0.0.1"]);
        var paths = schemas.Frame(Home.Api)["paths"]!;
        foreach (var route in ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>())
        {
            if (route.Metadata.GetMetadata<IExcludeFromDescriptionMetadata>() is null
                && route.Metadata.GetMetadata<IHttpMethodMetadata>() is { HttpMethods: [var method, ..] })
            {
                var path = paths[route.RoutePattern.RawText!] ??= new JsonObject();
                path[method.ToLowerInvariant()] = new OpenApi(schemas, code).OperationOf(route);
            }
        }

        schemas.Of(code.SymbolOf(typeof(Heartbeat)), Home.Api);
    }

    private static string? Attribute(XElement? tag, string name) => tag?.Attribute(name)?.Value;

    private static JsonObject Content(string type, JsonNode? schema) => new() { [type] = new JsonObject().With("schema", schema) };

    private static JsonObject ValueOf(XElement? parameter) =>
        Attribute(parameter, "values") is { } values ? Values.OneOf(values.Split(' '))
        : Attribute(parameter, "type") == "boolean" ? Nodes.Typed("boolean").With("default", false)
        : Nodes.Typed("string");

    private static InvalidOperationException Untyped(RouteEndpoint route) => new($"{route.DisplayName} does not say what it returns.");

    private JsonObject OperationOf(RouteEndpoint route)
    {
        var handler = route.Metadata.GetRequiredMetadata<MethodInfo>();
        var comment = code.CommentOf(handler);
        var isOpen = route.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        var responses = new JsonObject(comment.Elements("response")
            .Select(tag => KeyValuePair.Create(Attribute(tag, "code")!, (JsonNode?)ResponseOf(tag, route))));
        var request = comment.Element("request");
        JsonNode?[] parameters = [.. ParametersOf(handler, comment), .. Attribute(request, "name") == "Events" ? BinaryModeHeaders() : []];
        var id = handler.Name.EndsWith("Async", StringComparison.Ordinal) ? handler.Name[..^"Async".Length] : handler.Name;
        return new JsonObject()
            .With("operationId", Symbols.CamelCase(id))
            .With("summary", Code.TextOf(comment.Element("summary")))
            .With("description", Code.TextOf(comment.Element("remarks")))
            .With("security", isOpen ? new JsonArray() : null)
            .With("parameters", parameters.Length > 0 ? new JsonArray(parameters) : null)
            .With("requestBody", request is null ? null : RequestOf(request))
            .With("responses", responses.With("default", isOpen ? null : Nodes.Reference("#/components/responses/Refusal")));
    }

    private IEnumerable<JsonNode> BinaryModeHeaders() => SharedParameters.AsObject()
        .Where(parameter => (string?)parameter.Value!["in"] == "header")
        .Select(parameter => Nodes.Reference($"#/components/parameters/{parameter.Key}"));

    private IEnumerable<JsonNode> ParametersOf(MethodInfo handler, XElement comment)
    {
        foreach (var parameter in handler.GetParameters())
        {
            if (parameter.ParameterType == typeof(string))
            {
                var tag = comment.Elements("param").FirstOrDefault(one => Attribute(one, "name") == parameter.Name);
                yield return ParameterOf(parameter.Name!, Code.TextOf(tag), tag);
            }

            var isRecord = parameter.IsDefined(typeof(AsParametersAttribute));
            foreach (var part in isRecord ? new Shape(code.SymbolOf(parameter.ParameterType)).Members : [])
            {
                yield return ParameterOf(part.Name, code.Summary(part.Property), null);
            }
        }

        foreach (var tag in comment.Elements("query"))
        {
            yield return ParameterOf(Attribute(tag, "name")!, Code.TextOf(tag), tag);
        }
    }

    private JsonObject ParameterOf(string name, string? description, XElement? tag) => SharedParameters[name] is not null
        ? Nodes.Reference($"#/components/parameters/{name}")
        : new JsonObject { ["name"] = name, ["in"] = "query" }
            .With("required", Attribute(tag, "required") is null ? null : true)
            .With("schema", SchemaOf(tag) ?? ValueOf(tag))
            .With("description", description);

    private JsonObject RequestOf(XElement tag) => Attribute(tag, "name") is { } name
        ? Nodes.Reference($"#/components/requestBodies/{name}")
        : new JsonObject { ["required"] = true }
            .With("description", Code.TextOf(tag))
            .With("content", Content("application/json", SchemaOf(tag)));

    private JsonObject ResponseOf(XElement tag, RouteEndpoint route)
    {
        var status = (int)tag.Attribute("code")!;
        var returned = route.Metadata.OfType<IProducesResponseTypeMetadata>().FirstOrDefault(one => one.StatusCode == status)?.Type;
        var content = (SchemaOf(tag), Attribute(tag, "type")) switch
        {
            ({ } schema, _) => Content("application/json", schema),
            (_, "xlsx") => Content(ExportRoutes.WorkbookType, null),
            (_, "application/json") => Content("application/json", Nodes.Typed("object")),
            (_, { } type) => Content(type, null),
            _ when status >= 400 => Content("application/problem+json", Nodes.Reference("#/components/schemas/Problem")),
            _ when status >= 300 => null,
            _ => Content("application/json", schemas.Of(code.SymbolOf(returned ?? throw Untyped(route)), Home.Api)),
        };
        return new JsonObject { ["description"] = Code.TextOf(tag) }.With("content", content);
    }

    private JsonObject? SchemaOf(XElement? tag) => Attribute(tag, "cref") is { } type ? schemas.Of(code.SymbolOf(type), Home.Api) : null;
}
