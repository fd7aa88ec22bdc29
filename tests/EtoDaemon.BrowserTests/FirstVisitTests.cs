using EtoDaemon.Testing;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class FirstVisitTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task With_no_shop_the_page_gives_a_command_that_adds_one_and_then_turns_into_its_board()
    {
        await UseOwnDaemonAsync();
        await Page.GotoAsync(Shop.UrlOf("/"));
        await Expect(Page.Locator("h1")).ToHaveTextAsync("No shop yet");

        await Page.GetByText("Or from the command line").ClickAsync();
        var command = await Page.Locator("#command").InnerTextAsync();
        (await Command.RunAsync("sh", ["-c", command], new Dictionary<string, string?> { ["no_proxy"] = "127.0.0.1" })).EnsureSuccess();
        await Expect(Page).ToHaveURLAsync(Shop.UrlOf("/board/hall-1"));
        await Expect(Page.GetByText("There are no orders to plan yet.")).ToBeVisibleAsync();

        // This daemon is on the wall clock, so a report that is dated ahead has to wait.
        await Shop.SetUpAsync(time: "2020-01-06T08:00:00");
        await Page.GotoAsync(Shop.UrlOf("/"));
        await Page.Locator("li", new() { HasText = "Turbine hall" }).GetByRole(AriaRole.Link, new() { Name = "Board" }).ClickAsync();
        await Bar("Set the casing").ClickAsync();
        await PressAsync("Start");
        await Dialog.GetByLabel("Started at").FillAsync("2190-01-04T08:00");
        await PressAsync("Report start");
        await Expect(Page.Locator("#outcomes")).ToContainTextAsync("Waiting: T-7 Set the casing started");
    }

    [Fact]
    public async Task A_read_token_opens_the_pages_and_is_told_plainly_that_it_cannot_report()
    {
        const string Read = "read-token-for-this-test-only";
        RequestsMayFail = true;
        var daemon = await UseOwnDaemonAsync(("Eto__Clock", "events"), ("Eto__ReadToken", Read), ("Eto__WriteToken", $"not-a-{Read}"));
        daemon.Http.DefaultRequestHeaders.Authorization = new("Bearer", Read);
        await Shop.SetUpAsync();

        await OpenDisplayAsync($"?worker=s1&token={Read}");
        await Expect(Page.Locator("#next .what")).ToHaveTextAsync("T-7 Lower the rotor");
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"rotor", "extraHours":1, "reason":"crane"}""");
        await Expect(Page.Locator("#changed")).ToContainTextAsync("crane");
        await OpenBoardAsync();
        await Bar("Set the casing").ClickAsync();
        await PressAsync("Start");
        await PressAsync("Report start");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("write token");

        await Page.Context.ClearCookiesAsync();
        await daemon.RestartAsync();
        await Expect(Page.Locator("#stale")).ToContainTextAsync("needs a valid token");
    }

    [Fact]
    public async Task The_board_of_an_unknown_shop_says_how_to_add_it_and_shows_it_once_it_is_there()
    {
        await Page.GotoAsync(Shop.UrlOf($"/board/{Shop.Id}"));
        await Expect(Page.Locator("#command")).ToContainTextAsync($"\"subject\": \"{Shop.Id}\"");

        await Shop.SetUpAsync();
        await Expect(Bar("Set the casing")).ToBeVisibleAsync();
        await Expect(Page.GetByText("Set up a shop")).ToBeHiddenAsync();
    }
}
