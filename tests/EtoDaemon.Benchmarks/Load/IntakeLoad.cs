using System.Diagnostics;
using EtoDaemon.Formats.Json;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;
using Npgsql;
using RabbitMQ.Client;

namespace EtoDaemon.Benchmarks.Load;

/// <summary>
/// Events a second, from the first publish to the last commit. They are persistent, confirmed delays to a live plant of 270 tasks,
/// which is replanned meanwhile.
/// </summary>
internal static class IntakeLoad
{
    private const int Events = 100_000;
    private const int Target = 5_000;
    private const int Unconfirmed = 500;

    public static async IAsyncEnumerable<Figure> MeasureAsync(Servers servers, double size)
    {
        await using var box = await Sandbox.CreateAsync(servers);
        var daemon = await box.StartDaemonAsync(LoadShop.EventsClock);
        var channel = await (await box.ConnectAsync(collectPlans: false)).ChannelAsync();
        var count = Math.Max(100, (int)(Events * size));
        foreach (var (perMessage, events, counts) in new[] { (1, count / 5, false), (1, count, true), (100, count, true) })
        {
            var shop = new LoadShop($"intake-{perMessage}-{events}-{counts}", new PlantOptions());
            await shop.OpenAsync(box, daemon);
            var messages = Enumerable.Range(0, events).Select(_ => shop.NextDelay(hours: 0.01)).Chunk(perMessage)
                .Select(chunk => perMessage == 1 ? EventWriter.ToBytes(chunk[0]) : EventWriter.ToBytes(chunk)).ToList();
            var before = await box.QueryAsync<long>($"SELECT count(*) FROM events WHERE shop = '{shop.Shop}'");
            var (cpuBefore, clock) = (daemon.Process.TotalProcessorTime, Stopwatch.StartNew());

            await PublishAsync(channel, $"{box.Prefix}.events", messages, Math.Max(Unconfirmed / perMessage, 20));
            await UntilStoredAsync(box, shop.Shop, before + events);

            var rate = events / clock.Elapsed.TotalSeconds;
            var cpu = (daemon.Process.TotalProcessorTime - cpuBefore).TotalMicroseconds / events;
            await shop.SettleAsync(box);

            // The first round only warms the process up.
            if (counts)
            {
                yield return new Figure(
                    $"Intake of {events:N0} events, {perMessage} a message",
                    $"{rate:N0} a second ({cpu:N0} µs of the daemon's CPU each)",
                    $"≥ {Target:N0}",
                    rate >= Target);
            }
        }
    }

    private static async Task PublishAsync(IChannel channel, string exchange, List<byte[]> messages, int window)
    {
        var properties = new BasicProperties { Persistent = true };
        var confirms = new Queue<Task>();
        foreach (var message in messages)
        {
            // Half a window at a time, which wakes the publisher far less often than one confirm at a time.
            if (confirms.Count == window)
            {
                await Task.WhenAll(Enumerable.Range(0, window / 2).Select(_ => confirms.Dequeue()).ToList());
            }

            confirms.Enqueue(channel.BasicPublishAsync(exchange, "load", mandatory: false, properties, message).AsTask());
        }

        await Task.WhenAll(confirms);
    }

    private static async Task UntilStoredAsync(Sandbox box, string shop, long count)
    {
        await using var source = NpgsqlDataSource.Create(box.Postgres);
        await using var head = source.CreateCommand($"SELECT last_event FROM event_heads WHERE shop = '{shop}'");
        await using var rows = source.CreateCommand($"SELECT count(*) FROM events WHERE shop = '{shop}'");
        await Eventually.TrueAsync(
            async () => (long)(await head.ExecuteScalarAsync())! >= count && (long)(await rows.ExecuteScalarAsync())! == count,
            "every event to be stored",
            LoadShop.Patience);
    }
}
