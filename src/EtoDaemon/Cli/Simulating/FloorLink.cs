using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace EtoDaemon.Cli.Simulating;

/// <summary>One shop's events out and plans in, as any outside system would do it. It lasts as long as its connection.</summary>
internal sealed class FloorLink(IChannel channel, string eventsExchange, string shop, ChannelReader<byte[]> plans)
{
    private static readonly TimeSpan ConfirmPatience = TimeSpan.FromSeconds(30);

    private long _version;

    public string Shop => shop;

    public static async Task<FloorLink> OpenAsync(IConnection connection, string prefix, string shop, CancellationToken cancellation)
    {
        var channel = await connection.CreateChannelAsync(
            new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), cancellation);

        // Each plan is whole, so old ones may be dropped.
        var plans = Channel.CreateBounded<byte[]>(new BoundedChannelOptions(16) { FullMode = BoundedChannelFullMode.DropOldest });
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, delivery) => Task.FromResult(plans.Writer.TryWrite(delivery.Body.ToArray()));
        channel.ChannelShutdownAsync += (_, reason) => Task.FromResult(plans.Writer.TryComplete(new IOException(reason.ReplyText)));

        var queue = await channel.QueueDeclareAsync(cancellationToken: cancellation);
        await channel.QueueBindAsync(queue.QueueName, $"{prefix}.plans", $"plan.{shop}", cancellationToken: cancellation);
        await channel.BasicConsumeAsync(queue.QueueName, autoAck: true, consumer, cancellation);
        return new FloorLink(channel, $"{prefix}.events", shop, plans.Reader);
    }

    /// <summary>Returns once the broker has the events safely in the daemon's queue.</summary>
    public async Task SendAsync(IReadOnlyList<ShopEvent> events)
    {
        // Not cut short by a stop, so that what was printed was sent.
        using var patience = new CancellationTokenSource(ConfirmPatience);
        var properties = new BasicProperties { Persistent = true, ContentType = "application/cloudevents-batch+json" };
        await channel.BasicPublishAsync(
            eventsExchange,
            $"floor.{shop}",
            mandatory: true,
            properties,
            EventWriter.ToBytes(events),
            patience.Token);
    }

    /// <summary>The first new plan that is accepted, or null where none comes in time.</summary>
    public async Task<Plan?> ReceiveAsync(TimeSpan patience, Func<Plan, bool> accept, CancellationToken cancellation)
    {
        using var wait = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        wait.CancelAfter(patience);
        try
        {
            while (await plans.WaitToReadAsync(wait.Token))
            {
                // Plans are delivered at least once.
                if (plans.TryRead(out var bytes) && PlanJson.Read(bytes) is var plan && plan.Version > _version)
                {
                    _version = plan.Version;
                    if (accept(plan))
                    {
                        return plan;
                    }
                }
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The time is up.
        }

        return null;
    }
}
