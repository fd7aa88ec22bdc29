using System.Security.Authentication;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace EtoDaemon.Cli.Importing;

/// <summary>Publishes an import and waits until the broker has it safely in a queue.</summary>
internal static class BrokerImport
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static async Task<int> SendAsync(ConnectionFactory broker, string prefix, ImportBatch batch, CancellationToken cancellation)
    {
        var exchange = $"{prefix}.events";
        var address = $"{broker.HostName}:{broker.Endpoint.Port}";
        try
        {
            await using var connection = await broker.CreateConnectionAsync("eto import", cancellation);
            await using var channel = await connection.CreateChannelAsync(
                new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), cancellation);
            connection.ConnectionBlockedAsync += (_, alarm) =>
            {
                CommandLine.Warn($"RabbitMQ at {address} blocks publishers ({alarm.Reason}); the import waits");
                return Task.CompletedTask;
            };

            // Nothing is declared, not even passively, so permission to write to the exchange is enough.
            foreach (var message in batch.Messages())
            {
                using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
                patience.CancelAfter(Patience);
                var properties = new BasicProperties { Persistent = true, ContentType = "application/cloudevents-batch+json" };
                await channel.BasicPublishAsync(exchange, $"import.{batch.Shop}", mandatory: true, properties, message, patience.Token);
            }
        }
        catch (Exception error) when (error is RabbitMQClientException or IOException or TimeoutException)
        {
            return CommandLine.Fail($"RabbitMQ at {address} {Explain(error, exchange)}");
        }

        Console.WriteLine($"Sent {batch.Description} to {exchange} at {address}.");
        if (batch.CouldRevise)
        {
            Console.WriteLine("An order that the daemon already has stays as it is. To make it what the file says, add --revise.");
        }

        return CommandLine.Success;
    }

    private static string Explain(Exception error, string exchange) => error switch
    {
        PublishException { IsReturn: true } or OperationInterruptedException { ShutdownReason.ReplyCode: Constants.NotFound } =>
            $"has no daemon's queue on {exchange}, so nothing was imported; start eto serve first",
        PublishException => "refused the message; running the import again is harmless",
        OperationInterruptedException { ShutdownReason.ReplyCode: Constants.AccessRefused } =>
            $"does not let this user write to {exchange}, so nothing was imported",
        OperationInterruptedException { ShutdownReason: { ReplyCode: Constants.PreconditionFailed } reason } =>
            $"refused a message for its size ({reason.ReplyText}); raise its max_message_size, or import with --url",
        AuthenticationFailureException => "refused the user or the password",
        AuthenticationException => $"has a certificate that cannot be trusted: {error.Message}",
        OperationInterruptedException { ShutdownReason: { } reason } => $"closed the connection: {reason.ReplyText}",
        { InnerException: { } cause } => Explain(cause, exchange),
        _ => $"cannot be reached: {error.Message}",
    };
}
