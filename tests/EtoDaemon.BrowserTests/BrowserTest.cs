using System.Collections.Concurrent;
using EtoDaemon.Testing;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

/// <summary>Gives a test a page, and fails it if the page logs an error or asks another host for anything.</summary>
public abstract class BrowserTest(Site site) : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> faults = new();
    private IBrowserContext context = null!;
    private Sandbox? sandbox;

    private protected IPage Page { get; private set; } = null!;

    private protected TestShop Shop { get; private set; } = new(site.Daemon, site.Amqp);

    /// <summary>Chromium logs each request that fails. Tests that cause such failures set this.</summary>
    private protected bool RequestsMayFail { get; set; }

    private protected ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    private protected ILocator Panel => Page.GetByRole(AriaRole.Tabpanel);

    public async ValueTask InitializeAsync()
    {
        // Far from the shop's zone, so that a time on the browser's clock shows up as wrong.
        context = await site.Browser.NewContextAsync(
            new() { TimezoneId = "America/Los_Angeles", ViewportSize = new() { Width = 1920, Height = 1080 } });
        context.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        Page = await context.NewPageAsync();
        Page.PageError += (_, error) => faults.Enqueue(error);
        Page.Console += (_, message) =>
        {
            if (message.Type == "error"
                && !(RequestsMayFail && message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)))
            {
                faults.Enqueue($"{message.Text} ({message.Location})");
            }
        };
        Page.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http", StringComparison.Ordinal) && !new Uri(request.Url).IsLoopback)
            {
                faults.Enqueue($"A request went to {request.Url}");
            }
        };
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await context.DisposeAsync();
        if (sandbox is not null)
        {
            await sandbox.DisposeAsync();
        }

        Assert.True(faults.IsEmpty, string.Join('\n', faults));
    }

    /// <summary>For a test that stops its daemon or needs other settings: makes <see cref="Shop"/> a shop of a new daemon.</summary>
    private protected async Task<DaemonProcess> UseOwnDaemonAsync(params (string Name, string? Value)[] settings)
    {
        sandbox = await Sandbox.CreateAsync();
        var daemon = await sandbox.StartDaemonAsync(settings);
        Shop = new TestShop(daemon, await sandbox.ConnectAsync(collectPlans: false));
        return daemon;
    }

    private protected Task OpenDisplayAsync(string query = "") => Page.GotoAsync(Shop.UrlOf($"/display/{Shop.Id}{query}"));

    private protected Task OpenDayListAsync(string query = "") => Page.GotoAsync(Shop.UrlOf($"/day/{Shop.Id}{query}"));

    private protected async Task OpenBoardAsync()
    {
        await Page.GotoAsync(Shop.UrlOf($"/board/{Shop.Id}"));
        await Expect(Page.Locator("#status")).ToHaveTextAsync("Live");
    }

    /// <summary>The next events that the page sends reach the daemon, but its answer does not reach the page.</summary>
    private protected Task LoseNextAnswerAsync()
    {
        var sent = 0;
        return Page.RouteAsync("**/api/events?wait=true", async route =>
        {
            var answer = await route.FetchAsync();
            await (Interlocked.Increment(ref sent) == 1 ? route.AbortAsync() : route.FulfillAsync(new() { Response = answer }));
        });
    }

    private protected ILocator Bar(string text) => Page.Locator(".gantt .bar", new() { HasText = text });

    private protected Task PressAsync(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    private protected Task OpenTabAsync(string tab) => Page.GetByRole(AriaRole.Tab, new() { Name = tab }).ClickAsync();
}
