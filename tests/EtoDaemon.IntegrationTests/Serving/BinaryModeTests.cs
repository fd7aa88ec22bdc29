using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using CloudNative.CloudEvents;
using CloudNative.CloudEvents.Http;
using CloudNative.CloudEvents.SystemTextJson;
using EtoDaemon.Testing;
using RabbitMQ.Client;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>The producer is the CNCF's SDK. It has no binding for AMQP 0-9-1, so there its attributes are copied into headers.</summary>
[Collection(nameof(SharedDaemon))]
public sealed class BinaryModeTests(SharedDaemon shared)
{
    private const string AwkwardId = "延误 50% \"a+b\" \\ 😀";

    private static readonly JsonEventFormatter Formatter = new();

    private readonly Hall _hall = new($"车间-{Guid.NewGuid():N}");
    private readonly DaemonProcess _daemon = shared.Daemon;

    [Fact]
    public async Task Over_HTTP_an_event_applies_is_listed_repeats_its_structured_twin_and_can_be_retracted()
    {
        await _daemon.SendAsync(_hall.Running());

        var first = await PostAsync(_daemon, Delay(AwkwardId), ContentMode.Binary);
        var twin = await PostAsync(_daemon, Delay(AwkwardId), ContentMode.Structured);

        Assert.Equal((AwkwardId, "[]", "repeat"), (first.Text("id"), first["warnings"]!.ToJsonString(), twin.Text("status")));
        await _daemon.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 2);
        var listed = (await _daemon.WaitForEventsAsync($"{_hall.Url}/events?source=mes&id={Uri.EscapeDataString(AwkwardId)}", 1))[0];
        Assert.Equal(_hall.Start.AddHours(1), listed.Time("time"));
        Assert.Equal("repeat", (await _daemon.SendAsync(listed.Text("body")!))[0].Text("status"));

        await PostAsync(_daemon, Event("r", "event.retracted", new { id = AwkwardId }), ContentMode.Binary);

        await _daemon.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 0);
    }

    [Theory]
    [InlineData("cloudEvents_", false)]
    [InlineData("cloudEvents:", true)]
    [InlineData("ce-", false)]
    public async Task Over_AMQP_an_event_applies_and_repeats_its_structured_twin(string prefix, bool nativeTime)
    {
        await _daemon.SendAsync(_hall.Running());

        await PublishAsync(shared.Amqp, Delay(AwkwardId), prefix, nativeTime);

        var plan = await shared.Amqp.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 2);
        Assert.Equal(_hall.Start.AddHours(1), plan.Time("asOf"));
        Assert.Equal("repeat", (await PostAsync(_daemon, Delay(AwkwardId), ContentMode.Structured)).Text("status"));
    }

    [Fact]
    public async Task Events_fold_the_same_after_a_restart()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        await daemon.SendAsync(_hall.Running());
        await PostAsync(daemon, Delay("http"), ContentMode.Binary);
        await PublishAsync(await box.ConnectAsync(), Delay("amqp"), "cloudEvents_", nativeTime: true);
        await daemon.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 4);

        await daemon.RestartAsync();
        await daemon.SendAsync(_hall.Delayed("later", hours: 2));

        await daemon.WaitForPlanAsync(_hall.Shop, plan => _hall.Delay(plan) == 5);
    }

    [Fact]
    public async Task An_event_needs_no_body_and_a_what_if_may_be_in_binary_mode_too()
    {
        await _daemon.SendAsync(_hall.Running());

        var replan = await PostAsync(_daemon, Event("p", "replan.requested", null), ContentMode.Binary);
        using var content = Delay("w").ToHttpContent(ContentMode.Binary, Formatter);
        using var whatIf = await _daemon.Http.PostAsync($"{_hall.Url}/what-if", content);

        Assert.Equal("p", replan.Text("id"));
        Assert.Equal(2, _hall.Delay(await whatIf.JsonAsync()));
    }

    [Theory]
    [InlineData("ce-id", "%C0%A0", "is not valid Unicode")]
    [InlineData("ce-time", "noon", "time: \"noon\" is not a time")]
    public async Task A_bad_header_is_named(string header, string value, string reason)
    {
        using var content = Delay("d").ToHttpContent(ContentMode.Binary, Formatter);
        content.Headers.Remove(header);
        content.Headers.Add(header, value);

        var problem = await _daemon.Http.PostAsync("/api/events", content).ProblemAsync(HttpStatusCode.BadRequest);

        Assert.Contains(reason, problem.Text("detail"));
        await _daemon.WaitForEventsAsync($"{_hall.Url}/events?status=rejected", 1);
    }

    [Fact]
    public async Task Headers_of_any_AMQP_type_are_read_or_rejected_and_never_come_round_again()
    {
        await _daemon.SendAsync(_hall.Running());
        var data = Encoding.UTF8.GetBytes("""{"order":"T","task":"a","extraHours":1}""");
        Task SendAsync(object id, long time) => shared.Amqp.PublishAsync(data, new BasicProperties
        {
            Timestamp = new AmqpTimestamp(time),
            Headers = new Dictionary<string, object?>
            {
                ["ce-id"] = id,
                ["ce-type"] = "eto.task.delayed",
                ["ce-subject"] = _hall.Shop,
                ["ce-time"] = new AmqpTimestamp(time),
                ["ce-source"] = null,
            },
        });

        await SendAsync(new List<object> { 1 }, _hall.Start.ToUnixTimeSeconds());
        await SendAsync("far", long.MaxValue);
        await SendAsync(1042, _hall.Start.ToUnixTimeMilliseconds());

        await _daemon.WaitForEventsAsync($"{_hall.Url}/events?status=rejected", 2);
        Assert.Equal(_hall.Start, (await _daemon.WaitForEventsAsync($"{_hall.Url}/events?source=&id=1042", 1))[0].Time("time"));
    }

    private static async Task<JsonNode> PostAsync(DaemonProcess daemon, CloudEvent cloudEvent, ContentMode mode)
    {
        using var content = cloudEvent.ToHttpContent(mode, Formatter);
        using var response = await daemon.Http.PostAsync("/api/events?wait=true", content);
        Assert.True(response.StatusCode == HttpStatusCode.Accepted, await response.Content.ReadAsStringAsync());
        return Assert.Single((await response.JsonAsync()).Items("events"));
    }

    private static Task PublishAsync(AmqpClient amqp, CloudEvent cloudEvent, string prefix, bool nativeTime)
    {
        var headers = cloudEvent.GetPopulatedAttributes().ToDictionary(
            attribute => prefix + attribute.Key.Name,
            object? (attribute) => nativeTime && attribute.Value is DateTimeOffset time
                ? new AmqpTimestamp(time.ToUnixTimeSeconds())
                : attribute.Key.Format(attribute.Value));
        headers[$"{prefix}specversion"] = cloudEvent.SpecVersion.VersionId;
        var properties = new BasicProperties { ContentType = Formatter.GetOrInferDataContentType(cloudEvent), Headers = headers };
        return amqp.PublishAsync(Formatter.EncodeBinaryModeEventData(cloudEvent).ToArray(), properties);
    }

    private CloudEvent Delay(string id) => Event(id, "task.delayed", new { order = "T", task = "a", extraHours = 2 });

    private CloudEvent Event(string id, string type, object? data) => new()
    {
        Id = id,
        Source = new Uri("mes", UriKind.Relative),
        Type = $"eto.{type}",
        Subject = _hall.Shop,
        Time = _hall.Start.AddHours(1).ToOffset(TimeSpan.FromHours(8)),
        Data = data,
    };
}
