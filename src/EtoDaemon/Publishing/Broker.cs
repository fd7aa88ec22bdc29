using System.Net.Security;
using RabbitMQ.Client;

namespace EtoDaemon.Publishing;

/// <summary>An open connection on which both exchanges have been declared. <paramref name="Lost"/> completes when it closes.</summary>
internal sealed record BrokerSession(IConnection Connection, Task<string> Lost);

/// <summary>Keeps the connection that plans are published on. Intake follows its comings and goings.</summary>
internal sealed partial class Broker(ServeSettings settings, ILogger<Broker> log) : BackgroundService
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private volatile TaskCompletionSource<BrokerSession> _session = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile TaskCompletionSource? _blocked;

    /// <summary>RabbitMQ has stopped reading this connection. It says so only once something has been published under its alarm.</summary>
    public bool IsBlocked => _blocked is not null;

    public string EventsExchange { get; } = $"{settings.BrokerPrefix}.events";

    public string PlansExchange { get; } = $"{settings.BrokerPrefix}.plans";

    public string Queue { get; } = $"{settings.BrokerPrefix}.intake";

    public static ConnectionFactory Describe(Uri url)
    {
        var factory = new ConnectionFactory
        {
            Uri = url,
            AutomaticRecoveryEnabled = false,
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

    /// <summary>Also waits while RabbitMQ blocks publishers, when it would not even open a channel.</summary>
    public async Task<BrokerSession> UnblockedSessionAsync(CancellationToken cancellation)
    {
        await (_blocked?.Task ?? Task.CompletedTask).WaitAsync(cancellation);
        return await SessionAsync(cancellation);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var retry = new Retrier(log, $"The connection to RabbitMQ at {settings.RabbitMq.Authority}");
        return retry.RunAsync(() => HoldConnectionAsync(retry, stoppingToken), stoppingToken);
    }

    private async Task HoldConnectionAsync(Retrier retry, CancellationToken cancellation)
    {
        var factory = Describe(settings.RabbitMq);
        factory.RequestedHeartbeat = settings.Heartbeat;
        var connection = await factory.CreateConnectionAsync("eto plans", cancellation);
        try
        {
            var lost = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
            connection.ConnectionShutdownAsync += (_, reason) => Task.FromResult(lost.TrySetResult(reason.ReplyText));
            connection.ConnectionBlockedAsync += (_, alarm) => Block(alarm.Reason);
            connection.ConnectionUnblockedAsync += (_, _) => Unblock();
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

            Interlocked.Exchange(ref _blocked, null)?.SetResult();
            await connection.AbortAsync(TimeSpan.FromSeconds(1));
            await connection.DisposeAsync();
        }
    }

    private Task Block(string reason)
    {
        _blocked ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
        LogBlocked(LogText.Line(reason));
        return Task.CompletedTask;
    }

    private Task Unblock()
    {
        Interlocked.Exchange(ref _blocked, null)?.SetResult();
        LogUnblocked();
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "RabbitMQ blocks publishers: {Reason}. Plans wait in the database, and HTTP serves them")]
    private partial void LogBlocked(string reason);

    [LoggerMessage(LogLevel.Information, "RabbitMQ takes publications again")]
    private partial void LogUnblocked();
}
