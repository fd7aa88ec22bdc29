using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

[Collection(nameof(SharedDaemon))]
public sealed class WhatIfTests(SharedDaemon shared)
{
    private readonly Hall _hall = new();
    private readonly DaemonProcess _daemon = shared.Daemon;

    [Fact]
    public async Task A_what_if_gives_the_plan_and_its_changes_and_stores_nothing()
    {
        await _daemon.SendAsync(_hall.Running());
        await shared.Box.SettleAsync(_hall.Shop);
        var before = await FootprintAsync();

        var plan = await AskAsync(Hall.Array(
            Bare("order.placed", Hall.Order("Rush")), Bare("task.delayed", new { order = "T", task = "a", extraHours = 2 })));

        Assert.Equal((2, 1), (_hall.Delay(plan), (int)plan["basedOnVersion"]!));
        Assert.Equal(_hall.Start.AddHours(8), plan.Task("Rush", "a")!.Time("end"));
        Assert.Contains(
            plan.Items("changes"),
            change => (change.Text("kind"), change.Text("order"), (double?)change["hours"]) == ("order-later", "T", 2));
        Assert.Equal((0, null), (_hall.Delay(plan["baseline"]!), plan["baseline"]!.Task("Rush", "a")));
        Assert.Equal("loss", plan["effect"]!.Text("verdict"));
        Assert.Equal(before, await FootprintAsync());
        await _daemon.SendAsync(_hall.Delayed("real"));
        Assert.Null((await _daemon.WaitForPlanAsync(_hall.Shop)).Task("Rush", "b"));
    }

    [Fact]
    public async Task A_what_if_can_revise_and_hold_an_order()
    {
        await _daemon.SendAsync(_hall.Running());
        await shared.Box.SettleAsync(_hall.Shop);

        var plan = await AskAsync(Hall.Array(
            Bare("order.revised",
                new { order = "T", tasks = new[] { new { task = "a", workHours = 11 }, new { task = "c", workHours = 1 } } }),
            Bare("order.held", new { order = "T", until = _hall.Time(30) })));

        Assert.Equal((3, _hall.Start.AddHours(30)), (_hall.Delay(plan), plan.Task("T", "c")!.Time("start")));
        Assert.Contains(plan.Items("changes"), change => (change.Text("kind"), change.Text("task")) == ("removed", "b"));
    }

    [Fact]
    public async Task A_what_if_that_changes_nothing_lists_no_changes()
    {
        await _daemon.SendAsync(_hall.Running());
        await _daemon.SendAsync(_hall.Delayed("d"));
        await shared.Box.SettleAsync(_hall.Shop);

        var plan = await AskAsync(_hall.Delayed("d", extraHours: 9));

        Assert.Equal((1, "repeat"), (_hall.Delay(plan), plan.Items("events").Single().Text("status")));
        Assert.Empty(plan.Items("changes"));
    }

    [Fact]
    public async Task A_what_if_can_take_back_a_stored_event()
    {
        await _daemon.SendAsync(_hall.Running());
        await _daemon.SendAsync(_hall.Delayed("d"));

        Assert.Equal(0, _hall.Delay(await AskAsync(Bare("event.retracted", new { id = "d", source = "mes" }))));
    }

    [Fact]
    public async Task A_what_if_is_exported_from_its_reply()
    {
        await _daemon.SendAsync(_hall.Running());
        var reply = (await AskAsync(Bare("order.placed", Hall.Order("Rush")))).ToJsonString();

        using var export = await _daemon.PostJsonAsync($"{_hall.Url}/what-if.csv", reply);

        Assert.Equal($"{_hall.Shop}-what-if.csv", export.Content.Headers.ContentDisposition!.FileName);
        Assert.Contains("Rush,a,", await export.Content.ReadAsStringAsync());
        Assert.DoesNotContain("Rush", await _daemon.Http.GetStringAsync($"{_hall.Url}/plan.csv"));
        var stranger = await _daemon.PostJsonAsync("/api/shops/other/what-if.csv", reply).ProblemAsync(HttpStatusCode.BadRequest);
        var empty = await _daemon.PostJsonAsync($"{_hall.Url}/what-if.xlsx", "{}").ProblemAsync(HttpStatusCode.BadRequest);
        Assert.Contains(_hall.Shop, stranger.Text("detail"));
        Assert.Contains("tasks is missing", empty.Text("detail"));
    }

    [Fact]
    public async Task Events_that_would_not_count_are_reported_instead_of_being_left_out()
    {
        await _daemon.SendAsync(_hall.Running());

        Assert.Contains(
            "nobody",
            await RefusalAsync(Bare("worker.absent", new { worker = "nobody", from = _hall.Time(1), until = _hall.Time(2) }), 422));
        Assert.Contains("soon", await RefusalAsync(Bare("task.delayed", new { order = "T", task = "a", extraHours = "soon" }), 400));
        Assert.Contains("elsewhere", await RefusalAsync(new Hall("elsewhere").Delayed("d"), 400));
        Assert.Contains("twice", await RefusalAsync(Hall.Array(_hall.Delayed("twice", 1), _hall.Delayed("twice", 2)), 400));
        await _daemon.PostJsonAsync("/api/shops/nowhere/what-if", "[]").ProblemAsync(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task While_a_what_if_runs_another_is_refused_and_live_events_are_planned()
    {
        var plant = new Hall();
        await _daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(SyntheticPlant.Generate().ToEvents(plant.Shop))));
        await _daemon.SendAsync(_hall.Running());
        using var leave = new CancellationTokenSource();
        using var question = new StringContent(Bare("replan.requested", new { seconds = 600 }));
        Task<HttpResponseMessage> AskLong() => _daemon.Http.PostAsync($"{plant.Url}/what-if", question, leave.Token);

        var both = new List<Task<HttpResponseMessage>> { AskLong(), AskLong() };
        var refused = await Task.WhenAny(both);
        await refused.ProblemAsync(HttpStatusCode.TooManyRequests);
        await _daemon.SendAsync(_hall.Delayed("d"));

        Assert.Equal(1, _hall.Delay(await _daemon.WaitForPlanAsync(_hall.Shop)));
        Assert.False(both.Single(request => request != refused).IsCompleted);
        await leave.CancelAsync();
        await Eventually.GetAsync(() => AskAsync("[]"), _ => true, "the abandoned what-if to free its place");
    }

    private static string Bare(string type, object data) => JsonSerializer.Serialize(new { type = $"eto.{type}", data });

    private async Task<JsonNode> AskAsync(string events)
    {
        using var response = await _daemon.PostJsonAsync($"{_hall.Url}/what-if", events);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return await response.JsonAsync();
    }

    private async Task<string?> RefusalAsync(string events, int status) =>
        (await _daemon.PostJsonAsync($"{_hall.Url}/what-if", events).ProblemAsync((HttpStatusCode)status)).Text("detail");

    private Task<string> FootprintAsync() =>
        shared.Box.QueryAsync<string>($"SELECT concat(s, h) FROM shops s JOIN event_heads h USING (shop) WHERE shop = '{_hall.Shop}'");
}
