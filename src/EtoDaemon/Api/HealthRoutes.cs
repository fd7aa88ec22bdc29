using EtoDaemon.Publishing;

namespace EtoDaemon.Api;

internal sealed record LiveReply([OneOf("live")] string Status);

internal sealed record ServingReply([OneOf("serving", "starting")] string Status);

/// <param name="BrokerBlocked">RabbitMQ blocks publishers.</param>
/// <param name="OldestUnsentSeconds">How long the oldest unsent plan of this replica's shops has waited, or 0.</param>
/// <param name="StuckShops">How many of this replica's shops fail to plan, for another cause than an outage.</param>
internal sealed record ReadinessReply(
    [OneOf("ready", "not-ready")] string Status, bool Postgres, bool RabbitMq, bool BrokerBlocked, long OldestUnsentSeconds,
    int StuckShops);

/// <summary>For probes. None of them waits for a server.</summary>
internal static class HealthRoutes
{
    /// <summary>Says that the process answers</summary>
    /// <response code="200">It does.</response>
    public static LiveReply Live() => new("live");

    /// <summary>Says whether this replica has plans to show, whatever the servers do</summary>
    /// <response code="200" cref="ServingReply">It has read every shop's plan.</response>
    /// <response code="503" cref="ServingReply">Not yet.</response>
    public static IResult Serving(PlanKeeper plans) => Reply(plans.HasPlans, new ServingReply(plans.HasPlans ? "serving" : "starting"));

    /// <summary>Says whether both servers are in reach</summary>
    /// <response code="200" cref="ReadinessReply">Both are.</response>
    /// <response code="503" cref="ReadinessReply">One or both are not.</response>
    public static IResult Ready(Readiness readiness, Broker broker, Backlog backlog)
    {
        // Stuck publishing or planning is told but does not fail it: a balancer would take away HTTP, the one way left to the plans.
        var postgres = readiness.Postgres;
        var rabbitMq = readiness.RabbitMq;
        var ready = postgres && rabbitMq;
        var oldest = (long)backlog.Oldest.TotalSeconds;
        var status = ready ? "ready" : "not-ready";
        return Reply(ready, new ReadinessReply(status, postgres, rabbitMq, broker.IsBlocked, oldest, readiness.StuckShops.Count));
    }

    private static IResult Reply(bool healthy, object body) =>
        Results.Json(body, statusCode: healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
}
