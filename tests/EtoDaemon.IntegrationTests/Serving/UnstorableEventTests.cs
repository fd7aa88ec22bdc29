using System.Net;
using System.Text;
using EtoDaemon.IntegrationTests.Operations;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>What the database will never take as it is stops nothing, and is not lost.</summary>
public sealed class UnstorableEventTests
{
    [Theory]
    [InlineData("LATIN1")]
    [InlineData("EUC_JP")]
    public async Task A_database_that_is_not_UTF_8_is_named_and_takes_every_event_but_those_of_a_shop_that_it_cannot_name(string encoding)
    {
        const string Order = "汽轮机 😀 \\u0041";
        var (hall, unnamable) = (new Hall("Süd"), new Hall("한국"));
        await using var box = await Sandbox.CreateAsync(encoding: encoding);
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        var amqp = await box.ConnectAsync();
        var undated = """{"id":"u","type":"eto.replan.requested","subject":"한국"}""";

        await amqp.PublishAsync(
            Hall.Array(unnamable.Configured(), hall.Event("shop", "shop.configured", 0, new { name = Order }), undated));
        await amqp.PublishAsync(hall.Event("wartet-ü", "order.cancelled", 0, new { order = "😀" }));
        await amqp.PublishAsync(hall.Placed(Order));

        await daemon.WaitForLogAsync($"has the encoding {encoding}, not UTF-8");
        await amqp.WaitForPlanAsync(hall.Shop, plan => plan.Items("orders").Any(order => order.Text("order") == Order));
        Assert.Equal(Order, Assert.Single((await daemon.GetJsonAsync("/api/shops")).Items()).Text("name"));
        Assert.Contains("😀", (await daemon.WaitForEventsAsync($"{hall.Url}/events?status=waiting", 1))[0].Text("reason"));
        await daemon.WaitForEventsAsync($"{hall.Url}/events?source=mes&id={Uri.EscapeDataString($"placed-{Order}")}", 1);
        var rejected = (await daemon.WaitForEventsAsync("/api/events", 2))[1];
        Assert.Equal(unnamable.Configured(), rejected.Text("body"));
        Assert.Contains($"\"한\", which the database's encoding, {encoding}, lacks", rejected.Text("reason"));
        await daemon.Http.GetAsync($"{unnamable.Url}/plan").ProblemAsync(HttpStatusCode.NotFound);

        // As 0.1.0 wrote it.
        await box.ExecuteAsync("UPDATE events SET id = 'wartet-ü' WHERE id LIKE 'wartet%'");
        await daemon.WaitForEventsAsync($"{hall.Url}/events?id=wartet-ü", 1);
    }

    [Fact]
    public async Task A_refused_event_is_kept_as_rejected_or_else_in_the_error_queue_while_its_neighbours_apply()
    {
        var (hall, banned) = (new Hall(), new Hall("banned"));
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        var amqp = await box.ConnectAsync();
        await daemon.SendAsync(hall.Running());
        await box.ExecuteAsync(
            "ALTER TABLE events ADD CONSTRAINT picky "
            + "CHECK (id IS DISTINCT FROM 'bad' AND shop <> 'banned' AND position('never' IN body) = 0)");

        await Task.WhenAll(Enumerable.Range(0, 40).Select(k => amqp.PublishAsync(k switch
        {
            10 => Hall.Array(hall.Delayed("before"), hall.Delayed("bad"), banned.Configured(), hall.Delayed("after")),
            20 => hall.Delayed("never"),
            _ => hall.Delayed($"d{k}"),
        })));

        await amqp.WaitForPlanAsync(hall.Shop, plan => hall.Delay(plan) == 40);
        var rejected = (await daemon.WaitForEventsAsync($"{hall.Url}/events?status=rejected", 1))[0];
        Assert.Equal(hall.Delayed("bad"), rejected.Text("body"));
        Assert.Matches("^the database refused event \"bad\": .*picky", rejected.Text("reason"));
        Assert.Equal(banned.Configured(), (await daemon.WaitForEventsAsync("/api/events", 1))[0].Text("body"));

        await daemon.WaitForLogAsync("moved to the intake's error queue");
        var moved = await (await amqp.ChannelAsync()).BasicGetAsync($"{box.Prefix}.intake_error", autoAck: true);
        Assert.Equal(hall.Delayed("never"), Encoding.UTF8.GetString(moved!.Body.Span));
        var problem = await daemon.PostJsonAsync("/api/events", hall.Delayed("never")).ProblemAsync(HttpStatusCode.InternalServerError);
        Assert.Contains("picky", problem.Text("detail"));

        await box.ExecuteAsync("ALTER TABLE events DROP CONSTRAINT picky");
        await daemon.SendAsync(hall.Delayed("bad"));
        await daemon.WaitForPlanAsync(hall.Shop, plan => hall.Delay(plan) == 41);
    }

    [Fact]
    public async Task A_shop_whose_plan_is_refused_is_reported_as_stuck_until_the_event_to_blame_is_retracted()
    {
        var (hall, other) = (new Hall(), new Hall());
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        await daemon.SendAsync(hall.Running());
        await box.ExecuteAsync("ALTER TABLE plans ADD CONSTRAINT picky CHECK (makespan_hours < 1000)");
        async Task ExpectStuckAsync(int count)
        {
            await daemon.WaitForMetricAsync("eto_planning_stuck", $"shop=\"{hall.Shop}\"", stuck => stuck == count);
            Assert.Equal(count, (int)(await daemon.GetJsonAsync("/health/ready"))["stuckShops"]!);
            await using var display = await Listener.OpenAsync(daemon, hall);
            await display.NextAsync("heartbeat", beat => (bool)beat["current"]! == (count == 0));
        }

        await daemon.PostJsonAsync("/api/events", hall.Delayed("huge", 5_000));

        await daemon.WaitForLogAsync($"ERR {hall.Shop} is stuck on its last plan");
        await daemon.WaitForLogAsync("New events: \"huge\" from \"mes\"");
        await ExpectStuckAsync(1);
        await daemon.SendAsync(other.Running());
        await daemon.WaitForPlanAsync(other.Shop);

        await daemon.PostJsonAsync("/api/events", hall.Delayed("meanwhile", 2));
        await daemon.PostJsonAsync("/api/events", hall.Event("undo", "event.retracted", 0, new { id = "huge" }));

        await daemon.WaitForPlanAsync(hall.Shop, plan => hall.Delay(plan) == 2);
        await ExpectStuckAsync(0);
    }
}
