using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace EtoDaemon.Testing;

/// <summary>A message from the plans exchange. <paramref name="ReceivedAt"/> is a <see cref="Stopwatch"/> timestamp.</summary>
internal sealed record PlanMessage(string RoutingKey, byte[] Body, IReadOnlyBasicProperties Properties, long ReceivedAt)
{
    private JsonNode? json;

    public JsonNode Json => json ??= JsonNode.Parse(Body)!;
}

/// <summary>
/// An outside system that knows only AMQP: it publishes events with confirms and collects plans. It outlives a restart of the broker.
/// </summary>
internal sealed class AmqpClient : IAsyncDisposable
{
    private readonly string url;
    private readonly string prefix;
    private readonly string? planQueue;
    private readonly ConcurrentQueue<PlanMessage> plans = new();
    private readonly SemaphoreSlim connecting = new(1);
    private IConnection? connection;
    private IChannel? channel;

    private AmqpClient(string url, string prefix, bool collectPlans)
    {
        this.url = url;
        this.prefix = prefix;
        planQueue = collectPlans ? $"{prefix}.test-{Guid.NewGuid():N}" : null;
    }

    /// <summary>In order of arrival.</summary>
    public IReadOnlyList<PlanMessage> Messages => [.. plans];

    public static async Task<AmqpClient> ConnectAsync(string url, string prefix = "eto", bool collectPlans = true)
    {
        var client = new AmqpClient(url, prefix, collectPlans);
        await client.ChannelAsync();
        return client;
    }

    public static async Task DeleteTopologyAsync(string url, string prefix)
    {
        await using var connection = await OpenAsync(url);
        await using var channel = await connection.CreateChannelAsync();
        foreach (var queue in new[] { "intake", "intake_error", "intake_skipped" })
        {
            await channel.QueueDeleteAsync($"{prefix}.{queue}");
            await channel.ExchangeDeleteAsync($"{prefix}.{queue}");
        }

        await channel.ExchangeDeleteAsync($"{prefix}.events");
        await channel.ExchangeDeleteAsync($"{prefix}.plans");
    }

    public Task PublishAsync(string json) => PublishAsync(Encoding.UTF8.GetBytes(json));

    /// <summary>
    /// Returns once the broker has confirmed it. Throws when no queue took it or the broker is down; the next call reconnects.
    /// </summary>
    public async Task PublishAsync(byte[] body, BasicProperties? properties = null, string routingKey = "event", TimeSpan? timeout = null)
    {
        using var patience = new CancellationTokenSource(timeout ?? Eventually.Patience);
        var open = await ChannelAsync();
        await open.BasicPublishAsync(
            $"{prefix}.events", routingKey, mandatory: true, properties ?? new() { Persistent = true }, body, patience.Token);
    }

    /// <summary>The shop's plans so far, in order of arrival.</summary>
    public List<JsonNode> PlansOf(string shop) => [.. plans.Where(plan => plan.RoutingKey == $"plan.{shop}").Select(plan => plan.Json)];

    /// <summary>The newest of the shop's plans that satisfies the condition, once there is one.</summary>
    public async Task<JsonNode> WaitForPlanAsync(string shop, Func<JsonNode, bool>? accept = null)
    {
        accept ??= _ => true;
        async Task<JsonNode?> ReadAsync()
        {
            await ChannelAsync();
            var received = PlansOf(shop);
            return received.LastOrDefault(accept) ?? received.LastOrDefault();
        }

        return (await Eventually.GetAsync(ReadAsync, plan => plan is not null && accept(plan), $"the expected plan on plan.{shop}"))!;
    }

    /// <summary>An open channel with confirms, for anything else.</summary>
    public async Task<IChannel> ChannelAsync()
    {
        await connecting.WaitAsync();
        try
        {
            if (channel is not { IsOpen: true })
            {
                await CloseAsync();
                connection = await OpenAsync(url);
                var opened = await connection.CreateChannelAsync(new CreateChannelOptions(true, true));
                await opened.ExchangeDeclareAsync($"{prefix}.events", ExchangeType.Topic, durable: true);
                await CollectPlansAsync(opened);
                channel = opened;
            }

            return channel;
        }
        finally
        {
            connecting.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await CloseAsync();
        connecting.Dispose();
    }

    private static Task<IConnection> OpenAsync(string url) =>
        new ConnectionFactory { Uri = new Uri(url), AutomaticRecoveryEnabled = false }.CreateConnectionAsync();

    private async Task CollectPlansAsync(IChannel opened)
    {
        if (planQueue is null)
        {
            return;
        }

        // Durable, so that it keeps the plans published while the broker restarts; the broker deletes it once it is unused.
        await opened.ExchangeDeclareAsync($"{prefix}.plans", ExchangeType.Topic, durable: true);
        await opened.QueueDeclareAsync(
            planQueue, durable: true, exclusive: false, autoDelete: false, new Dictionary<string, object?> { ["x-expires"] = 300_000 });
        await opened.QueueBindAsync(planQueue, $"{prefix}.plans", "#");
        var consumer = new AsyncEventingBasicConsumer(opened);
        consumer.ReceivedAsync += (_, message) =>
        {
            plans.Enqueue(new PlanMessage(message.RoutingKey, message.Body.ToArray(), message.BasicProperties, Stopwatch.GetTimestamp()));
            return Task.CompletedTask;
        };
        await opened.BasicConsumeAsync(planQueue, autoAck: true, consumer);
    }

    private async Task CloseAsync()
    {
        if (connection is not null)
        {
            await connection.AbortAsync(TimeSpan.FromSeconds(2));
            await connection.DisposeAsync();
            connection = null;
        }
    }
}
