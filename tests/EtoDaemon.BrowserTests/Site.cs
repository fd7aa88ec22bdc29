using EtoDaemon.BrowserTests;
using EtoDaemon.Testing;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Site))]

namespace EtoDaemon.BrowserTests;

/// <summary>One browser, and one daemon on the events clock in which each test has a shop of its own.</summary>
public sealed class Site : IAsyncLifetime
{
    private static readonly string[] BrowserNames = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright? playwright;
    private Sandbox? sandbox;

    internal IBrowser Browser { get; private set; } = null!;

    internal DaemonProcess Daemon { get; private set; } = null!;

    internal AmqpClient Amqp { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        sandbox = await Sandbox.CreateAsync();
        Daemon = sandbox.NewDaemon(("Eto__Clock", "events"));
        Daemon.Launch();

        SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        playwright = await Playwright.CreateAsync();
        Browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = FindChromium(),
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
        });

        await Daemon.WaitUntilReadyAsync();
        Amqp = await sandbox.ConnectAsync(collectPlans: false);
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
        {
            await Browser.DisposeAsync();
        }

        playwright?.Dispose();
        if (sandbox is not null)
        {
            await sandbox.DisposeAsync();
        }
    }

    private static string FindChromium() =>
        Environment.GetEnvironmentVariable("ETO_CHROMIUM") is { Length: > 0 } path
            ? path
            : (from name in BrowserNames
               from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
               select Path.Combine(folder, name)).FirstOrDefault(File.Exists)
              ?? throw new InvalidOperationException("Chromium is not on PATH. Install it, or set ETO_CHROMIUM to its program.");
}
