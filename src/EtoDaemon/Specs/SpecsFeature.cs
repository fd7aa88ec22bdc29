namespace EtoDaemon.Specs;

/// <summary>Serves the OpenAPI and AsyncAPI documents and JSON Schemas of docs/specs, under the same relative paths.</summary>
internal static class SpecsFeature
{
    private static readonly string[] Documents = ["openapi.json", "asyncapi.json", "schemas/event.json", "schemas/plan.json"];

    public static void MapSpecs(this WebApplication app)
    {
        foreach (var path in Documents)
        {
            var resource = $"specs/{Path.GetFileName(path)}";
            app.MapGet($"/{path}",
                () => Results.Stream(typeof(SpecsFeature).Assembly.GetManifestResourceStream(resource)!, "application/json"))
                .AllowAnonymous();
        }
    }
}
