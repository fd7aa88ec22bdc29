using System.Diagnostics;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests;

public sealed class SimulateTests
{
    [Fact]
    public async Task The_floor_sets_up_a_plant_follows_its_plans_and_carries_on_in_a_second_run()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync(("Eto__Clock", "events"), ("Eto__SearchSeconds", "0.05"));

        var first = await PlayUntilAsync(box, " completed");
        Assert.Contains("10 orders, 278 tasks, 23 workers", first);
        Assert.Contains(" started with ", first);

        var second = await PlayUntilAsync(box, " placed with ");
        Assert.Contains("joined shop demo", second);
        await daemon.WaitForPlanAsync("demo", plan => plan["orders"]!.AsArray().Count > 10);
        foreach (var status in new[] { "waiting", "rejected" })
        {
            Assert.DoesNotContain("eto-simulate", (await daemon.GetJsonAsync($"/api/shops/demo/events?status={status}")).ToJsonString());
        }
    }

    [Fact]
    public async Task A_daemon_on_the_wall_clock_is_named_as_the_fault_and_gets_no_orders()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync();
        var result = await Command.RunAsync(Command.Eto, ["simulate", "--seconds", "1"], box.Settings);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Eto__Clock=events", result.Error);
        Assert.Empty((await daemon.WaitForPlanAsync("demo"))["orders"]!.AsArray());
    }

    [Fact]
    public async Task Without_a_daemon_it_says_so()
    {
        await using var box = await Sandbox.CreateAsync();
        var result = await Command.RunAsync(Command.Eto, ["simulate"], box.Settings);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("start eto serve first", result.Error);
    }

    /// <summary>Runs the simulator until it prints the text, then stops it as a service manager would.</summary>
    private static async Task<string> PlayUntilAsync(Sandbox box, string text)
    {
        using var process = Process.Start(Command.Describe(Command.Eto, ["simulate", "--speed", "100"], box.Settings))!;
        try
        {
            using var patience = new CancellationTokenSource(Eventually.Patience);
            var output = "";
            while (!output.Contains(text, StringComparison.Ordinal))
            {
                output += await process.StandardOutput.ReadLineAsync(patience.Token)
                    ?? throw new InvalidOperationException($"The simulator ended early: {await process.StandardError.ReadToEndAsync()}");
            }

            (await Command.RunAsync("kill", ["-TERM", $"{process.Id}"])).EnsureSuccess();
            Assert.Contains("Played ", await process.StandardOutput.ReadToEndAsync(patience.Token));
            await process.WaitForExitAsync(patience.Token);
            Assert.Equal(0, process.ExitCode);
            return output;
        }
        finally
        {
            process.Kill();
        }
    }
}
