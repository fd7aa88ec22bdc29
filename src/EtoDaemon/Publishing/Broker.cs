using System.Net.Security;
using EtoDaemon.Shared;
using RabbitMQ.Client;

namespace EtoDaemon.Publishing;

/// <summary>An open connection on which both exchanges have been declared. <paramref name="Lost"/> completes when it closes.</summary>
internal sealed record BrokerSession(IConnection Connection, Task<string> Lost);

/// <summary>Keeps the connection that plans are published on. Intake follows its comings and goings.</summary>
internal sealed class Broker(ServeSettings settings, ILogger<Broker> log) : BackgroundService
{
    /// <summary>
    /// Short, because RabbitMQ hands a frozen replica's unacknowledged events to another only after two or three of these.
    /// </summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(3);

    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private volatile TaskCompletionSource<BrokerSession> _session = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string EventsExchange { get; } = $"{settings.BrokerPrefix}.events";

    public string PlansExchange { get; } = $"{settings.BrokerPrefix}.plans";

    public string Queue { get; } = $"{settings.BrokerPrefix}.intake";

    public static ConnectionFactory Describe(Uri url)
    {
        var factory = new ConnectionFactory
        {
            Uri = url,
            AutomaticRecoveryEnabled = false,
            RequestedHeartbeat = Heartbeat,
            RequestedConnectionTimeout = Timeout,
            ContinuationTimeout = Timeout,
        };

        // By the letter of the AMQP URL format a trailing slash names the empty vhost, which nobody means.
        if (factory.VirtualHost.Length == 0)
        {
            factory.VirtualHost = "/";
        }

        // The client's own reading of amqps:// accepts a certificate made out to another host.
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;
        factory.Ssl.ServerName = factory.HostName;
        return factory;
    }

    /// <summary>Waits as long as RabbitMQ is away.</summary>
    public Task<BrokerSession> SessionAsync(CancellationToken cancellation) => _session.Task.WaitAsync(cancellation);

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var retry = new Retrier(log, $"The connection to RabbitMQ at {settings.RabbitMq.Authority}");
        return retry.RunAsync(() => HoldConnectionAsync(retry, stoppingToken), stoppingToken);
    }

    private async Task HoldConnectionAsync(Retrier retry, CancellationToken cancellation)
    {
        var connection = await Describe(settings.RabbitMq).CreateConnectionAsync("eto plans", cancellation);
        try
        {
            var lost = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
            connection.ConnectionShutdownAsync += (_, reason) => Task.FromResult(lost.TrySetResult(reason.ReplyText));
            await using (var channel = await connection.CreateChannelAsync(cancellationToken: cancellation))
            {
                await channel.ExchangeDeclareAsync(EventsExchange, ExchangeType.Topic, durable: true, cancellationToken: cancellation);
                await channel.ExchangeDeclareAsync(PlansExchange, ExchangeType.Topic, durable: true, cancellationToken: cancellation);
            }

            _session.SetResult(new BrokerSession(connection, lost.Task));
            retry.Succeeded();
            throw new IOException(await lost.Task.WaitAsync(cancellation));
        }
        finally
        {
            if (_session.Task.IsCompleted)
            {
                _session = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }

            await connection.AbortAsync(TimeSpan.FromSeconds(1));
            await connection.DisposeAsync();
        }
    }
}
