using System.Net;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

public sealed class HistoryTests
{
    private const int Batch = 2_500;

    private readonly Hall _hall = new();

    [Fact]
    public async Task Late_events_and_retractions_reach_back_past_snapshots_and_a_damaged_snapshot_loses_nothing()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        await daemon.SendAsync(_hall.Running());
        await daemon.SendAsync(Delays(0));
        await daemon.SendAsync(Delays(Batch));
        await Eventually.TrueAsync(async () => await box.QueryAsync<long>("SELECT count(*) FROM snapshots") == 2, "two snapshots");

        // A restart reads no event that the newest snapshot stands for.
        await daemon.KillAsync();
        await box.ExecuteAsync("CREATE TABLE aside AS SELECT * FROM events WHERE id = 'd7'; DELETE FROM events WHERE id = 'd7'");
        await daemon.StartAsync();
        await ExpectAsync(daemon, _hall.Delayed("next", hours: 2), (2 * Batch) + 1);
        await box.ExecuteAsync("INSERT INTO events SELECT * FROM aside");

        await ExpectAsync(daemon, _hall.Delayed("within the first snapshot's reach", hours: Batch / 3600.0), (2 * Batch) + 2);
        await ExpectAsync(daemon, _hall.Event("undo", "event.retracted", 2, new { id = "d7" }), (2 * Batch) + 1);
        await ExpectAsync(daemon, _hall.Delayed("before both", hours: 0), (2 * Batch) + 2);
        await ExpectAsync(daemon, _hall.Delayed("d8", hours: 2), (2 * Batch) + 2);

        await daemon.KillAsync();
        await box.ExecuteAsync("UPDATE snapshots SET body = substring(body FOR 40)");
        await daemon.StartAsync();
        await ExpectAsync(daemon, _hall.Delayed("last", hours: 2), (2 * Batch) + 3);
        Assert.Empty((await daemon.GetJsonAsync($"{_hall.Url}/events?status=waiting")).Items());
    }

    [Fact]
    public async Task Old_plans_sent_outbox_rows_and_snapshots_are_pruned_but_never_the_newest_or_an_unsent_plan()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(
            [
                .. DaemonCalls.Quick,
                ("Eto__KeepPlans", "4"),
                ("Eto__KeepOutboxHours", "1"),
                ("Eto__KeepSnapshots", "1"),
                ("Eto__PruneSeconds", "1"),
            ]);
        await daemon.SendAsync(_hall.Running());
        for (var k = 0; k < 5; k++)
        {
            await daemon.SendAsync(_hall.Delayed($"d{k}"));
        }

        await box.SettleAsync(_hall.Shop);
        await WaitForAsync("version", "plans", "3,4,5,6");

        await box.ExecuteAsync($"""
            UPDATE plans SET created_at = now() - interval '31 days' WHERE version <> 5;
            UPDATE outbox SET sent_at = CASE version WHEN 3 THEN NULL WHEN 5 THEN sent_at ELSE now() - interval '2 hours' END;
            INSERT INTO snapshots SELECT '{_hall.Shop}', n, '' FROM generate_series(1, 3) n
            """);

        await WaitForAsync("version", "plans", "3,5,6");
        await WaitForAsync("version", "outbox", "3,5");
        await WaitForAsync("last_event", "snapshots", "3");
        Assert.Contains(
            "pruned", (await daemon.Http.GetAsync($"{_hall.Url}/plans/4").ProblemAsync(HttpStatusCode.NotFound)).Text("detail"));

        Task WaitForAsync(string column, string table, string expected) => Eventually.GetAsync(
            () => box.QueryAsync<string>($"SELECT string_agg({column}::text, ',' ORDER BY {column}) FROM {table}"),
            expected.Equals,
            $"{table} {expected}");
    }

    private string Delays(int from) =>
        Hall.Array(Enumerable.Range(from, Batch).Select(k => _hall.Delayed($"d{k}", hours: (k + 1) / 3600.0)));

    private async Task ExpectAsync(DaemonProcess daemon, string events, int delay)
    {
        await daemon.SendAsync(events);
        Assert.Equal(delay, _hall.Delay(await daemon.WaitForPlanAsync(_hall.Shop)));
    }
}
