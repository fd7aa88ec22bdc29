using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

[Collection(nameof(SharedDaemon))]
public sealed class ForecastTests(SharedDaemon shared)
{
    private readonly Hall _hall = new();

    [Fact]
    public async Task A_first_plan_and_a_quote_have_forecasts_which_follow_completions_and_their_retraction_through_a_restart()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);
        async Task<JsonNode> PlanAfterAsync(params IEnumerable<string> events)
        {
            await daemon.SendAsync(Hall.Array(events));
            await box.SettleAsync(_hall.Shop);
            return await daemon.WaitForPlanAsync(_hall.Shop);
        }

        var first = await PlanAfterAsync(_hall.Configured(), _hall.Placed());
        Assert.Equal((1, 0), (first.Version(), (int)first["learnt"]!["completions"]!));
        Assert.Equal(12, HoursToP50(first, "T"), 1.0);

        // Each of these tasks takes 12 of its 8 hours.
        var past = Enumerable.Range(0, 20).ToList();
        var taught = await PlanAfterAsync(past.SelectMany(k => new[]
        {
            _hall.Placed($"H{k}"),
            _hall.Event($"start-{k}", "task.started", 12 * k, new { order = $"H{k}", task = "a" }),
            _hall.Event($"end-{k}", "task.completed", 12 * (k + 1), new { order = $"H{k}", task = "a" }),
            _hall.Event($"cancel-{k}", "order.cancelled", 241, new { order = $"H{k}" }),
        }));
        Assert.Equal("Tasks run 49% long, from 20 completions.", taught["learnt"]!.Text("summary"));
        Assert.Equal(18, HoursToP50(taught, "T"), 1.0);

        await daemon.RestartAsync();
        using var asked = await daemon.PostJsonAsync($"{_hall.Url}/what-if", _hall.Event("quote", "order.placed", 241, Hall.Order("Q")));
        Assert.Equal(18, HoursToP50(await asked.JsonAsync(), "Q"), 1.0);

        var retracted = await PlanAfterAsync(past.Select(k => _hall.Event($"undo-{k}", "event.retracted", 241, new { id = $"end-{k}" })));
        Assert.Equal((taught.Version() + 1, 0), (retracted.Version(), (int)retracted["learnt"]!["completions"]!));
        Assert.Equal(12, HoursToP50(retracted, "T"), 1.0);
    }

    [Fact]
    public async Task A_large_shop_is_forecast_beside_its_loop_and_the_next_version_carries_that()
    {
        var chain = Enumerable.Range(0, 600).Select(k => new
        {
            task = $"t{k}",
            after = k == 0 ? [] : new[] { $"t{k - 1}" },
            modes = new[] { new { hours = 1, crew = new { junior = 1 } } },
        });
        var placed = _hall.Event("T", "order.placed", 0, new { order = "T", tasks = chain });
        await shared.Daemon.SendAsync(Hall.Array(_hall.Configured(), placed));
        await shared.Box.SettleAsync(_hall.Shop);
        var first = await shared.Daemon.WaitForPlanAsync(_hall.Shop);

        await shared.Daemon.SendAsync(_hall.Event("late", "task.delayed", 0, new { order = "T", task = "t0", extraHours = 100 }));
        var next = await shared.Daemon.WaitForPlanAsync(_hall.Shop, plan => plan.Version() > 1);

        Assert.Equal((1, null), (first.Version(), first.Items("orders")[0]["forecast"]));
        Assert.Equal(700, HoursToP50(next, "T"), 20.0);
    }

    private static double HoursToP50(JsonNode plan, string order) =>
        (plan.Items("orders").Single(one => one.Text("order") == order)["forecast"]!.Time("p50") - plan.Time("asOf")).TotalHours;
}
