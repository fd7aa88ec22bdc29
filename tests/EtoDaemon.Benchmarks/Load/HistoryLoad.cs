using System.Diagnostics;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;
using NodaTime;

namespace EtoDaemon.Benchmarks.Load;

/// <summary>
/// A plant behind which lie years of orders that were placed, started and completed: the start after a kill, and replanning.
/// </summary>
internal static class HistoryLoad
{
    private const int Events = 1_000_000;
    private const int TasksPerOrder = 34;
    private const int EventsPerPost = 5_000;
    private const int TargetSeconds = 10;

    public static async IAsyncEnumerable<Figure> MeasureAsync(Servers servers, double size)
    {
        await using var box = await Sandbox.CreateAsync(servers);
        var daemon = await box.StartDaemonAsync(LoadShop.EventsClock);
        var shop = new LoadShop("history", new PlantOptions());
        foreach (var events in Past(shop, (int)(Events * size)).Chunk(EventsPerPost))
        {
            await LoadShop.PostAsync(daemon, events);
        }

        await shop.OpenAsync(box, daemon);
        var stored = await box.QueryAsync<long>("SELECT count(*) FROM events");
        var amqp = await box.ConnectAsync();

        await daemon.KillAsync();
        var clock = Stopwatch.StartNew();
        await daemon.StartAsync();
        var ready = clock.Elapsed.TotalSeconds;
        await shop.RoundTripAsync(amqp);
        var planning = clock.Elapsed.TotalSeconds;
        yield return new Figure(
            $"Start after kill -9 with {stored:N0} events",
            $"ready in {ready:F1} s, first new plan at {planning:F1} s",
            $"≤ {TargetSeconds} s",
            planning <= TargetSeconds);

        var (figure, p99) = await LatencyLoad.SampleAsync(box, shop, (int)(200 * size));
        yield return new Figure("Event to plan with that history, 270 tasks, while a search runs", figure, "p99 ≤ 100 ms", p99 <= 100);
    }

    private static IEnumerable<ShopEvent> Past(LoadShop shop, int count)
    {
        var (time, id) = (shop.Plant.Start - Duration.FromMinutes(count) - Duration.FromDays(30), 0);
        ShopEvent Next(EventData data) => shop.Event($"past-{++id}", time += Duration.FromMinutes(1), data);

        var tasks = Enumerable.Range(1, TasksPerOrder)
            .Select(k => new TaskSpec { Id = $"t{k}", WorkHours = 1, After = k == 1 ? [] : [$"t{k - 1}"] })
            .ToList();
        yield return Next(new ShopConfigured(shop.Plant.Setup));
        while (id < count)
        {
            var order = $"past-{id}";
            yield return Next(new OrderPlaced(new OrderSpec { Id = order, Tasks = tasks }));
            foreach (var task in tasks)
            {
                yield return Next(new TaskStarted(order, task.Id, Workers: [shop.Plant.Setup.Workers[0].Id]));
                yield return Next(new TaskCompleted(order, task.Id));
            }
        }
    }
}
