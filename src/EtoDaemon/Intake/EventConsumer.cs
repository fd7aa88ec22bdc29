using MassTransit;
using MassTransit.Middleware.Rescue;
using MassTransit.Transports;

namespace EtoDaemon.Intake;

/// <summary>
/// MassTransit acknowledges a message when this returns, which is after its commit. Through an outage it holds on to the
/// message. One that cannot be stored even as rejected goes to the error queue.
/// </summary>
internal sealed partial class EventConsumer(EventIntake intake, ILogger<EventConsumer> log) : IConsumer<RawMessage>
{
    private const int MostFaults = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    public async Task Consume(ConsumeContext<RawMessage> context)
    {
        for (var faults = 0; ;)
        {
            try
            {
                await ReceiveAsync(context);
                return;
            }
            catch (Exception error) when (!context.CancellationToken.IsCancellationRequested)
            {
                if (Retrier.IsLasting(error) && ++faults == MostFaults)
                {
                    await MoveToErrorQueueAsync(context.ReceiveContext, error);
                    return;
                }
            }

            await Task.Delay(Pause, context.CancellationToken);
        }
    }

    private Task<IReadOnlyList<Received>> ReceiveAsync(ConsumeContext<RawMessage> context)
    {
        var properties = context.ReceiveContext.GetPayload<RabbitMqBasicConsumeContext>().Properties;
        var message = BinaryMode.ToStructured(AttributeHeaders.OfAmqp(properties.Headers), properties.ContentType, context.Message.Body);
        var headers = context.ReceiveContext.TransportHeaders;
        var traced = headers.TryGetHeader("traceparent", out var trace) || headers.TryGetHeader("MT-Activity-Id", out trace);
        return intake.ReceiveAsync(message, traced ? trace as string : null, context.CancellationToken);
    }

    private async Task MoveToErrorQueueAsync(ReceiveContext message, Exception error)
    {
        await message.GetPayload<IErrorTransport>().Send(new RescueExceptionReceiveContext(message, error));
        Telemetry.EventsRejected.Add(1);
        LogMoved(LogText.Line(error.GetBaseException().Message));
    }

    [LoggerMessage(LogLevel.Error, "A message cannot be stored, and was moved to the intake's error queue: {Reason}")]
    private partial void LogMoved(string reason);
}
