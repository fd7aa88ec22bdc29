using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.IntegrationTests.Operations;
using EtoDaemon.IntegrationTests.Serving;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Brokers;

[Collection(nameof(OwnBroker))]
public sealed class DeliveryTests(OwnBroker broker) : IAsyncLifetime
{
    private readonly Hall _hall = new();
    private Sandbox _box = null!;
    private DaemonProcess _daemon = null!;
    private AmqpClient _healthy = null!;

    public async ValueTask InitializeAsync()
    {
        _box = await broker.NewSandboxAsync();

        // Without a search, each message makes exactly one version.
        _daemon = _box.NewDaemon(("Eto__Clock", "events"), ("Eto__SearchSeconds", "0"));
        _healthy = await _box.ConnectAsync();
    }

    public ValueTask DisposeAsync() => _box.DisposeAsync();

    [Theory]
    [InlineData("classic")]
    [InlineData("quorum")]
    public async Task A_full_queue_holds_back_nobody_and_gets_the_newest_plan_once_it_has_room(string queueType)
    {
        var full = await SubscribeAsync(new() { ["x-queue-type"] = queueType, ["x-max-length"] = 1, ["x-overflow"] = "reject-publish" });
        await _daemon.StartAsync();

        await MakeVersionsAsync(1, 8);

        await _healthy.WaitForPlanAsync(_hall.Shop, plan => plan.Version() == 8);
        await WaitForDeliveriesAsync(deliveries => deliveries is ["sent", .., "refused", "refused", "refused"] and { Count: 8 });
        await _daemon.WaitForLogAsync($"{_hall.Shop} v8 was refused by a subscriber's queue");
        await _daemon.WaitForMetricAsync("eto_delivery_faults_total", "delivery=\"refused\"", count => count >= 3);
        await _daemon.WaitForMetricAsync("eto_plan_unsent_age_seconds", _hall.Shop, age => age >= 1);
        Assert.Equal("refused", Assert.Single((await _daemon.GetJsonAsync("/api/shops")).Items()).Text("delivery"));

        var channel = await _healthy.ChannelAsync();
        await channel.QueuePurgeAsync(full);
        await _box.SettleAsync(_hall.Shop);
        Assert.Equal(8, JsonNode.Parse((await channel.BasicGetAsync(full, autoAck: true))!.Body.Span)!.Version());
        await _daemon.WaitForMetricAsync("eto_plan_unsent_age_seconds", _hall.Shop, age => age == 0);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], Received().Distinct());
        Assert.InRange(Received().Count, 9, 11);
    }

    [Fact]
    public async Task A_queue_that_never_answers_holds_back_nobody()
    {
        var silent = await SubscribeAsync([]);
        await _daemon.StartAsync();
        await using var suspended = await broker.SuspendQueueAsync(silent);

        await MakeVersionsAsync(1, 15);

        // At the full patience for each version, this wait would time out.
        await _healthy.WaitForPlanAsync(_hall.Shop, plan => plan.Version() == 15);
        Assert.Equal(Enumerable.Range(1, 15).Select(version => (long)version), Received().Distinct());
        Assert.InRange(Received().Count, 15, 16);
        await WaitForDeliveriesAsync(deliveries => deliveries.Take(14).All("unconfirmed".Equals));
        await _daemon.WaitForLogAsync($"{_hall.Shop} v1 was not confirmed");
    }

    [Fact]
    public async Task A_plan_over_the_brokers_limit_goes_without_its_changes_or_as_a_notice_and_later_plans_follow()
    {
        await using var limit = await broker.LimitMessagesAsync(50_000);
        await _daemon.StartAsync();

        await _daemon.SendAsync(_hall.Running());
        await _daemon.SendAsync(LongOrder("L", tasks: 600));
        await _daemon.SendAsync(Cancelled("L"));
        await _daemon.SendAsync(_hall.Delayed("d", hours: 1));

        await _healthy.WaitForPlanAsync(_hall.Shop, plan => plan.Version() == 4);
        await WaitForDeliveriesAsync(deliveries => deliveries is ["sent", "oversize", "changes-omitted", "sent"]);
        var messages = _healthy.Messages;
        Assert.Equal(["plan", "oversize", "plan", "plan"], messages.Select(message => message.RoutingKey.Split('.')[0]));
        Assert.Equal([1, 2, 3, 4], messages.Select(message => message.Json.Version()));

        var whole = (await _daemon.GetJsonAsync($"{_hall.Url}/plans/3")).AsObject();
        Assert.True(whole.Items("changes").Count >= 600);
        whole.Remove("changes");
        whole["changesOmitted"] = true;
        Assert.True(JsonNode.DeepEquals(whole, messages[2].Json));
        Spec.AssertValid(Spec.Plan, messages[2].Json);
        Assert.Equal(2, PlanJson.Read(messages[2].Body).Tasks.Count);

        var bytes = (await _daemon.Http.GetByteArrayAsync($"{_hall.Url}/plans/2")).Length;
        Assert.Equal($"oversize.{_hall.Shop}", messages[1].RoutingKey);
        Assert.Equal($$"""{"shop":"{{_hall.Shop}}","version":2,"bytes":{{bytes}}}""", messages[1].Json.ToJsonString());
        Spec.AssertValid(Spec.AsyncApi["channels"]!["oversize"]!["messages"]!["oversize"]!["payload"]!, messages[1].Json);

        await _daemon.WaitForLogAsync($"{_hall.Shop} v2 is too large for RabbitMQ");
        await _daemon.WaitForMetricAsync("eto_delivery_faults_total", "delivery=\"changes-omitted\"", count => count == 1);
        await _daemon.WaitForMetricAsync("eto_delivery_faults_total", "delivery=\"oversize\"", count => count == 1);
        await _daemon.WaitForMetricAsync("eto_publish_failures_total", _hall.Shop, count => count == 0);
    }

    [Fact]
    public async Task A_notice_that_the_daemon_may_not_send_holds_back_no_newer_plan()
    {
        _daemon.Settings["ConnectionStrings__RabbitMq"] = await broker.AddUserAsync(_box.Prefix, ".*", ".*", ".*");
        await broker.Own.ControlRabbitMqAsync("set_topic_permissions", _box.Prefix, $"{_box.Prefix}.plans", @"^plan\.", ".*");
        await using var limit = await broker.LimitMessagesAsync(50_000);
        await _daemon.StartAsync();

        await _daemon.SendAsync(Hall.Array(_hall.Configured(), LongOrder("L", tasks: 600)));
        await _daemon.SendAsync(Cancelled("L"));

        await _healthy.WaitForPlanAsync(_hall.Shop, plan => plan.Version() == 2);
        await WaitForDeliveriesAsync(deliveries => deliveries is ["refused", not "pending"]);
    }

    [Fact]
    public async Task A_blocking_broker_is_shown_and_afterwards_every_plan_goes_out_once_but_a_damaged_one()
    {
        await _daemon.StartAsync();
        await MakeVersionsAsync(1, 1);
        await _box.SettleAsync(_hall.Shop);

        await using (await broker.RaiseMemoryAlarmAsync())
        {
            await MakeVersionsAsync(2, 5);
            await _daemon.WaitForLogAsync("RabbitMQ blocks publishers: low on memory");
            await _daemon.WaitForMetricAsync("eto_broker_blocked", "", blocked => blocked == 1);

            // Longer than the daemon waits for a confirmation, or for a heartbeat.
            await _daemon.WaitForMetricAsync("eto_plan_unsent_age_seconds", _hall.Shop, age => age >= 12);
            var health = await _daemon.GetJsonAsync("/health/ready");
            Assert.True((bool)health["brokerBlocked"]! && (long)health["oldestUnsentSeconds"]! >= 12, health.ToJsonString());
            Assert.Equal(5, (await _daemon.GetJsonAsync($"{_hall.Url}/plan")).Version());
            await _box.ExecuteAsync("UPDATE plans SET json_gzip = overlay(json_gzip PLACING 'damaged'::bytea FROM 1) WHERE version = 4");
        }

        await _healthy.WaitForPlanAsync(_hall.Shop, plan => plan.Version() == 5);
        Assert.Equal([1, 2, 3, 5], Received());
        await WaitForDeliveriesAsync(deliveries => deliveries is ["sent", "sent", "sent", "unreadable", "sent"]);
        await _daemon.WaitForLogAsync($"{_hall.Shop} v4 is damaged");
        await _daemon.WaitForMetricAsync("eto_broker_blocked", "", blocked => blocked == 0);
    }

    [Fact]
    public async Task Both_of_the_daemons_connections_have_the_heartbeat_that_is_set()
    {
        _daemon.Settings["Eto__HeartbeatSeconds"] = "17";
        await _daemon.StartAsync();

        var connections = await broker.Own.ControlRabbitMqAsync("list_connections", "timeout", "client_properties");

        Assert.Matches("(?m)^17\t.*eto plans", connections);
        Assert.Matches("(?m)^17\t.*eto intake", connections);
    }

    private List<long> Received() => _healthy.PlansOf(_hall.Shop).ConvertAll(plan => plan.Version());

    private async Task MakeVersionsAsync(int first, int last)
    {
        for (var version = first; version <= last; version++)
        {
            await _daemon.SendAsync(version == 1 ? _hall.Running() : _hall.Delayed($"d{version}"));
        }
    }

    private async Task<string> SubscribeAsync(Dictionary<string, object?> arguments)
    {
        var (channel, queue) = (await _healthy.ChannelAsync(), $"{_box.Prefix}.subscriber");
        await channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, arguments);
        await channel.QueueBindAsync(queue, $"{_box.Prefix}.plans", "plan.*");
        return queue;
    }

    /// <summary>By version, oldest first.</summary>
    private async Task WaitForDeliveriesAsync(Func<List<string?>, bool> accept) => await Eventually.GetAsync(
        () => _daemon.GetJsonAsync($"{_hall.Url}/plans"),
        plans => accept([.. plans.Items().Select(plan => plan.Text("delivery")).Reverse()]),
        "the expected deliveries");

    private string Cancelled(string order) => _hall.Event($"cancelled-{order}", "order.cancelled", 1, new { order });

    // Long ids put even the changes of its cancellation over the limit.
    private string LongOrder(string order, int tasks) => _hall.Event($"placed-{order}", "order.placed", 0, new
    {
        order,
        tasks = Enumerable.Range(0, tasks).Select(task => new { task = $"{task}".PadLeft(40, 't'), workHours = 1, maxCrew = 1 }),
    });
}
