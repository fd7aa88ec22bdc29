using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Brokers;

/// <summary>A RabbitMQ whose limits, alarms and users the tests of the collection change in turn.</summary>
public sealed class OwnBroker : IAsyncLifetime
{
    internal PrivateServers Own { get; private set; } = null!;

    internal Task<Sandbox> NewSandboxAsync() => Sandbox.CreateAsync(Servers.Shared with { RabbitMq = Own.Addresses.RabbitMq });

    /// <summary>Adds a user with RabbitMQ's three patterns of permission, and returns its URL.</summary>
    internal async Task<string> AddUserAsync(string name, string configure, string write, string read)
    {
        var password = Guid.NewGuid().ToString("N");
        await Own.ControlRabbitMqAsync("add_user", name, password);
        await Own.ControlRabbitMqAsync("set_permissions", name, configure, write, read);
        return $"amqp://{name}:{password}@{new Uri(Own.Addresses.RabbitMq).Authority}";
    }

    /// <summary>It holds for channels that are opened from now on, until the result is disposed.</summary>
    internal Task<IAsyncDisposable> LimitMessagesAsync(int bytes) => ChangeAsync(
        ["eval", $"application:set_env(rabbit, max_message_size, {bytes})."],
        ["eval", "application:set_env(rabbit, max_message_size, 134217728)."]);

    internal Task<IAsyncDisposable> RaiseMemoryAlarmAsync() =>
        ChangeAsync(["set_vm_memory_high_watermark", "0"], ["set_vm_memory_high_watermark", "0.4"]);

    /// <summary>The queue neither takes nor refuses anything, like one that has lost its quorum.</summary>
    internal Task<IAsyncDisposable> SuspendQueueAsync(string queue)
    {
        var find = $"""{"{ok, Q}"} = rabbit_amqqueue:lookup(rabbit_misc:r(<<"/">>, queue, <<"{queue}">>))""";
        return ChangeAsync(
            ["eval", $"{find}, sys:suspend(amqqueue:get_pid(Q))."], ["eval", $"{find}, sys:resume(amqqueue:get_pid(Q))."]);
    }

    public async ValueTask InitializeAsync() => Own = await PrivateServers.StartNewAsync(Server.RabbitMq);

    public ValueTask DisposeAsync() => Own.DisposeAsync();

    private async Task<IAsyncDisposable> ChangeAsync(string[] change, string[] undo)
    {
        await Own.ControlRabbitMqAsync(change);
        return new Undo(Own, undo);
    }

    private sealed class Undo(PrivateServers servers, string[] command) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync() => await servers.ControlRabbitMqAsync(command);
    }
}

[CollectionDefinition(nameof(OwnBroker))]
public sealed class OnOwnBroker : ICollectionFixture<OwnBroker>;
