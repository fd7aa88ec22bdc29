using EtoDaemon.Publishing;
using MassTransit;

namespace EtoDaemon.Intake;

/// <summary>
/// Runs MassTransit while RabbitMQ is there. Each return of the broker gets a new bus at once;
/// left to itself, MassTransit would wait up to half a minute before it looked again.
/// </summary>
internal sealed class IntakeBus(
    ServeSettings settings, Broker broker, EventConsumer consumer, Readiness readiness, ILoggerFactory logs, ILogger<IntakeBus> log)
    : BackgroundService
{
    // Also the most messages that can share one commit.
    private const int Prefetch = 256;

    // RabbitMQ 4 drops a message after 20 deliveries by default. Its -1 for "never" means "at once" to RabbitMQ 3.
    private const int DeliveryLimit = 1_000_000_000;

    // The most that any RabbitMQ accepts. A message over the client's limit would break the connection at each delivery, for ever.
    private const uint LargestMessage = 512 * 1024 * 1024;

    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(3);

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var retry = new Retrier(log, $"Consuming from {broker.Queue}");
        return retry.RunAsync(() => ConsumeAsync(retry, stoppingToken), stoppingToken);
    }

    private async Task ConsumeAsync(Retrier retry, CancellationToken cancellation)
    {
        var watch = new EndpointWatch();
        await using var services = new ServiceCollection()
            .AddSingleton(logs)
            .AddLogging()
            .AddMassTransit(transit =>
            {
                transit.DisableUsageTelemetry();
                transit.UsingRabbitMq((_, bus) => Configure(bus, watch));
            })
            .BuildServiceProvider();
        var control = services.GetRequiredService<IBusControl>();
        var session = await broker.SessionAsync(cancellation);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(StartTimeout);
        var started = control.StartAsync(patience.Token);
        try
        {
            var ended = Task.WhenAny(session.Lost, watch.Ended).Unwrap();
            if (await Task.WhenAny(started, ended) == started)
            {
                await started;
                readiness.RabbitMq = true;
                retry.Succeeded();
            }

            throw new IOException(await ended.WaitAsync(cancellation));
        }
        finally
        {
            readiness.RabbitMq = false;
            await patience.CancelAsync();
            await StopAsync(control, started)
                .WaitAsync(StopTimeout, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task StopAsync(IBusControl control, Task started)
    {
        await started.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await control.StopAsync(TimeSpan.FromSeconds(1));
    }

    private void Configure(IRabbitMqBusFactoryConfigurator bus, EndpointWatch watch)
    {
        var server = Broker.Describe(settings.RabbitMq);
        bus.Host(server.HostName, (ushort)server.Endpoint.Port, server.VirtualHost, "eto intake", host =>
        {
            host.Username(server.UserName);
            host.Password(server.Password);
            host.Heartbeat(settings.Heartbeat);
            host.RequestedConnectionTimeout(Broker.Timeout);
            host.MaxMessageSize(LargestMessage);
            host.OnRefreshConnectionFactory = factory =>
            {
                // MassTransit's own TLS settings accept certificate errors.
                factory.Ssl = server.Ssl;
                return Task.CompletedTask;
            };
        });
        bus.ReceiveEndpoint(broker.Queue, endpoint =>
        {
            endpoint.SetQuorumQueue();
            endpoint.SetQueueArgument("x-delivery-limit", DeliveryLimit);
            endpoint.PrefetchCount = Prefetch;
            endpoint.ConfigureConsumeTopology = false;
            endpoint.Bind(broker.EventsExchange, exchange =>
            {
                exchange.ExchangeType = RabbitMQ.Client.ExchangeType.Topic;
                exchange.RoutingKey = "#";
            });

            var raw = new RawMessageDeserializer();
            endpoint.ClearSerialization();
            endpoint.AddSerializer(raw);
            endpoint.AddDeserializer(raw, isDefault: true);

            // Whatever the consumer has neither stored nor moved, as at a stop, goes back to the queue.
            endpoint.PublishFaults = false;
            endpoint.RethrowFaultedMessages();
            endpoint.ThrowOnSkippedMessages();
            endpoint.ConnectReceiveEndpointObserver(watch);
            endpoint.Instance(consumer);
        });
    }

    private sealed class EndpointWatch : IReceiveEndpointObserver
    {
        private readonly TaskCompletionSource<string> _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> Ended => _ended.Task;

        public Task Ready(ReceiveEndpointReady ready) => Task.CompletedTask;

        public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

        public Task Completed(ReceiveEndpointCompleted completed) =>
            Task.FromResult(_ended.TrySetResult("RabbitMQ ended the subscription."));

        public Task Faulted(ReceiveEndpointFaulted faulted) =>
            Task.FromResult(_ended.TrySetResult(faulted.Exception?.GetBaseException().Message ?? "The subscription failed."));
    }
}
