using System.Diagnostics;
using EtoDaemon.Formats.Json;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;
using NodaTime;

namespace EtoDaemon.Benchmarks.Load;

/// <summary>One daemon on the wall clock with many shops and open displays: its peak memory under events, then its CPU at rest.</summary>
internal static class MemoryLoad
{
    private const int Shops = 50;
    private const int Displays = 200;
    private const int Rounds = 20;
    private const int TargetMegabytes = 500;
    private const double TargetIdlePercent = 1;

    public static async IAsyncEnumerable<Figure> MeasureAsync(Servers servers, double size)
    {
        await using var box = await Sandbox.CreateAsync(servers);

        // Shorter searches than usual use the same memory, and fifty of them end sooner.
        var daemon = await box.StartDaemonAsync(("Eto__SearchSeconds", "0.2"));
        var amqp = await box.ConnectAsync(collectPlans: false);
        var start = SystemClock.Instance.GetCurrentInstant() - Duration.FromMinutes(1);
        var shops = Enumerable.Range(1, Shops)
            .Select(k => new LoadShop($"shop-{k}", new PlantOptions { Seed = k, Start = start }))
            .ToList();
        using var closing = new CancellationTokenSource();
        var displays = await Task.WhenAll(Enumerable.Range(0, Displays)
            .Select(k => daemon.Http.GetStreamAsync($"/api/shops/{shops[k % Shops].Shop}/plan/stream")));
        var watching = displays.Select(display => display.CopyToAsync(Stream.Null, closing.Token)).ToList();

        await Task.WhenAll(shops.Select(shop => LoadShop.PostAsync(daemon, shop.Plant.ToEvents(shop.Shop))));
        var rounds = Math.Max(1, (int)(Rounds * size));
        for (var k = 0; k < rounds * Shops; k++)
        {
            await amqp.PublishAsync(EventWriter.ToBytes(shops[k % Shops].NextDelay(hours: 1)));
            await Task.Delay(1_000 / Shops);
        }

        foreach (var shop in shops)
        {
            await shop.SettleAsync(box);
        }

        await Task.Delay(TimeSpan.FromSeconds(5));
        var (cpuBefore, clock) = (daemon.Process.TotalProcessorTime, Stopwatch.StartNew());
        await Task.Delay(TimeSpan.FromSeconds(Math.Max(5, 20 * size)));
        var idle = 100 * (daemon.Process.TotalProcessorTime - cpuBefore) / clock.Elapsed;
        daemon.Process.Refresh();
        var megabytes = daemon.Process.PeakWorkingSet64 / 1e6;
        if (watching.Exists(display => display.IsCompleted))
        {
            throw new InvalidOperationException("A display lost its stream.");
        }

        await closing.CancelAsync();
        yield return new Figure(
            $"Peak memory, {Shops} shops of 270 tasks, {Displays} displays, {rounds * Shops:N0} events",
            $"{megabytes:N0} MB",
            $"< {TargetMegabytes} MB",
            megabytes < TargetMegabytes);
        yield return new Figure(
            "CPU at rest, the same daemon", $"{idle:F2}% of a core", $"< {TargetIdlePercent}%", idle < TargetIdlePercent);
    }
}
