using System.Diagnostics;
using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;
using NodaTime;

namespace EtoDaemon.Benchmarks.Load;

/// <summary>A synthetic plant in the daemon, and the events that disturb it.</summary>
internal sealed class LoadShop(string shop, PlantOptions options)
{
    public static readonly (string, string?) EventsClock = ("Eto__Clock", "events");
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Random _random = new(options.Seed);
    private int _sent;

    public string Shop => shop;

    public SyntheticPlant Plant { get; } = SyntheticPlant.Generate(options);

    public ShopEvent Event(string id, Instant time, EventData data) => new(new EventKey("load", id), shop, Moment.Of(time), data);

    /// <summary>A delay to a random task, a millisecond after the last. Each changes the plan.</summary>
    public ShopEvent NextDelay(double hours)
    {
        var order = Plant.Orders[_random.Next(Plant.Orders.Count)];
        var delay = new TaskDelayed(order.Id, order.Tasks[_random.Next(order.Tasks.Count)].Id, hours);
        return Event($"delay-{++_sent}", Plant.Start + Duration.FromMilliseconds(_sent), delay);
    }

    /// <summary>Imports the plant and starts its first task, after which the plan is protected as a live one is.</summary>
    public async Task OpenAsync(Sandbox box, DaemonProcess daemon)
    {
        await PostAsync(daemon, Plant.ToEvents(shop));
        await SettleAsync(box);
        var first = PlanJson.Read(await daemon.Http.GetByteArrayAsync($"/api/shops/{shop}/plan")).Tasks
            .Where(task => task.Status == TaskState.Planned).MinBy(task => task.Start)!;
        await PostAsync(daemon, [Event("start", Plant.Start, new TaskStarted(first.Order, first.Task))]);
        await SettleAsync(box);
    }

    public static async Task PostAsync(DaemonProcess daemon, IEnumerable<ShopEvent> events)
    {
        using var content = new ByteArrayContent(EventWriter.ToBytes(events));
        using var response = await daemon.Http.PostAsync("/api/events", content);
        response.EnsureSuccessStatusCode();
    }

    /// <summary>Waits until the shop's events are folded and its search is over, and checks that each event was applied.</summary>
    public async Task SettleAsync(Sandbox box)
    {
        var settled =
            $"SELECT folded_event = last_event AND NOT search_pending FROM shops JOIN event_heads USING (shop) WHERE shop = '{shop}'";
        await Eventually.TrueAsync(() => SlowlyAsync(box.QueryAsync<bool>(settled)), $"{shop} to settle", Patience);
        if (await box.QueryAsync<long>($"SELECT count(*) FROM events WHERE shop = '{shop}' AND status <> 'applied'") is > 0 and var idle)
        {
            throw new InvalidOperationException($"{idle} events of {shop} were not applied, so the measurement would flatter.");
        }
    }

    /// <summary>The time from publishing one delay to receiving the plan that names it as its cause.</summary>
    public async Task<TimeSpan> RoundTripAsync(AmqpClient amqp)
    {
        var delay = NextDelay(hours: 1);
        var (body, mark) = (EventWriter.ToBytes(delay), Encoding.UTF8.GetBytes($"\"id\":\"{delay.Key.Id}\""));
        var (seen, sentAt) = (amqp.Messages.Count, Stopwatch.GetTimestamp());
        await amqp.PublishAsync(body);
        while (Stopwatch.GetElapsedTime(sentAt) < Patience)
        {
            foreach (var message in amqp.Messages.Skip(seen))
            {
                seen++;
                if (message.Body.AsSpan().IndexOf(mark) >= 0)
                {
                    return Stopwatch.GetElapsedTime(sentAt, message.ReceivedAt);
                }
            }

            await Task.Delay(10);
        }

        throw new TimeoutException($"No plan answered {delay.Key.Id}.");
    }

    // Each look opens a connection, which costs the server more than the daemon's own work does.
    private static async Task<bool> SlowlyAsync(Task<bool> holds)
    {
        await Task.Delay(await holds ? 0 : 400);
        return await holds;
    }
}
