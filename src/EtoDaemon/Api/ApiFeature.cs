using System.Text.Json;
using System.Text.Json.Serialization;
using EtoDaemon.Access;
using EtoDaemon.Formats.Text;
using EtoDaemon.Shared;
using EtoDaemon.Storage;
using Npgsql;

namespace EtoDaemon.Api;

internal static class ApiFeature
{
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static void AddApi(this WebApplicationBuilder builder) =>
        builder.Services
            .AddSingleton<PlanStream>()
            .AddProblemDetails()
            .ConfigureHttpJsonOptions(json => json.SerializerOptions.DefaultIgnoreCondition = Json.DefaultIgnoreCondition);

    public static void MapApi(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.UseStatusCodePages();

        var api = app.MapGroup("/api").AddEndpointFilter(GuardAsync);
        api.MapPost("/events", EventPosting.PostAsync);
        api.MapGet("/events", EventRoutes.ListWithoutShopAsync);
        api.MapGet("/events/{number}/body", EventRoutes.BodyWithoutShopAsync);
        api.MapGet("/shops", ShopRoutes.ListAsync);

        var shop = api.MapGroup("/shops/{shop}");
        shop.MapGet("/plan", PlanRoutes.NewestAsync);
        shop.MapGet("/plan.csv", PlanRoutes.CsvAsync);
        shop.MapGet("/plan.xlsx", PlanRoutes.WorkbookAsync);
        shop.MapGet("/plan.xml", PlanRoutes.MsProjectAsync);
        shop.MapGet("/plan/stream", (string shop, PlanStream stream, HttpContext context) => stream.ServeAsync(shop, context))
            .WithMetadata(new OpenToPhonePass());
        shop.MapGet("/plans", PlanRoutes.HistoryAsync);
        shop.MapGet("/plans/{version}", PlanRoutes.VersionAsync);
        shop.MapGet("/events", EventRoutes.ListAsync);
        shop.MapGet("/events/{number}/body", EventRoutes.BodyAsync);
        shop.MapPost("/what-if", WhatIfRoute.PostAsync);
        shop.MapPost("/what-if.csv", PlanRoutes.WhatIfCsvAsync);
        shop.MapPost("/what-if.xlsx", PlanRoutes.WhatIfWorkbookAsync);
        shop.MapPost("/remedies", RemediesRoute.PostAsync);
        shop.MapPost("/preview", PreviewRoute.PostAsync);
    }

    /// <summary>Refuses what cannot be a shop's id, and turns refusals and outages into problem documents.</summary>
    public static async ValueTask<object?> GuardAsync(EndpointFilterInvocationContext invocation, EndpointFilterDelegate next)
    {
        var context = invocation.HttpContext;
        if (context.GetRouteValue("shop") is string shop && UserText.ShopIdFault(shop) is { } fault)
        {
            return Results.Problem($"There is no shop {UserText.Quote(shop)}: its id {fault}.", statusCode: StatusCodes.Status404NotFound);
        }

        try
        {
            if (context.RequestServices.GetRequiredService<Readiness>().Migrated is { IsCompleted: false } migrated)
            {
                await migrated.WaitAsync(Patience.ForReading, context.RequestAborted);
            }

            if (context.GetRouteValue("shop") is string id
                && await context.RequestServices.GetRequiredService<Database>().Encoding.ShopIdFaultAsync(id, context.RequestAborted)
                    is { } lacking)
            {
                throw Requests.NotFound($"There is no shop {UserText.Quote(id)}: its id {lacking}.");
            }

            return await next(invocation);
        }
        catch (BadHttpRequestException refusal)
        {
            return Results.Problem(refusal.Message, statusCode: refusal.StatusCode);
        }
        catch (PostgresException refusal) when (Database.IsRefusal(refusal) && !context.Response.HasStarted)
        {
            return Results.Problem(
                $"The database refused the request, and would refuse it again: {refusal.SqlState} {refusal.MessageText}",
                statusCode: StatusCodes.Status500InternalServerError);
        }
        catch (Exception error) when (Retrier.IsOutage(error))
        {
            if (context.Response.HasStarted)
            {
                context.Abort();
                return Results.Empty;
            }

            context.Response.Headers.RetryAfter = "1";
            return Results.Problem(
                "The database does not answer. Try again: an event that is sent twice counts once.",
                statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}

/// <summary>How long a request waits for the database before it answers 503. Cancelling alone can hang on a frozen server.</summary>
internal static class Patience
{
    public static readonly TimeSpan ForReading = TimeSpan.FromSeconds(8);

    public static readonly TimeSpan ForStoring = TimeSpan.FromSeconds(15);

    public static Task<T> ReadAsync<T>(this Database database, Func<EtoContext, Task<T>> read)
    {
        async Task<T> RunAsync()
        {
            await using var context = database.NewContext();
            return await read(context);
        }

        return RunAsync().WaitAsync(ForReading);
    }
}
