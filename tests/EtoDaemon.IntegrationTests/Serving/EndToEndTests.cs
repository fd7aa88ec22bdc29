using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;
using NodaTime;

namespace EtoDaemon.IntegrationTests.Serving;

public sealed class EndToEndTests
{
    private const string Shop = "turbines";

    private readonly Ledger _sent = new();

    [Fact]
    public async Task A_plant_gets_feasible_plans_after_a_start_and_a_delay_and_again_after_a_kill()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(("Eto__Clock", "events"), ("Eto__SearchSeconds", "0.3"));
        var amqp = await box.ConnectAsync();
        var plant = SyntheticPlant.Generate();

        await SendAsync(amqp, [.. plant.ToEvents(Shop)]);
        var first = await SettledPlanAsync(box, amqp, daemon);
        Assert.Equal(270, first.Tasks.Count);

        var task = first.Tasks.MinBy(candidate => candidate.Start)!;
        await SendAsync(amqp, Event("start", task.Start, new TaskStarted(task.Order, task.Task)));
        await SendAsync(amqp, Event("delay", task.Start + Duration.FromMinutes(30), new TaskDelayed(task.Order, task.Task, ExtraHours: 6)));
        var delayed = await SettledPlanAsync(box, amqp, daemon);
        var running = delayed.Tasks.Single(candidate => candidate.Status == TaskState.Running);
        Assert.Equal((task.Key(), task.Start), (running.Key(), running.Start));
        Assert.Equal(task.Workers, running.Workers);
        Assert.Matches(@"turbines v\d+ repaired in \d+ ms: makespan [\d.]+ h -> [\d.]+ h.* Cause: .*delayed", daemon.Log);

        await daemon.RestartAsync();
        await SendAsync(amqp, Event("again", task.Start + Duration.FromHours(1), new TaskDelayed(task.Order, task.Task, ExtraHours: 3)));
        var after = await SettledPlanAsync(box, amqp, daemon);
        Assert.Equal(task.Workers, after.Tasks.Single(candidate => candidate.Status == TaskState.Running).Workers);
        Assert.Contains("again", (await daemon.GetJsonAsync($"/api/shops/{Shop}/plans/{delayed.Version + 1}"))["cause"]!.ToJsonString());
        Assert.Equal(Enumerable.Range(1, (int)after.Version), amqp.PlansOf(Shop).Select(plan => (int)plan.Version()));
        Assert.All(amqp.Messages, message => Assert.True(message.Properties is { Persistent: true, ContentType: "application/json" }));
    }

    [Fact]
    public async Task Events_do_not_wait_for_a_long_search_and_a_restart_takes_the_search_up_again()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(("Eto__Clock", "events"), ("Eto__SearchSeconds", "3000"));
        var plant = SyntheticPlant.Generate();
        await daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(plant.ToEvents(Shop))));

        var order = plant.Orders[0];
        var delay = Event("delay", plant.Start, new TaskDelayed(order.Id, order.Tasks[0].Id, ExtraHours: 6));
        await daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(delay)));
        var repaired = await daemon.WaitForPlanAsync(Shop);
        Assert.Equal((2, "repaired"), (repaired.Version(), repaired.Text("stage")));

        Assert.Equal(0, await daemon.TerminateAsync());
        daemon.Settings["Eto__SearchSeconds"] = "3";
        await daemon.StartAsync();
        Assert.Equal(3, (await daemon.WaitForPlanAsync(Shop, plan => plan.Text("stage") == "optimised")).Version());
    }

    [Fact]
    public async Task Plans_improve_under_a_stream_of_events_that_never_lets_a_search_finish()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(("Eto__Clock", "events"), ("Eto__SearchSeconds", "3"));
        var plant = SyntheticPlant.Generate(new PlantOptions { DueDates = false });
        await daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(plant.ToEvents(Shop))));
        var unsearched = (double)(await daemon.GetJsonAsync($"/api/shops/{Shop}/plans/1"))["makespanHours"]!;
        var (order, sent) = (plant.Orders[0], 0);

        await Eventually.TrueAsync(
            async () =>
            {
                var delay = Event($"delay-{++sent}", plant.Start, new TaskDelayed(order.Id, order.Tasks[0].Id, ExtraHours: 0.01));
                await daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(delay)));
                return (double)(await daemon.WaitForPlanAsync(Shop))["makespanHours"]! < 0.99 * unsearched;
            },
            "a better plan");
    }

    private static ShopEvent Event(string id, Instant time, EventData data) => new(new EventKey("mes", id), Shop, Moment.Of(time), data);

    private Task SendAsync(AmqpClient amqp, params ShopEvent[] events)
    {
        Assert.All(events, item => Assert.True(_sent.Add(item)));
        return amqp.PublishAsync(EventWriter.ToBytes(events));
    }

    private async Task<Plan> SettledPlanAsync(Sandbox box, AmqpClient amqp, DaemonProcess daemon)
    {
        await daemon.WaitForEventsAsync($"/api/shops/{Shop}/events?status=applied", _sent.Count);
        await box.SettleAsync(Shop);
        var served = await daemon.WaitForPlanAsync(Shop);
        var published = await amqp.WaitForPlanAsync(Shop, plan => plan.Version() == served.Version());
        Assert.True(JsonNode.DeepEquals(served, published));
        var plan = PlanJson.Read(Encoding.UTF8.GetBytes(published.ToJsonString()));
        Assert.Empty(PlanChecker.Check(_sent.Advance().Facts, plan));
        return plan;
    }
}
