using EtoDaemon.Shared;
using MassTransit;

namespace EtoDaemon.Intake;

/// <summary>
/// MassTransit acknowledges a message when this returns, which is after its commit. Through an outage it holds on to the
/// message.
/// </summary>
internal sealed class EventConsumer(EventIntake intake) : IConsumer<RawMessage>
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    public async Task Consume(ConsumeContext<RawMessage> context)
    {
        var headers = context.ReceiveContext.TransportHeaders;
        var traced = headers.TryGetHeader("traceparent", out var trace) || headers.TryGetHeader("MT-Activity-Id", out trace);
        while (true)
        {
            try
            {
                await intake.ReceiveAsync(context.Message.Body, traced ? trace as string : null, context.CancellationToken);
                return;
            }
            catch (Exception error) when (Retrier.IsOutage(error))
            {
                await Task.Delay(Pause, context.CancellationToken);
            }
        }
    }
}
