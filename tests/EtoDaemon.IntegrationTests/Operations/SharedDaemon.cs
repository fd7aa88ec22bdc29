using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Operations;

/// <summary>One daemon for a whole class of tests, each of which uses a shop of its own.</summary>
public class SharedDaemon : IAsyncLifetime
{
    internal Sandbox Sandbox { get; private set; } = null!;

    internal DaemonProcess Daemon { get; private set; } = null!;

    protected virtual (string, string?)[] Settings => [];

    /// <summary>A shop with one fitter and one task of eight hours, T-1/casing.</summary>
    internal static string SmallShop(string shop) => $$$"""
        [{"id":"shop","type":"eto.shop.configured","subject":"{{{shop}}}","time":"2020-01-01T00:00:00Z",
          "data":{"grades":["fitter"],"workers":[{"worker":"f1","grade":"fitter"}]}},
         {"id":"order","type":"eto.order.placed","subject":"{{{shop}}}","time":"2020-01-01T00:00:00Z",
          "data":{"order":"T-1","tasks":[{"task":"casing","workHours":8}]}}]
        """;

    internal static Func<JsonNode, bool> Takes(double hours) => plan => plan["tasks"]!.AsArray() is [{ } task]
        && (task["end"]!.GetValue<DateTime>() - task["start"]!.GetValue<DateTime>()).TotalHours == hours;

    public async ValueTask InitializeAsync()
    {
        Sandbox = await Sandbox.CreateAsync();
        Daemon = await Sandbox.StartDaemonAsync([("Eto__SearchSeconds", "0.1"), .. Settings]);
    }

    public async ValueTask DisposeAsync()
    {
        await Sandbox.DisposeAsync();
        GC.SuppressFinalize(this);
    }
}
