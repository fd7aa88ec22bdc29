using System.Diagnostics;
using System.Globalization;
using EtoDaemon.Shared;
using EtoDaemon.Storage;
using RabbitMQ.Client;

namespace EtoDaemon.Publishing;

/// <summary>Sends one shop's outbox to RabbitMQ in order of version. A plan counts as sent once the broker confirms it.</summary>
internal sealed class PlanRelay(string shop, Database database, Broker broker, Readiness readiness, ILogger<PlanRelay> log)
{
    private const int Page = 4;

    private readonly Signal _signal = new();

    // Spares a repeat where PostgreSQL fails between the broker's confirmation and the note of it.
    private long _confirmed;

    public void Wake() => _signal.Set();

    public Task RunAsync(CancellationToken cancellation)
    {
        var retry = new Retrier(log, $"Publishing the plans of {shop}");
        return retry.RunAsync(() => RelayAsync(retry, cancellation), cancellation);
    }

    private async Task RelayAsync(Retrier retry, CancellationToken cancellation)
    {
        var session = await broker.SessionAsync(cancellation);

        // A channel of its own, since a plan that the broker refuses closes the channel.
        await using var channel = await session.Connection.CreateChannelAsync(new CreateChannelOptions(true, true), cancellation);
        await channel.ExchangeDeclareAsync(broker.PlansExchange, ExchangeType.Topic, durable: true, cancellationToken: cancellation);
        while (true)
        {
            var sent = await SendPageAsync(channel, cancellation);
            retry.Succeeded();
            if (sent < Page)
            {
                await _signal.WaitAsync(cancellation);
            }
        }
    }

    private async Task<int> SendPageAsync(IChannel channel, CancellationToken cancellation)
    {
        var term = readiness.LeaseTerm;
        var unsent = await database.ReadUnsentAsync(shop, Page, cancellation);
        foreach (var plan in unsent.Where(plan => plan.Version > _confirmed))
        {
            // A replica that was frozen since it read the outbox must not send what its successor has long overtaken.
            if (!readiness.Postgres || readiness.LeaseTerm != term)
            {
                throw new TimeoutException("This replica's lease ran out.");
            }

            await SendAsync(channel, plan, cancellation);
            _confirmed = plan.Version;
        }

        if (unsent.Count > 0)
        {
            await database.MarkSentAsync(shop, unsent[^1].Version, cancellation);
        }

        return unsent.Count;
    }

    private async Task SendAsync(IChannel channel, UnsentPlan plan, CancellationToken cancellation)
    {
        using var activity = Telemetry.Source.StartActivity("publish plan", ActivityKind.Producer, Telemetry.Parent(plan.TraceParent));
        activity?.SetTag("eto.shop", shop).SetTag("eto.plan.version", plan.Version);
        var properties = new BasicProperties
        {
            Persistent = true,
            ContentType = "application/json",
            Type = "eto.plan",
            MessageId = string.Create(CultureInfo.InvariantCulture, $"{shop}/{plan.Version}"),
            Headers = (activity?.Id ?? plan.TraceParent) is { } trace ? new Dictionary<string, object?> { ["traceparent"] = trace } : null,
        };

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Broker.Timeout);
        await channel.BasicPublishAsync(broker.PlansExchange, $"plan.{shop}", mandatory: false, properties, plan.Json, patience.Token);
        Telemetry.PlansPublished.Add(1, Telemetry.Shop(shop));
    }
}
