using System.Net;
using System.Text.RegularExpressions;
using EtoDaemon.Testing;
using RabbitMQ.Client.Exceptions;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>Servers that the tests of one class stop and freeze in turn.</summary>
public sealed class FragileServers : IAsyncLifetime
{
    internal PrivateServers Own { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Own = await PrivateServers.StartNewAsync();

    public ValueTask DisposeAsync() => Own.DisposeAsync();
}

public sealed class FaultTests(FragileServers fixture) : IClassFixture<FragileServers>, IAsyncLifetime
{
    private readonly PrivateServers _servers = fixture.Own;
    private readonly Hall _hall = new();
    private Sandbox _box = null!;
    private DaemonProcess _daemon = null!;
    private AmqpClient _amqp = null!;

    public async ValueTask InitializeAsync()
    {
        _box = await Sandbox.CreateAsync(_servers.Addresses);
        _daemon = _box.NewDaemon(DaemonCalls.Quick);
        _amqp = await _box.ConnectAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _servers.StartAsync();
        await _box.DisposeAsync();
    }

    [Fact]
    public async Task Nothing_is_lost_or_doubled_when_the_daemon_is_killed_again_and_again()
    {
        await using var stream = await FlowingStreamAsync();
        for (var round = 0; round < 3; round++)
        {
            await stream.PilesUpAsync(1 + round);
            await _daemon.RestartAsync();
        }

        await stream.FlowsAsync();
        await stream.FinishAsync(_daemon);
    }

    [Fact]
    public async Task A_plan_that_was_committed_but_not_published_is_published_after_a_kill()
    {
        await using var stream = await FlowingStreamAsync();
        var quiet = new Hall();
        await _daemon.SendAsync(quiet.Running());
        await _servers.StopAsync(Server.RabbitMq);

        await _daemon.SendAsync(quiet.Delayed("d1"));
        await _daemon.SendAsync(quiet.Delayed("d2"));
        Assert.Equal(
            2,
            await _box.QueryAsync<long>($"SELECT count(*) FROM outbox WHERE shop = '{quiet.Shop}' AND version > 1 AND sent_at IS NULL"));
        await _daemon.KillAsync();
        await _servers.StartAsync(Server.RabbitMq);
        await _daemon.StartAsync();

        await _amqp.WaitForPlanAsync(quiet.Shop, plan => quiet.Delay(plan) == 2);
        Assert.Equal([2, 3], _amqp.PlansOf(quiet.Shop).Select(plan => plan.Version()).Where(version => version > 1));
        await stream.FlowsAsync();
        await stream.FinishAsync(_daemon, brokerFailed: true);
    }

    [Fact]
    public async Task Events_wait_out_a_restart_a_crash_and_a_freeze_of_PostgreSQL_and_none_goes_to_an_error_queue()
    {
        await using var stream = await FlowingStreamAsync();
        await _daemon.WaitForPlanAsync(_hall.Shop);

        await _servers.StopAsync(Server.Postgres);
        await stream.PilesUpAsync(25);
        Assert.NotNull(_hall.Delay(await _daemon.GetJsonAsync($"{_hall.Url}/plan")));
        await _daemon.Http.GetAsync($"{_hall.Url}/events").ProblemAsync(HttpStatusCode.ServiceUnavailable);
        await _servers.StartAsync(Server.Postgres);
        await stream.FlowsAsync();

        await _servers.KillAsync(Server.Postgres);
        await _servers.StartAsync(Server.Postgres);
        await stream.FlowsAsync();

        await _servers.FreezeAsync(Server.Postgres);
        await UntilNotReadyAsync();
        await _servers.ThawAsync(Server.Postgres);
        await stream.FlowsAsync();

        await stream.FinishAsync(_daemon);
        var channel = await _amqp.ChannelAsync();
        await Assert.ThrowsAsync<OperationInterruptedException>(() => channel.QueueDeclarePassiveAsync($"{_box.Prefix}.intake_error"));
    }

    [Fact]
    public async Task The_daemon_carries_on_after_RabbitMQ_restarts_and_after_it_freezes()
    {
        await using var stream = await FlowingStreamAsync();

        await _servers.RestartAsync(Server.RabbitMq);
        await stream.FlowsAsync();

        await _servers.FreezeAsync(Server.RabbitMq);
        await UntilNotReadyAsync();
        await _servers.ThawAsync(Server.RabbitMq);
        await stream.FlowsAsync();

        await stream.FinishAsync(_daemon, brokerFailed: true);
    }

    [Fact]
    public async Task A_daemon_that_starts_before_either_server_waits_for_them()
    {
        await _servers.StopAsync();
        _daemon.Launch();
        await _daemon.WaitForLogAsync("Preparing the database");
        await _daemon.WaitForLogAsync("The connection to RabbitMQ");
        await UntilNotReadyAsync();

        await _servers.StartAsync();
        await _daemon.WaitUntilReadyAsync();

        await using var stream = new DelayStream(_box, _amqp, _hall);
        await stream.FlowsAsync();
        await stream.FinishAsync(_daemon);
    }

    [Fact]
    public async Task Kubernetes_keeps_sending_displays_to_the_replicas_that_have_the_last_plan_while_both_servers_are_away()
    {
        var manifest = await File.ReadAllTextAsync(Repository.PathOf("deploy/kubernetes/eto.yaml"));
        var probe = Regex.Match(manifest, @"readinessProbe:\s+httpGet: \{path: (\S+),").Groups[1].Value;
        await _daemon.StartAsync();
        await _daemon.SendAsync(Hall.Array(_hall.Configured(), _hall.Placed(), _hall.Started(), _hall.Delayed("d")));

        // Nobody asks this replica for the plan before the outage.
        var second = await _box.StartDaemonAsync(DaemonCalls.Quick);
        await Eventually.GetAsync(() => second.GetJsonAsync(probe), _ => true, "the probe to pass");
        await _servers.StopAsync();
        var newcomer = _box.NewDaemon(DaemonCalls.Quick);
        newcomer.Launch();
        await UntilNotReadyAsync();

        foreach (var replica in new[] { _daemon, second })
        {
            Assert.Equal("serving", (await replica.GetJsonAsync(probe)).Text("status"));
            Assert.Contains("<html", await replica.Http.GetStringAsync($"/display/{_hall.Shop}"));
            Assert.Equal(1, _hall.Delay(await replica.GetJsonAsync($"{_hall.Url}/plan")));
            await using var display = await Listener.OpenAsync(replica, _hall);
            Assert.Equal(1, _hall.Delay((await display.NextAsync("message")).Data));
            await display.NextAsync("heartbeat", beat => !(bool)beat["current"]!);
        }

        await newcomer.WaitForLogAsync("Listening on");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await newcomer.Http.GetAsync(probe)).StatusCode);
    }

    [Fact]
    public async Task SIGTERM_ends_the_daemon_cleanly_even_while_both_servers_are_frozen()
    {
        await using var stream = await FlowingStreamAsync();
        await using var listener = await Listener.OpenAsync(_daemon, _hall);
        Assert.Equal(0, await _daemon.TerminateAsync());

        await _daemon.StartAsync();
        await stream.FlowsAsync();
        await _servers.FreezeAsync();
        try
        {
            Assert.Equal(0, await _daemon.TerminateAsync());
        }
        finally
        {
            await _servers.ThawAsync();
        }

        await _daemon.StartAsync();
        await stream.FlowsAsync();
        await stream.FinishAsync(_daemon);
        Assert.DoesNotMatch(" (ERR|FTL) |Unhandled", _daemon.Log);
    }

    [Fact]
    public async Task One_shops_failure_stops_no_other_and_it_recovers_by_itself()
    {
        await using var stream = await FlowingStreamAsync();
        var failing = new Hall();
        await _daemon.SendAsync(failing.Running());
        await _box.ExecuteAsync($"ALTER TABLE plans ADD CONSTRAINT fault CHECK (shop <> '{failing.Shop}') NOT VALID");

        await _amqp.PublishAsync(failing.Delayed("d"));
        await _daemon.WaitForLogAsync($"Planning {failing.Shop} failed");
        await stream.FlowsAsync();
        await _daemon.WaitForEventsAsync($"{failing.Url}/events?status=stored", 1);

        await _box.ExecuteAsync("ALTER TABLE plans DROP CONSTRAINT fault");
        Assert.Equal(2, (await _amqp.WaitForPlanAsync(failing.Shop, plan => failing.Delay(plan) == 1)).Version());
        await stream.FinishAsync(_daemon);
    }

    private async Task<DelayStream> FlowingStreamAsync()
    {
        await _daemon.StartAsync();
        var stream = new DelayStream(_box, _amqp, _hall);
        await stream.FlowsAsync();
        return stream;
    }

    private Task UntilNotReadyAsync() => Eventually.TrueAsync(
        async () =>
        {
            using var response = await _daemon.Http.GetAsync("/health/ready");
            return response.StatusCode == HttpStatusCode.ServiceUnavailable;
        },
        "the daemon to say that it is not ready");
}
