using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Testing;
using RabbitMQ.Client;

namespace EtoDaemon.IntegrationTests.Serving;

[Collection(nameof(SharedDaemon))]
public sealed class IntakeTests(SharedDaemon shared)
{
    private readonly Hall _hall = new();
    private readonly DaemonProcess _daemon = shared.Daemon;
    private readonly AmqpClient _amqp = shared.Amqp;

    [Theory]
    [InlineData(null, "utf-8")]
    [InlineData("text/plain", "utf-16")]
    [InlineData("application/json", "utf-8")]
    [InlineData("application/cloudevents-batch+json; charset=utf-8", "utf-8")]
    [InlineData("application/vnd.masstransit+json", "utf-8")]
    [InlineData("not a type;;", "utf-8")]
    public async Task A_message_counts_whatever_its_content_type_and_headers(string? contentType, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var headers = new Dictionary<string, object?>
        {
            ["MT-MessageType"] = "urn:message:Other:Type",
            ["SourceAddress"] = 7,
            ["traceparent"] = "\0",
        };
        var properties = new BasicProperties { ContentType = contentType, MessageId = "no guid", ReplyTo = "?", Headers = headers };

        await _amqp.PublishAsync([.. encoding.Preamble, .. encoding.GetBytes(_hall.Running())], properties, routingKey: "any.key.at.all");

        Assert.Equal(0, _hall.Delay(await _amqp.WaitForPlanAsync(_hall.Shop)));
    }

    [Fact]
    public async Task A_repeat_counts_once_while_the_same_id_in_another_shop_or_from_another_source_counts_too()
    {
        var other = new Hall();
        await _daemon.SendAsync(_hall.Running());
        await _daemon.SendAsync(other.Running());

        var first = await _daemon.SendAsync(Hall.Array(_hall.Delayed("d"), _hall.Delayed("d"), other.Delayed("d")));
        var second = await _daemon.SendAsync(
            Hall.Array(_hall.Delayed("d", extraHours: 5), _hall.Delayed("d").Replace("\"mes\"", "\"erp\"")));

        Assert.Equal([false, true, false, true, false], first.Concat(second).Select(outcome => outcome.Text("status") == "repeat"));
        Assert.Equal(2, _hall.Delay(await _daemon.WaitForPlanAsync(_hall.Shop)));
        Assert.Equal(1, other.Delay(await _daemon.WaitForPlanAsync(other.Shop)));
    }

    [Fact]
    public async Task An_unreadable_event_is_kept_once_and_blocks_neither_its_neighbours_nor_its_corrected_resend()
    {
        var broken = _hall.Event("d", "task.delayed", 0, new { order = "T", task = "a", extraHours = "soon" });
        await _amqp.PublishAsync(_hall.Running());
        await _amqp.PublishAsync(Hall.Array(_hall.Delayed("before"), broken, _hall.Delayed("after")));
        await _amqp.PublishAsync(broken);
        await _amqp.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 2);

        await _amqp.PublishAsync(_hall.Delayed("d"));

        await _amqp.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 3);
        var rejected = Assert.Single((await _daemon.GetJsonAsync($"{_hall.Url}/events?status=rejected")).Items());
        Assert.Matches("extraHours.*soon", rejected.Text("reason"));
        Assert.Equal(broken, rejected.Text("body"));
    }

    [Fact]
    public async Task Messages_that_name_no_shop_are_kept_with_their_bytes()
    {
        byte[] binary = [0, 0xC3, 0x28, 0xFF, .. Guid.NewGuid().ToByteArray()];
        var huge = Encoding.UTF8.GetBytes("{" + new string('界', 100_000));
        await _amqp.PublishAsync(binary);
        await _amqp.PublishAsync(huge);
        await _amqp.PublishAsync([]);

        await FindAsync(item => item.Text("body") == "");
        await FindAsync(item => item.Text("bodyBase64") == Convert.ToBase64String(binary));
        var shortened = await FindAsync(item => (bool)item["bodyTruncated"]!);
        Assert.StartsWith("{界界", shortened.Text("body"));
        Assert.Equal(huge, await _daemon.Http.GetByteArrayAsync($"/api/events/{shortened["number"]}/body"));

        Task<JsonNode> FindAsync(Func<JsonNode, bool> wanted) =>
            Eventually.GetAsync(
                async () => (await _daemon.GetJsonAsync("/api/events")).Items().Single(wanted), _ => true, "the rejected message");
    }

    [Fact]
    public async Task Users_text_is_stored_as_sent_and_cannot_forge_a_log_line()
    {
        const string Order = "汽轮机 \\u0041 '); --\n2027-01-01 ERR forged\u001b[2J";
        var hall = new Hall($"车间-{Guid.NewGuid():N}");
        var withNul = hall.Event("nul\0", "order.placed", 0, Hall.Order("nul\0"));

        await _daemon.SendAsync(hall.Configured());
        await _daemon.SendAsync(Hall.Array(hall.Placed(Order), withNul, hall.Delayed(new string('x', 20_000))));

        await _amqp.WaitForPlanAsync(hall.Shop, plan => plan.Task(Order, "a") is not null);
        var events = (await _daemon.GetJsonAsync($"{hall.Url}/events")).Items();
        Assert.Equal(4, events.Count);
        Assert.Contains(events, item => item.Text("id") == $"placed-{Order}");
        Assert.Contains(events, item => item.Text("body") == withNul);
        await _daemon.WaitForLogAsync("汽轮机");
        Assert.DoesNotMatch("(?m)^2027|\u001b|\0", _daemon.Log);
    }

    [Fact]
    public async Task An_event_waits_for_what_it_names_and_then_applies_by_itself()
    {
        await _amqp.PublishAsync(_hall.Delayed("d", extraHours: 2));
        await _amqp.PublishAsync(_hall.Started());
        await _amqp.PublishAsync(_hall.Configured());
        await _daemon.WaitForEventsAsync($"{_hall.Url}/events?status=applied", 1);
        var waiting = await _daemon.WaitForEventsAsync($"{_hall.Url}/events?status=waiting", 2);
        Assert.All(waiting, item => Assert.Contains("\"T\"", item.Text("reason")));

        await _amqp.PublishAsync(_hall.Placed());

        await _amqp.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 2);
        Assert.All(await _daemon.WaitForEventsAsync($"{_hall.Url}/events?status=applied", 4), item => Assert.Null(item["reason"]));
    }

    [Fact]
    public async Task A_burst_of_messages_is_planned_together()
    {
        await _daemon.SendAsync(_hall.Running());

        await Task.WhenAll(Enumerable.Range(0, 500).Select(k => _amqp.PublishAsync(_hall.Delayed($"d{k}"))));

        Assert.InRange((await _amqp.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 500)).Version(), 2, 50);
    }

    [Fact]
    public async Task An_event_that_changes_nothing_publishes_nothing()
    {
        await _daemon.SendAsync(_hall.Running());
        await shared.Box.SettleAsync(_hall.Shop);
        var before = await _daemon.WaitForPlanAsync(_hall.Shop);

        await _daemon.SendAsync(_hall.Event("u", "task.unpinned", 0, new { order = "T", task = "b" }));

        await shared.Box.SettleAsync(_hall.Shop);
        Assert.Equal(before.Version(), (await _daemon.WaitForPlanAsync(_hall.Shop)).Version());
    }

    [Fact]
    public async Task An_event_without_a_time_gets_the_time_of_the_shops_latest_event()
    {
        await _daemon.SendAsync(_hall.Running());
        await _amqp.PublishAsync(_hall.Delayed("dated", hours: 3));
        await _daemon.WaitForEventsAsync($"{_hall.Url}/events", 4);

        await _daemon.SendAsync(
            $$$"""{"id":"undated","type":"eto.task.completed","subject":"{{{_hall.Shop}}}","data":{"order":"T","task":"a"}}""");

        Assert.Equal(_hall.Start.AddHours(3), (await _daemon.WaitForPlanAsync(_hall.Shop)).Task("T", "a")!.Time("end"));
    }

    [Fact]
    public async Task A_post_reports_each_events_outcome_and_warnings()
    {
        var cycle = new { order = "C", tasks = new[] { new { task = "x", after = new[] { "x" }, workHours = 1 } } };
        var misspelt = _hall.Event("m", "task.delayed", 0, new { order = "T", task = "a", extraHours = 1, notBefor = _hall.Time(1) });
        await _daemon.SendAsync(_hall.Running());

        var outcomes = await _daemon.SendAsync(Hall.Array(
            misspelt, _hall.Event("w", "order.cancelled", 0, new { order = "U" }),
            _hall.Event("c", "order.placed", 0, cycle), "7", _hall.Started()));

        Assert.Equal(["applied", "waiting", "rejected", "rejected", "repeat"], outcomes.Select(outcome => outcome.Text("status")));
        Assert.Contains("notBefor", outcomes[0]["warnings"]!.ToJsonString());
        Assert.Contains(
            "notBefor",
            Assert.Single((await _daemon.GetJsonAsync($"{_hall.Url}/events?source=mes&id=m")).Items())["warnings"]!.ToJsonString());
    }

    [Fact]
    public async Task A_reply_names_each_ignored_field_once_and_an_event_without_effect_is_listed_by_its_note()
    {
        var events = Hall.Array(
            _hall.Event("1", "task.delayed", 0, new { order = "T", task = "a", extraHours = 1, badge = 7 }),
            _hall.Event("2", "task.delayed", 0, new { order = "T", task = "a", lateBy = 6, badge = 7 }));
        await _daemon.SendAsync(_hall.Running());

        using var whatIf = await _daemon.PostJsonAsync($"{_hall.Url}/what-if", events);
        var imagined = (await whatIf.JsonAsync()).Items("events");
        var sent = await _daemon.SendAsync(events);

        Assert.All([imagined, sent], outcomes => Assert.Equal(
            ["data.badge is not a known field and was ignored", "data.lateBy is not a known field and was ignored"],
            outcomes.Select(outcome => (string?)Assert.Single(outcome.Items("warnings")))));
        var noted = Assert.Single((await _daemon.GetJsonAsync($"{_hall.Url}/events?note=ignored-fields")).Items());
        Assert.Equal(("2", "applied", imagined[1].Text("reason")), (noted.Text("id"), noted.Text("status"), noted.Text("reason")));
        Assert.Contains("data.lateBy", noted.Text("reason"));
    }

    [Fact]
    public async Task A_post_with_nothing_readable_or_too_much_is_refused_with_the_reason()
    {
        var unknown = await _daemon.PostJsonAsync("/api/events", _hall.Event("x", "task.exploded", 0, new { }))
            .ProblemAsync(HttpStatusCode.BadRequest);
        Assert.Contains("eto.task.exploded", unknown.Text("detail"));
        await _daemon.PostJsonAsync("/api/events", "").ProblemAsync(HttpStatusCode.BadRequest);

        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/events")
        {
            Content = new ByteArrayContent(new byte[(16 << 20) + 1]),
        };
        request.Headers.ExpectContinue = true;
        Assert.Contains(
            "16 MiB", (await _daemon.Http.SendAsync(request).ProblemAsync(HttpStatusCode.RequestEntityTooLarge)).Text("detail"));
    }
}
