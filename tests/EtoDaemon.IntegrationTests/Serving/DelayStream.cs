using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>
/// A producer that keeps delaying one task by an hour, and sends each event until RabbitMQ confirms it.
/// The task's end then shows whether every event has counted exactly once.
/// </summary>
internal sealed class DelayStream : IAsyncDisposable
{
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(80);

    private readonly Sandbox _box;
    private readonly AmqpClient _amqp;
    private readonly Task _sending;
    private volatile bool _stopping;
    private volatile bool _abandoned;
    private volatile int _confirmed;

    public DelayStream(Sandbox box, AmqpClient amqp, Hall hall)
    {
        (_box, _amqp, Hall) = (box, amqp, hall);
        _sending = Task.Run(SendAsync);
    }

    public Hall Hall { get; }

    /// <summary>Waits until events that are sent from now on show in a published plan.</summary>
    public Task FlowsAsync()
    {
        var wanted = _confirmed + 3;
        return _amqp.WaitForPlanAsync(Hall.Shop, plan => Hall.Delay(plan) >= wanted);
    }

    /// <summary>Waits until RabbitMQ has confirmed some more events.</summary>
    public Task PilesUpAsync(int more = 10)
    {
        var wanted = _confirmed + more;
        return Eventually.TrueAsync(() => _confirmed >= wanted, "more events to be confirmed");
    }

    /// <summary>Ends the stream and checks what must hold after any fault.</summary>
    /// <param name="brokerFailed">The test's own subscription may then have lost plans, though never the newest.</param>
    public async Task FinishAsync(DaemonProcess daemon, bool brokerFailed = false)
    {
        _stopping = true;
        await _sending.WaitAsync(Eventually.Patience);
        await Eventually.TrueAsync(
            async () => await CountAsync("events", "type = 'eto.task.delayed'") >= _confirmed, "every confirmed event");
        await _box.SettleAsync(Hall.Shop);

        var newest = await daemon.WaitForPlanAsync(Hall.Shop, plan => Hall.Delay(plan) >= _confirmed);
        Assert.Equal(_confirmed, Hall.Delay(newest));
        Assert.Equal(_confirmed + 3, await CountAsync("events", "status = 'applied'"));
        Assert.Equal(newest.Version(), await CountAsync("plans", $"version BETWEEN 1 AND {newest.Version()}"));

        await _amqp.WaitForPlanAsync(Hall.Shop, plan => plan.Version() == newest.Version());
        var published = _amqp.Messages
            .Where(message => message.RoutingKey == $"plan.{Hall.Shop}")
            .GroupBy(message => message.Json.Version())
            .ToList();
        var versions = published.ConvertAll(copies => copies.Key);
        Assert.Equal(
            brokerFailed ? [.. versions.Order()] : Enumerable.Range(1, (int)newest.Version()).Select(version => (long)version), versions);
        foreach (var copies in published)
        {
            var stored = await daemon.Http.GetByteArrayAsync($"{Hall.Url}/plans/{copies.Key}");
            Assert.All(copies, copy => Assert.Equal(stored, copy.Body));
        }
    }

    public ValueTask DisposeAsync()
    {
        _stopping = _abandoned = true;
        return ValueTask.CompletedTask;
    }

    private Task<long> CountAsync(string table, string condition) =>
        _box.QueryAsync<long>($"SELECT count(*) FROM {table} WHERE shop = '{Hall.Shop}' AND {condition}");

    private async Task SendAsync()
    {
        await UntilConfirmedAsync(Hall.Running());
        while (!_stopping)
        {
            await UntilConfirmedAsync(Hall.Delayed($"delay-{_confirmed}", hours: _confirmed / 3600.0));
            _confirmed++;
            await Task.Delay(Gap);
        }
    }

    private Task UntilConfirmedAsync(string message) => Eventually.TrueAsync(
        async () =>
        {
            await (_abandoned ? Task.CompletedTask : _amqp.PublishAsync(message));
            return true;
        },
        "RabbitMQ to confirm an event");
}
