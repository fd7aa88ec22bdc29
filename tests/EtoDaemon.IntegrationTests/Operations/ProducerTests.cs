using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Operations;

public sealed class ProducerTests(SharedDaemon shared) : IClassFixture<SharedDaemon>, IDisposable
{
    // The build of the same configuration as these tests.
    private static readonly string Build =
        Path.GetRelativePath(Repository.PathOf("tests/EtoDaemon.IntegrationTests"), AppContext.BaseDirectory);

    internal static string PathOf(string example) =>
        Repository.PathOf($"examples/producers/{example.Replace("{build}", Build, StringComparison.Ordinal)}");

    public void Dispose() => shared.Daemon.ShowLog();

    [Theory]
    [InlineData("amqp.sh", "shell", "")]
    [InlineData("http.sh", "curl", "\"status\":\"applied\"")]
    [InlineData("report_delay.py", "python", "ends at")]
    [InlineData("masstransit/{build}ReportDelay", "masstransit", "")]
    public async Task The_example_delays_a_task(string program, string source, string prints)
    {
        var (daemon, shop) = (shared.Daemon, $"hall-{source}");
        (await daemon.PostJsonAsync("/api/events", SharedDaemon.SmallShop(shop))).EnsureSuccessStatusCode();
        await daemon.WaitForPlanAsync(shop, SharedDaemon.Takes(8));
        var settings = shared.Sandbox.Settings;
        settings["ETO_URL"] = daemon.Url.GetLeftPart(UriPartial.Authority);
        settings["no_proxy"] = "127.0.0.1";

        var result = await Command.RunAsync(PathOf(program), [shop, "T-1", "casing", "2.5"], settings);

        Assert.Contains(prints, result.EnsureSuccess().Output, StringComparison.Ordinal);
        await daemon.WaitForPlanAsync(shop, SharedDaemon.Takes(10.5));
        var stored = Assert.Single((await daemon.GetJsonAsync($"/api/shops/{shop}/events?source={source}")).AsArray())!;
        Assert.Equal("applied", (string?)stored["status"]);
        Assert.Empty(stored["warnings"]!.AsArray());
    }
}
