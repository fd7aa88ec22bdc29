namespace EtoDaemon.BrowserTests;

public sealed class LatenessTests(Site site) : BoardTest(site)
{
    [Fact]
    public async Task An_order_that_is_late_by_no_working_hour_is_late_on_every_page()
    {
        await Shop.SetUpAsync("""
            {"order":"V-1", "due":"2027-01-04T18:00", "tasks":[{"task":"anneal", "modes":[{"hours":12, "elapsed":true}]}]}
            """);

        await OpenBoardAsync();
        await Expect(Chart.Locator(".row-label .late")).ToHaveTextAsync("1 day late");
        await Expect(Chart.Locator(".axis-due.late")).ToBeAttachedAsync();
        await Expect(Page.Locator(".figures")).ToContainTextAsync("1 of 11 late");
        await Expect(Section("Orders at risk").Locator(".late")).ToHaveTextAsync("1 day late");

        await OpenDisplayAsync();
        await Expect(Page.Locator("#risks .late")).ToHaveTextAsync("1 day late");
    }
}
