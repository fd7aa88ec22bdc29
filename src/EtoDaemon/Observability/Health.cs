using System.Diagnostics.Metrics;
using EtoDaemon.Publishing;
using EtoDaemon.Shared;

namespace EtoDaemon.Observability;

/// <summary>The routes for probes, and the same facts as gauges. None of them waits for a server.</summary>
internal static class Health
{
    public static void MapHealth(this WebApplication app)
    {
        string[] methods = [HttpMethods.Get, HttpMethods.Head];
        app.MapMethods("/health/live", methods, () => Results.Json(new { status = "live" })).AllowAnonymous();
        app.MapMethods("/health/serving", methods, Serving).AllowAnonymous();
        app.MapMethods("/health/ready", methods, Ready).AllowAnonymous();

        var (readiness, broker) = (app.Services.GetRequiredService<Readiness>(), app.Services.GetRequiredService<Broker>());
        Telemetry.Meter.CreateObservableGauge(
            "eto.broker.blocked", () => broker.IsBlocked ? 1 : 0, description: "1 while RabbitMQ blocks publishers.");
        Telemetry.Meter.CreateObservableGauge<int>(
            "eto.server.up",
            () => [Up("postgres", readiness.Postgres), Up("rabbitmq", readiness.RabbitMq)],
            description: "1 while the server is in reach.");
    }

    private static Measurement<int> Up(string server, bool up) => new(up ? 1 : 0, new KeyValuePair<string, object?>("server", server));

    private static IResult Serving(PlanKeeper plans) => Reply(plans.HasPlans, new { status = plans.HasPlans ? "serving" : "starting" });

    // Stuck publishing or planning is told but does not fail it: a balancer would then take away HTTP, the one way left to the plans.
    private static IResult Ready(Readiness readiness, Broker broker, Backlog backlog)
    {
        var (postgres, rabbitMq) = (readiness.Postgres, readiness.RabbitMq);
        var ready = postgres && rabbitMq;
        return Reply(ready, new
        {
            status = ready ? "ready" : "not-ready",
            postgres,
            rabbitMq,
            brokerBlocked = broker.IsBlocked,
            oldestUnsentSeconds = (long)backlog.Oldest.TotalSeconds,
            stuckShops = readiness.StuckShops.Count,
        });
    }

    private static IResult Reply(bool healthy, object body) =>
        Results.Json(body, statusCode: healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
}
