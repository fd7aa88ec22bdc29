namespace EtoDaemon.BrowserTests;

public sealed class RecoveryTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task The_display_says_that_it_is_stale_and_recovers_when_the_daemon_is_killed_or_hangs()
    {
        RequestsMayFail = true;
        var daemon = await UseOwnDaemonAsync(("Eto__Clock", "events"));
        await Shop.SetUpAsync();
        await OpenDisplayAsync();
        await Expect(Page.Locator("#status")).ToHaveTextAsync("Live");

        await Expect(Page.Locator("#phone-code")).ToHaveTextAsync("No QR code on localhost");

        await daemon.KillAsync();
        daemon.Settings["Eto__PhoneAddress"] = "https://eto.example";
        await Expect(Page.Locator("#stale")).ToContainTextAsync("Stale");
        await Expect(Page.Locator("#stale")).ToContainTextAsync("since 08:00");
        await Expect(Page.Locator("#next")).ToContainTextAsync("Set the casing");
        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""");
        await daemon.StartAsync();
        await Expect(Page.Locator("#running")).ToContainTextAsync("Set the casing");
        await Expect(Page.Locator("#stale")).ToBeHiddenAsync();
        await Expect(Page.Locator("#phone-code img")).ToBeVisibleAsync();

        await daemon.FreezeAsync();
        await Expect(Page.Locator("#stale")).ToContainTextAsync("Stale");
        await daemon.ThawAsync();
        await Expect(Page.Locator("#status")).ToHaveTextAsync("Live");
    }

    [Fact]
    public async Task The_display_keeps_trying_while_a_proxy_answers_with_errors()
    {
        RequestsMayFail = true;
        await Shop.SetUpAsync();
        await Page.RouteAsync("**/plan/stream", route => route.FulfillAsync(new() { Status = 502, Body = "Bad gateway" }));
        await OpenDisplayAsync();
        await Expect(Page.Locator("#message")).ToContainTextAsync("No contact");

        await Page.UnrouteAllAsync();
        await Expect(Page.Locator("#next")).ToContainTextAsync("Set the casing");
    }
}
