using System.Text.Json;
using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.BrowserTests;

/// <summary>
/// A shop in Shanghai that works 08:00 to 12:00 and 13:00 to 17:00 from Monday 4 January 2027. Its one order can be planned in
/// only one way:
/// the casing on Monday, the rotor on Tuesday, the cover on Wednesday morning. That leaves four hours before it is due.
/// </summary>
internal sealed class TestShop(DaemonProcess daemon, AmqpClient amqp)
{
    public const string Monday = "2027-01-04T08:00:00";

    public const string Turbine = """
        {"order":"T-7", "name":"660 MW", "due":"2027-01-06T17:00:00", "tasks":[
          {"task":"casing", "name":"Set the casing", "modes":[{"hours":8, "crew":{"junior":2}}]},
          {"task":"rotor", "name":"Lower the rotor", "after":["casing"], "modes":[{"hours":8, "crew":{"senior":1}}]},
          {"task":"cover", "name":"Close the cover", "after":["rotor"], "modes":[{"hours":4, "crew":{"junior":2}}]}]}
        """;

    /// <summary>Two of them have one name.</summary>
    public const string NamedWorkers = """
        [{"worker":"j1", "name":"Li Wei", "grade":"junior"}, {"worker":"j2", "name":"Li Wei", "grade":"junior"},
         {"worker":"s1", "name":"Fitter 3", "grade":"senior"}]
        """;

    public const string TwoShifts = """
        {"timeZone":"Asia/Shanghai", "grades":["fitter"], "handover":true,
         "calendar":{"shifts":[{"days":"mon-fri", "from":"06:00", "to":"22:00"}]},
         "calendars":{"early":{"shifts":[{"days":"mon-fri", "from":"06:00", "to":"14:00"}]},
                      "late":{"shifts":[{"days":"mon-fri", "from":"14:00", "to":"22:00"}]}},
         "workers":[{"worker":"e1", "name":"Li Wei", "grade":"fitter", "calendar":"early", "skills":["weld"]},
                    {"worker":"e2", "grade":"fitter", "calendar":"early"},
                    {"worker":"l1", "name":"Li Wei", "grade":"fitter", "calendar":"late", "skills":["weld"]}]}
        """;

    private const string Workers =
        """[{"worker":"j1","grade":"junior"}, {"worker":"j2","grade":"junior"}, {"worker":"s1","grade":"senior"}]""";

    private int sent;

    public string Id { get; } = $"hall-{Guid.NewGuid():N}"[..13];

    public DaemonProcess Daemon => daemon;

    public AmqpClient Amqp => amqp;

    public string UrlOf(string path) => new Uri(daemon.Url, path).AbsoluteUri;

    /// <summary>Waits for the first plan that holds the order.</summary>
    public async Task SetUpAsync(string order = Turbine, string workers = Workers, string name = "Turbine hall", string time = Monday)
    {
        await PublishAsync(Event("shop.configured", Setup(workers, name), time), Event("order.placed", order, time));
        await PlanAsync(plan => plan["tasks"]!.AsArray().Count > 0);
    }

    /// <summary>Through RabbitMQ, as a monitoring system does.</summary>
    public Task SendAsync(string type, string data, string time = Monday) => PublishAsync(Event(type, data, time));

    public Task PublishAsync(params string[] events) => amqp.PublishAsync($"[{string.Join(',', events)}]");

    public string Event(string type, string data, string time = Monday) =>
        $$"""{"id":"{{++sent:000}}", "source":"{{Id}}", "type":"eto.{{type}}", "subject":"{{Id}}", "time":"{{time}}", "data":{{data}}}""";

    public Task<JsonNode> PlanAsync(Func<JsonNode, bool>? accept = null) => daemon.WaitForPlanAsync(Id, accept);

    /// <summary>Waits until a field of a task has a value in the live plan.</summary>
    public Task ExpectAsync(string task, string field, string? value) =>
        PlanAsync(plan => plan["tasks"]!.AsArray().Any(each => (string?)each!["task"] == task && each[field]?.ToString() == value));

    /// <summary>The types of the stored events that came from the board, oldest first.</summary>
    public async Task<string[]> BoardEventsAsync() =>
        [.. (await daemon.GetJsonAsync($"/api/shops/{Id}/events?source=eto-board")).AsArray()
            .Select(each => (string)each!["type"]!)
            .Reverse()];

    private static string Setup(string workers, string name) => $$"""
        {"name":{{JsonSerializer.Serialize(name)}}, "timeZone":"Asia/Shanghai", "grades":["junior","senior"], "substitution":false,
         "calendar":{"shifts":[{"days":["mon","tue","wed","thu","fri"], "from":"08:00", "to":"12:00"},
                               {"days":["mon","tue","wed","thu","fri"], "from":"13:00", "to":"17:00"}]},
         "workers":{{workers}}}
        """;
}
