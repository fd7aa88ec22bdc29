using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Storage;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>
/// What 0.1.0 stored under rules that have changed since. The dump holds four of the Planning tests' case files,
/// each as a shop of its name.
/// </summary>
public sealed class UpgradeTests
{
    private const int TasksPerOrder = 26_000;

    [Fact]
    public async Task Plans_and_statuses_that_were_wrong_are_corrected_without_a_new_event()
    {
        await using var box = await RestoreAsync();
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        Task<JsonNode> Corrected(string shop) => Eventually.GetAsync(
            () => daemon.GetJsonAsync($"/api/shops/{shop}/plan"),
            plan => plan["cause"]!.Text("summary")!.StartsWith("a new release", StringComparison.Ordinal),
            $"a corrected plan of {shop}");

        Assert.Equal("2027-01-07T16:00:00Z", (await Corrected("crew-swapped-mid-task")).Text("end"));
        Assert.Equal("2027-01-13T16:00:00Z", (await Corrected("sick-during-running-task")).Text("end"));
        Assert.Equal("contradiction", Assert.Single((await Corrected("completed-before-started")).Items("warnings")).Text("code"));
        Assert.Equal("2027-01-04T12:00:00Z", (await Corrected("cancelled-and-placed-again")).Text("end"));
        Assert.Equal(0, await box.QueryAsync<long>("SELECT count(*) FROM events WHERE status <> 'applied'"));
    }

    [Fact]
    public async Task A_shop_that_is_past_the_limit_on_open_tasks_keeps_its_orders_takes_no_more_and_can_cancel_them()
    {
        await using var box = await RestoreAsync();
        var hall = new Hall("full");
        await StoreAsync(box, hall, [hall.Configured(), .. Enumerable.Range(1, 4).Select(number => LargeOrder(hall, $"O{number}"))]);
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);

        var refused = Assert.Single(await daemon.SendAsync(hall.Event("one-more", "order.placed", 1, Hall.Order("T"))));
        var warning = Assert.Single((await daemon.WaitForPlanAsync(hall.Shop)).Items("warnings"));
        var rejected = Assert.Single(await daemon.WaitForEventsAsync($"{hall.Url}/events?status=rejected", 1));
        Assert.Equal(("too-many-tasks", "O4", refused.Text("id")), (warning.Text("code"), warning.Text("order"), rejected.Text("id")));
        Assert.Contains("104,002 open tasks, and the limit is 100,000", rejected.Text("reason"));

        await daemon.SendAsync(Hall.Array(
            [.. Enumerable.Range(1, 4).Select(k => hall.Event($"cancel-{k}", "order.cancelled", 2, new { order = $"O{k}" })),
                hall.Event("again", "order.placed", 3, Hall.Order("T"))]));
        Assert.Equal("T", Assert.Single((await daemon.WaitForPlanAsync(hall.Shop)).Items("orders")).Text("order"));
    }

    [Fact]
    public async Task An_event_whose_type_was_unknown_stays_rejected_and_applies_when_it_is_sent_again()
    {
        await using var box = await RestoreAsync();
        var hall = new Hall("early");
        var removal = hall.Event("removal", "task.removed", 1, new { order = "T", task = "b" });
        var body = Encoding.UTF8.GetBytes(removal);
        await StoreAsync(box, hall, [hall.Configured(), hall.Placed(), removal]);
        await box.ExecuteAsync($"""
            UPDATE events SET time = NULL, status = 'rejected', reason = 'not a known type', identity = '{EventIdentity.OfUnreadable(body)}'
            WHERE id = 'removal'
            """);
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);

        Assert.NotNull((await daemon.WaitForPlanAsync(hall.Shop)).Task("T", "b"));
        Assert.Equal("applied", Assert.Single(await daemon.SendAsync(removal)).Text("status"));
        await daemon.WaitForPlanAsync(hall.Shop, plan => plan.Task("T", "b") is null);
    }

    // The shop has no welder, which spares the test the time for planning them.
    private static string LargeOrder(Hall hall, string order) => hall.Event(order, "order.placed", 0, new
    {
        order,
        tasks = Enumerable.Range(0, TasksPerOrder).Select(task => new { task, workHours = 1, needs = new { welder = 1 } }),
    });

    private static async Task<Sandbox> RestoreAsync()
    {
        var (box, path) = (await Sandbox.CreateAsync(), "tests/EtoDaemon.IntegrationTests/Serving/Dumps/FloorReports/0.1.0.sql.gz");
        using var sql = new StreamReader(new GZipStream(File.OpenRead(Repository.PathOf(path)), CompressionMode.Decompress));
        await box.ExecuteAsync(await sql.ReadToEndAsync());
        return box;
    }

    /// <summary>As 0.1.0's intake stored them. A dump with these orders would be too large to keep.</summary>
    private static async Task StoreAsync(Sandbox box, Hall hall, string[] events)
    {
        await box.ExecuteAsync($"INSERT INTO event_heads VALUES ('{hall.Shop}', {events.Length}, now())");
        foreach (var (place, body) in events.Index())
        {
            var read = JsonNode.Parse(body)!;
            await box.ExecuteAsync($"""
                INSERT INTO events (shop, number, identity, source, id, type, time, time_is_local, received_at, status, body)
                VALUES ('{hall.Shop}', {place + 1}, gen_random_uuid(), 'mes', '{read.Text("id")}', '{read.Text("type")}',
                    '{read.Text("time")}', false, now(), 'applied', '\x{Convert.ToHexString(Encoding.UTF8.GetBytes(body))}')
                """);
        }
    }
}
