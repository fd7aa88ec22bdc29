using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class RemedyTests(Site site) : BoardTest(site)
{
    // One at a time, the two tasks end on Tuesday of the second week, 48 working hours late.
    private const string Cramped = """
        {"order":"<b>T</b>", "due":"2027-01-04T17:00:00", "maxParallel":1, "tasks":[
          {"task":"casing", "modes":[{"hours":28, "crew":{"junior":1}}]}, {"task":"rotor", "modes":[{"hours":28, "crew":{"junior":1}}]}]}
        """;

    private ILocator Remedies => Section("Remedies");

    [Fact]
    public async Task The_best_remedy_for_a_late_order_is_shown_as_a_what_if_exported_and_applied()
    {
        await AskAsync();

        await Expect(Remedies.GetByRole(AriaRole.Status)).ToHaveTextAsync("<b>T</b> is 48 h late. The best remedy saves 28 h.");
        await Expect(Remedies.Locator("li strong")).ToHaveTextAsync(["Saves 28 h", "Saves 10 h", "Saves 8 h"]);
        await Expect(Remedies.Locator("li").First).ToContainTextAsync("Would end Thu 7 Jan 12:00, still late.");
        await Page.ExpectAccessibleAsync();
        await ShowAsync("Floor space for 2 tasks of <b>T</b>");
        await Expect(Panel.Locator("#verdict")).ToContainTextAsync("Total lateness falls by 28 h.");

        await PressAsync("Export");
        var download = await Page.RunAndWaitForDownloadAsync(() => PressAsync("CSV of the what-if"));
        var rows = await File.ReadAllLinesAsync(await download.PathAsync());
        Assert.Equal($"{Shop.Id}-what-if.csv", download.SuggestedFilename);
        Assert.Equal(2, rows.Count(row => row.Contains("2027-01-07 12:00", StringComparison.Ordinal)));

        await PressAsync("Apply");
        await Expect(Outcome).ToContainTextAsync("Applied: Floor space");
        await Shop.PlanAsync(plan => (double)plan["lateHours"]! == 20);
    }

    [Fact]
    public async Task A_remedy_that_would_undo_a_later_change_of_the_set_up_is_refused()
    {
        await AskAsync();
        await Expect(Remedies).ToContainTextAsync("Work on Sat 9 Jan");
        await Shop.SendAsync("worker.changed", """{"worker":"s2", "grade":"senior"}""");
        await Expect(Remedies).ToContainTextAsync("The plan has changed since.");

        await ShowAsync("Work on Sat 9 Jan");

        await Expect(Remedies.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The set-up has changed since this remedy was found. Ask again.");
    }

    private async Task AskAsync()
    {
        await Shop.SetUpAsync(Cramped);
        await OpenBoardAsync();
        await Section("Orders at risk").GetByRole(AriaRole.Button).First.ClickAsync();
        await PressAsync("What would help?");
    }

    private Task ShowAsync(string remedy) => Remedies.Locator("li", new() { HasText = remedy }).GetByRole(AriaRole.Button).ClickAsync();
}
