using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>
/// The events of a small shop that works round the clock: two juniors, and an order T whose task a (8 h) comes before b (4 h).
/// Times are given in hours from its start.
/// </summary>
internal sealed class Hall(string? shop = null, DateTimeOffset? start = null)
{
    public string Shop { get; } = shop ?? $"hall-{Guid.NewGuid():N}"[..13];

    public DateTimeOffset Start { get; } = start ?? new DateTimeOffset(2027, 1, 4, 8, 0, 0, TimeSpan.Zero);

    public string Url => $"/api/shops/{Shop}";

    public static string Array(params IEnumerable<string> events) => $"[{string.Join(',', events)}]";

    public static object Order(string order) => new
    {
        order,
        tasks = new object[]
        {
            new { task = "a", modes = new[] { new { hours = 8, crew = new { junior = 1 } } } },
            new { task = "b", after = new[] { "a" }, modes = new[] { new { hours = 4, crew = new { junior = 1 } } } },
        },
    };

    public string Time(double hours) => Start.AddHours(hours).UtcDateTime.ToString("O", CultureInfo.InvariantCulture);

    public string Event(string id, string type, double hours, object data) =>
        JsonSerializer.Serialize(new { id, source = "mes", type = $"eto.{type}", subject = Shop, time = Time(hours), data });

    public string Configured(object? calendar = null) => Event("shop", "shop.configured", 0, new
    {
        calendar,
        grades = new[] { "junior" },
        workers = new[] { new { worker = "j1", grade = "junior" }, new { worker = "j2", grade = "junior" } },
    });

    public string Placed(string order = "T") => Event($"placed-{order}", "order.placed", 0, Order(order));

    public string Started() => Event("started", "task.started", 0, new { order = "T", task = "a", workers = new[] { "j1" } });

    /// <summary>With task a running, so that each delay shows in its end.</summary>
    public string Running() => Array(Configured(), Placed(), Started());

    public string Delayed(string id, double extraHours = 1, double hours = 0) =>
        Event(id, "task.delayed", hours, new { order = "T", task = "a", extraHours });

    /// <summary>By how many hours a plan has task a run over its 8.</summary>
    public double? Delay(JsonNode plan) => plan.Task("T", "a") is { } task ? (task.Time("end") - Start).TotalHours - 8 : null;
}

internal static class JsonReading
{
    public static JsonNode? Task(this JsonNode plan, string order, string task) =>
        plan.Items("tasks").SingleOrDefault(item => item.Text("order") == order && item.Text("task") == task);

    public static List<JsonNode> Items(this JsonNode node, string? name = null) =>
        [.. (name is null ? node : node[name]!).AsArray().Select(item => item!)];

    public static string? Text(this JsonNode node, string name) => (string?)node[name];

    public static DateTimeOffset Time(this JsonNode node, string name) => (DateTimeOffset)node[name]!;

    public static long Version(this JsonNode plan) => (long)plan["version"]!;

    public static async Task<JsonNode> JsonAsync(this HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
}
