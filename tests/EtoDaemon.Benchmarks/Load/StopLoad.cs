using System.Diagnostics;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;

namespace EtoDaemon.Benchmarks.Load;

/// <summary>How long a replica takes to stop, and another to take over.</summary>
internal static class StopLoad
{
    public static async IAsyncEnumerable<Figure> MeasureAsync(Servers servers)
    {
        await using var box = await Sandbox.CreateAsync(servers);
        var owner = await box.StartDaemonAsync(LoadShop.EventsClock);
        var shop = new LoadShop("takeover", new PlantOptions());
        await shop.OpenAsync(box, owner);
        var heir = await box.StartDaemonAsync(LoadShop.EventsClock);
        var amqp = await box.ConnectAsync();
        await shop.RoundTripAsync(amqp);

        var clock = Stopwatch.StartNew();
        await owner.KillAsync();
        await shop.RoundTripAsync(amqp);
        var takeover = clock.Elapsed.TotalSeconds;
        yield return new Figure(
            "From kill -9 of a shop's replica to the other's first plan", $"{takeover:0.0} s", "≤ 10 s", takeover <= 10);

        await shop.RoundTripAsync(amqp);
        clock.Restart();
        var exitCode = await heir.TerminateAsync();
        var stop = clock.Elapsed.TotalSeconds;
        yield return new Figure("From SIGTERM to a clean exit, while a search runs", $"{stop:0.0} s", "≤ 5 s", stop <= 5 && exitCode == 0);
    }
}
