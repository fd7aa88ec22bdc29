using EtoDaemon.Access;
using Npgsql;

namespace EtoDaemon.Api;

/// <summary>Every route. The OpenAPI document is generated from this list, and from each handler's name, signature and comment.</summary>
internal static class ApiFeature
{
    public static readonly string[] GetOrHead = [HttpMethods.Get, HttpMethods.Head];

    public static void AddApi(this WebApplicationBuilder builder) =>
        builder.Services
            .AddSingleton<PlanStream>()
            .AddProblemDetails()
            .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));

    public static void MapApi(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.UseStatusCodePages();

        var api = app.MapGroup("/api").AddEndpointFilter(GuardAsync);
        api.MapPost("/events", EventPosting.SendEventsAsync);
        api.MapGet("/events", EventRoutes.ListEventsWithoutShopAsync);
        api.MapGet("/events/{number}/body", EventRoutes.GetEventWithoutShopAsync);
        api.MapGet("/shops", ShopRoutes.ListShopsAsync);

        var shop = api.MapGroup("/shops/{shop}");
        shop.MapGet("/plan", PlanRoutes.GetPlanAsync);
        shop.MapGet("/plan/stream", PlanRoutes.StreamPlansAsync).WithMetadata(new OpenToPhonePass());
        shop.MapGet("/plans", PlanRoutes.ListPlansAsync);
        shop.MapGet("/plans/{version}", PlanRoutes.GetPlanVersionAsync);
        shop.MapGet("/plan.csv", ExportRoutes.GetPlanCsvAsync);
        shop.MapGet("/plan.xlsx", ExportRoutes.GetPlanWorkbookAsync);
        shop.MapGet("/plan.xml", ExportRoutes.GetPlanMsProjectAsync);
        shop.MapGet("/events", EventRoutes.ListEventsAsync);
        shop.MapGet("/events/{number}/body", EventRoutes.GetEventAsync);
        shop.MapGet("/reports", ReportRoute.ListReportsAsync);
        shop.MapGet("/setup", FactRoutes.GetSetupAsync);
        shop.MapGet("/order", FactRoutes.GetOrderAsync);
        shop.MapGet("/equipment", FactRoutes.GetEquipmentAsync);
        shop.MapPost("/what-if", WhatIfRoute.WhatIfAsync);
        shop.MapPost("/what-if.csv", ExportRoutes.ExportWhatIfCsvAsync);
        shop.MapPost("/what-if.xlsx", ExportRoutes.ExportWhatIfWorkbookAsync);
        shop.MapPost("/remedies", RemediesRoute.FindRemediesAsync);
        shop.MapPost("/preview", PreviewRoute.PreviewAsync);
        shop.MapPost("/order-sheet", OrderSheetRoutes.ReadOrderSheetAsync);
        shop.MapGet("/order-sheet.csv", OrderSheetRoutes.GetOrderSheetCsvAsync);
        shop.MapGet("/order-sheet.xlsx", OrderSheetRoutes.GetOrderSheetWorkbookAsync);

        var open = app.MapGroup("").AllowAnonymous();
        open.MapMethods("/health/live", GetOrHead, HealthRoutes.Live);
        open.MapMethods("/health/serving", GetOrHead, HealthRoutes.Serving);
        open.MapMethods("/health/ready", GetOrHead, HealthRoutes.Ready);
        open.MapGet("/openapi.json", SpecRoutes.GetOpenApi);
        open.MapGet("/asyncapi.json", SpecRoutes.GetAsyncApi);
        open.MapGet("/schemas/event.json", SpecRoutes.GetEventSchema);
        open.MapGet("/schemas/plan.json", SpecRoutes.GetPlanSchema);

        app.MapPrometheusScrapingEndpoint("/metrics");
        app.MapGroup("").ExcludeFromDescription().MapPages();
    }

    /// <summary>Refuses what cannot be a shop's id, and turns refusals and outages into problem documents.</summary>
    private static async ValueTask<object?> GuardAsync(EndpointFilterInvocationContext invocation, EndpointFilterDelegate next)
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
