using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace EtoDaemon.Publishing;

internal enum AnswerKind
{
    Confirmed,
    Refused,
    TooLarge,
    Unconfirmed,
}

/// <summary>What the broker said about one message, in its own words where it gave any.</summary>
internal sealed record Answer(AnswerKind Kind, string? Reason = null);

/// <summary>A channel for one shop's plans. It is the shop's own, since the broker closes it on a message that is too large.</summary>
internal sealed class PlanChannel(Broker broker) : IAsyncDisposable
{
    private static readonly TimeSpan UsualConfirmation = TimeSpan.FromMilliseconds(100);

    private IChannel? _channel;

    /// <summary>Waits as long as RabbitMQ is away or blocks publishers.</summary>
    public async Task<IChannel> OpenAsync(CancellationToken cancellation)
    {
        if (_channel is not { IsOpen: true })
        {
            await DisposeAsync();
            var session = await broker.UnblockedSessionAsync(cancellation);
            _channel = await session.Connection.CreateChannelAsync(new CreateChannelOptions(true, true), cancellation);
            await _channel.ExchangeDeclareAsync(broker.PlansExchange, ExchangeType.Topic, durable: true, cancellationToken: cancellation);
        }

        return _channel;
    }

    /// <summary>Throws where the trouble is not this message's, and so would meet the next one too.</summary>
    /// <param name="hurry">Gives slow queues hardly any time to confirm.</param>
    public async Task<Answer> PublishAsync(PlanMessage message, bool hurry, CancellationToken cancellation)
    {
        var channel = await OpenAsync(cancellation);
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var confirmed = channel.BasicPublishAsync(
            broker.PlansExchange, message.RoutingKey, mandatory: false, message.Properties, message.Body, abandon.Token).AsTask();
        try
        {
            if (!await EndsWithinAsync(confirmed, UsualConfirmation))
            {
                await WaitUntilRoutedAsync(channel, cancellation);
                if (!await EndsWithinAsync(confirmed, hurry ? UsualConfirmation : Broker.Timeout))
                {
                    // The broker would stop reading the connection once a channel had many messages unconfirmed.
                    await abandon.CancelAsync();
                    await DisposeAsync();
                    return new Answer(AnswerKind.Unconfirmed);
                }
            }

            await confirmed;
            return new Answer(AnswerKind.Confirmed);
        }
        catch (PublishException)
        {
            return new Answer(AnswerKind.Refused);
        }
        catch (Exception) when (channel.CloseReason is { ReplyCode: Constants.PreconditionFailed } reason)
        {
            // Size is the only precondition that these messages can fail.
            return new Answer(AnswerKind.TooLarge, reason.ReplyText);
        }
        catch (Exception) when (message.Delivery == Delivery.Oversize && channel.CloseReason is { ReplyCode: Constants.AccessRefused })
        {
            // A topic permission may admit plans and no notices.
            return new Answer(AnswerKind.Refused);
        }
        finally
        {
            await abandon.CancelAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_channel is { } channel)
        {
            _channel = null;
            await channel.DisposeAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task<bool> EndsWithinAsync(Task task, TimeSpan patience)
    {
        await task.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }

    /// <summary>
    /// A channel answers in order, so this reply comes once the message is routed. That tells a silent queue from a broker that is
    /// blocked or far away, for which sending again would only pile up repeats. Heartbeats end the wait for one that is gone.
    /// </summary>
    private async Task WaitUntilRoutedAsync(IChannel channel, CancellationToken cancellation)
    {
        channel.ContinuationTimeout = TimeSpan.FromDays(1);
        try
        {
            await channel.ExchangeDeclareAsync(broker.PlansExchange, ExchangeType.Topic, durable: true, cancellationToken: cancellation);
        }
        finally
        {
            channel.ContinuationTimeout = Broker.Timeout;
        }
    }
}
