using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace EtoDaemon.IntegrationTests.Operations;

/// <summary>Holds the generated documents against what a daemon really takes and gives.</summary>
public sealed class SpecTests(SpecTests.OnEventClock shared) : IClassFixture<SpecTests.OnEventClock>, IDisposable
{
    private static readonly List<JsonNode> EventMessages =
        [.. Spec.AsyncApi["channels"]!["events"]!["messages"]!.AsObject().Select(message => message.Value!)
            .Where(message => message["name"] is not null)];

    public void Dispose() => shared.Daemon.ShowLog();

    [Fact]
    public async Task OpenApi_has_exactly_the_routes_that_are_not_pages()
    {
        await using var app = Hosting.Daemon.Build(StartUpTests.Arguments());

        var served =
            from endpoint in ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>()
            where endpoint.Metadata.GetMetadata<IExcludeFromDescriptionMetadata>() is null
                || endpoint.RoutePattern.RawText!.StartsWith("/api/", StringComparison.Ordinal)
            from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [HttpMethods.Get]
            where method != HttpMethods.Head
            select $"{method} {endpoint.RoutePattern.RawText}";
        var documented = Spec.OpenApi["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject().Select(method => $"{method.Key.ToUpperInvariant()} {path.Key}"));

        Assert.Equal(served.Order(), documented.Order());
    }

    [Theory]
    [InlineData("openapi.json")]
    [InlineData("asyncapi.json")]
    [InlineData("schemas/event.json")]
    [InlineData("schemas/plan.json")]
    public async Task The_daemon_serves_the_committed_document(string path) =>
        Assert.Equal(await File.ReadAllTextAsync(Repository.PathOf($"docs/specs/{path}")),
            await shared.Daemon.Http.GetStringAsync($"/{path}"));

    [Fact]
    public async Task Each_example_event_is_valid_and_applies_and_every_plan_that_follows_is_valid()
    {
        var amqp = await shared.Sandbox.ConnectAsync();
        foreach (var message in EventMessages)
        {
            var example = message["examples"]![0]!["payload"]!;
            Spec.AssertValid(message["payload"]!, example);
            var read = EventReader.Read(Encoding.UTF8.GetBytes(example.ToJsonString()), default).Single();
            Spec.AssertValid(Spec.Event, JsonNode.Parse(EventWriter.ToBytes(read.Event!)));

            var outcome = (await CallAsync("POST /api/events", "/api/events?wait=true", 202, example.ToJsonString()))!["events"]![0]!;

            Assert.True((string?)outcome["status"] == "applied" && outcome["warnings"]!.AsArray().Count == 0, outcome.ToJsonString());
        }

        await amqp.WaitForPlanAsync("hall-1", plan => plan["changes"]!.AsArray().Any(change => (string?)change!["kind"] == "removed"));
        Assert.True(amqp.PlansOf("hall-1").Count >= 10);
        Assert.All(amqp.PlansOf("hall-1"), plan => Spec.AssertValid(Spec.Plan, plan));
    }

    [Fact]
    public async Task The_synthetic_plant_and_its_plan_are_valid()
    {
        var events = JsonNode.Parse(EventWriter.ToBytes(SyntheticPlant.Generate(new PlantOptions()).ToEvents("plant")))!.AsArray();
        Assert.All(events.Take(2), item => Spec.AssertValid(Spec.Event, item));

        await CallAsync("POST /api/events", "/api/events?wait=true", 202, events.ToJsonString());

        Spec.AssertValid(Spec.Plan, await shared.Daemon.WaitForPlanAsync("plant", plan => plan["tasks"]!.AsArray().Count > 100));
    }

    [Theory]
    [InlineData("""{"id":"1","type":"eto.task.completed","subject":"a","data":{"order":"T-1"}}""")]
    [InlineData("""{"id":"1","type":"eto.task.completed","subject":"a","data":{"order":"T-1","task":"t","undocumented":1}}""")]
    [InlineData("""{"id":"1","type":"eto.task.delayed","subject":"a","data":{"order":"T-1","task":"t","extraHours":-1}}""")]
    [InlineData("""{"id":"1","type":"eto.task.exploded","subject":"a","data":{"order":"T-1","task":"t"}}""")]
    public void A_wrong_event_is_invalid(string json) => Assert.False(Spec.IsValid(Spec.Event, JsonNode.Parse(json)));

    [Fact]
    public async Task Replies_and_refusals_are_as_documented()
    {
        const string Shop = "/api/shops/{shop}";
        const string Delay = """[{"type":"eto.task.delayed","data":{"order":"T-1","task":"casing","extraHours":1}}]""";
        await CallAsync("POST /api/events", "/api/events?wait=true", 202, SharedDaemon.SmallShop("small"));
        await CallAsync("POST /api/events", "/api/events", 400, "not JSON");
        Assert.NotEmpty((await CallAsync("GET /api/events", "/api/events", 200))!.AsArray());
        await CallAsync("GET /api/events/{number}/body", "/api/events/1/body", 200);
        await CallAsync("GET /api/shops", "/api/shops", 200);
        await CallAsync($"GET {Shop}/plan", "/api/shops/small/plan", 200);
        await CallAsync($"GET {Shop}/plan", "/api/shops/unknown/plan", 404);
        await CallAsync($"GET {Shop}/plan.csv", "/api/shops/small/plan.csv", 200);
        await CallAsync($"GET {Shop}/plan.xlsx", "/api/shops/small/plan.xlsx", 200);
        await CallAsync($"GET {Shop}/plan.xml", "/api/shops/small/plan.xml", 200);
        await CallAsync($"GET {Shop}/plans", "/api/shops/small/plans", 200);
        await CallAsync($"GET {Shop}/plans/{{version}}", "/api/shops/small/plans/1", 200);
        await CallAsync($"GET {Shop}/events", "/api/shops/small/events?status=applied&limit=1", 200);
        await CallAsync($"GET {Shop}/events", "/api/shops/small/events?status=lost", 400);
        await CallAsync($"GET {Shop}/events/{{number}}/body", "/api/shops/small/events/1/body", 200);
        var whatIf = (await CallAsync($"POST {Shop}/what-if", "/api/shops/small/what-if", 200, Delay))!.ToJsonString();
        await CallAsync($"POST {Shop}/what-if.csv", "/api/shops/small/what-if.csv", 200, whatIf);
        await CallAsync($"POST {Shop}/what-if.xlsx", "/api/shops/small/what-if.xlsx", 200, whatIf);
        await CallAsync($"POST {Shop}/remedies", "/api/shops/small/remedies", 200, """{"order":"T-1"}""");
        await CallAsync($"POST {Shop}/what-if", "/api/shops/small/what-if", 422, Delay.Replace("T-1", "T-2", StringComparison.Ordinal));
        await CallAsync($"GET {Shop}/setup", "/api/shops/small/setup", 200);
        await CallAsync($"GET {Shop}/setup", "/api/shops/unknown/setup", 404);
        await CallAsync($"GET {Shop}/order", "/api/shops/small/order?id=T-1", 200);
        await CallAsync($"GET {Shop}/order", "/api/shops/small/order?id=T-2", 404);
        await CallAsync($"GET {Shop}/equipment", "/api/shops/small/equipment", 200);
        await CallAsync($"GET {Shop}/reports", "/api/shops/small/reports?limit=1", 200);
        await CallAsync($"GET {Shop}/order-sheet.csv", "/api/shops/small/order-sheet.csv", 200);
        await CallAsync($"GET {Shop}/order-sheet.xlsx", "/api/shops/small/order-sheet.xlsx", 200);
        await CallAsync($"POST {Shop}/order-sheet", "/api/shops/small/order-sheet", 200, "Order,Task,Work hours\nT-2,rotor,8");
        await CallAsync(
            $"POST {Shop}/order-sheet", "/api/shops/small/order-sheet", 200, "Order,Task,Work hours,Due\nT-2,rotor,8,03/04/2027");
        await CallAsync($"POST {Shop}/order-sheet", "/api/shops/small/order-sheet?revise=true", 200, "Order,Task,Work hours\nT-1,rotor,8");
        await CallAsync($"POST {Shop}/preview", "/api/shops/small/preview", 200, Delay);
        await CallAsync("GET /health/live", "/health/live", 200);
        await Eventually.GetAsync(() => CallAsync("GET /health/serving", "/health/serving", 200), _ => true, "the daemon to serve");
        await CallAsync("GET /health/ready", "/health/ready", 200);
        await CallAsync("GET /metrics", "/metrics", 200);

        using var stream = new StreamReader(await shared.Daemon.Http.GetStreamAsync("/api/shops/small/plan/stream"));
        while (await stream.ReadLineAsync() is not ("event: heartbeat" or null))
        {
        }

        Spec.AssertValid(Spec.OpenApi["components"]!["schemas"]!["Heartbeat"]!,
            JsonNode.Parse((await stream.ReadLineAsync())!["data:".Length..]));
    }

    [Fact]
    public async Task An_absence_and_an_outage_without_an_end_are_open()
    {
        static string Event(string id, string type, string data) =>
            $$"""{"id":"{{id}}","type":"eto.{{type}}","subject":"open","time":"2027-01-04T08:00:00Z","data":{{data}}}""";
        string[] events =
        [
            Event("1", "shop.configured", """{"grades":["a"],"workers":[{"worker":"w","grade":"a"}],"equipment":{"crane":2}}"""),
            Event("2", "worker.absent", """{"worker":"w","from":"2027-01-04T08:00:00Z"}"""),
            Event("3", "equipment.down", """{"equipment":"crane","from":"2027-01-04T08:00:00Z","until":"2027-01-05T08:00:00Z"}"""),
            Event("4", "equipment.down", """{"equipment":"crane","from":"2027-01-06T08:00:00Z","units":1}"""),
        ];
        await CallAsync("POST /api/events", "/api/events?wait=true", 202, $"[{string.Join(',', events)}]");

        var plan = await CallAsync("GET /api/shops/{shop}/plan", "/api/shops/open/plan", 200);
        var equipment = await CallAsync("GET /api/shops/{shop}/equipment", "/api/shops/open/equipment", 200);

        Assert.Equal(
            """[{"from":"2027-01-04T08:00:00Z","until":"2027-01-05T08:00:00Z","open":true}]""",
            plan!["workers"]![0]!["absences"]!.ToJsonString());
        Assert.Equal(
            """[{"from":"2027-01-04T08:00:00Z","until":"2027-01-05T08:00:00Z"},{"from":"2027-01-06T08:00:00Z","open":true,"units":1}]""",
            equipment!["equipment"]![0]!["outages"]!.ToJsonString());
    }

    /// <summary>Makes a request, and checks the reply's status, content type and body against the operation.</summary>
    private async Task<JsonNode?> CallAsync(string operation, string url, int status, string? body = null)
    {
        var (method, path) = (operation.Split(' ')[0], operation.Split(' ')[1]);
        using var request = new HttpRequestMessage(new HttpMethod(method), url) { Content = body is null ? null : new StringContent(body) };
        using var response = await shared.Daemon.Http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(status == (int)response.StatusCode, $"{url} answered {response.StatusCode}: {text}");

        var responses = Spec.OpenApi["paths"]![path]![method.ToLowerInvariant()]!["responses"]!;
        var described = responses[status.ToString(CultureInfo.InvariantCulture)] ?? responses["default"]!;
        var content = described["content"]![response.Content.Headers.ContentType!.MediaType!];
        Assert.NotNull(content);
        if (content["schema"] is not { } schema)
        {
            return null;
        }

        var reply = JsonNode.Parse(text);
        Spec.AssertValid(schema, reply);
        return reply;
    }

    public sealed class OnEventClock : SharedDaemon
    {
        protected override (string, string?)[] Settings => [("Eto__Clock", "events")];
    }
}
