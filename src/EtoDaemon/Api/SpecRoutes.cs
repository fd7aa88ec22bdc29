namespace EtoDaemon.Api;

/// <summary>Serves the documents of docs/specs, under the same relative paths.</summary>
internal static class SpecRoutes
{
    /// <summary>Gives this document</summary>
    /// <response code="200" type="application/json">The document.</response>
    public static IResult GetOpenApi() => Serve("openapi.json");

    /// <summary>Gives the AsyncAPI document</summary>
    /// <response code="200" type="application/json">The document.</response>
    public static IResult GetAsyncApi() => Serve("asyncapi.json");

    /// <summary>Gives the JSON Schema of events</summary>
    /// <response code="200" type="application/json">The document.</response>
    public static IResult GetEventSchema() => Serve("event.json");

    /// <summary>Gives the JSON Schema of plans</summary>
    /// <response code="200" type="application/json">The document.</response>
    public static IResult GetPlanSchema() => Serve("plan.json");

    private static IResult Serve(string name) =>
        Results.Stream(typeof(SpecRoutes).Assembly.GetManifestResourceStream($"specs/{name}")!, "application/json");
}
