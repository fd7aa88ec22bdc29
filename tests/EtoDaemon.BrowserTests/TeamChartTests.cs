using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class TeamChartTests(Site site) : BoardTest(site)
{
    [Fact]
    public async Task A_task_that_is_handed_over_stands_in_each_workers_row_for_their_part_beside_their_own_hours()
    {
        const string Dawn = "2027-01-04T06:00:00";
        await Shop.PublishAsync(
            Shop.Event("shop.configured", TestShop.TwoShifts, Dawn),
            Shop.Event("order.placed", """{"order":"P-1", "tasks":[{"task":"frame", "modes":[{"hours":24, "crew":{"weld":1}}]}]}""", Dawn),
            Shop.Event("worker.overtime", """{"worker":"e2", "from":"2027-01-04T22:00", "until":"2027-01-05T00:00"}""", Dawn));
        await Shop.ExpectAsync("frame", "end", "2027-01-05T06:00:00Z");
        await OpenBoardAsync();
        await Page.GetByLabel("Shrink non-working time").UncheckAsync();
        await PressAsync("Whole plan");
        await PressAsync("By worker");
        await Expect(Chart.Locator(".row-label strong")).ToHaveTextAsync(["e2", "Li Wei (e1)", "Li Wei (l1)"]);

        var whole = (await Page.Locator("[data-row=e1] .bar").BoundingBoxAsync())!;
        async Task<string[]> HoursOfAsync(string selector) =>
        [
            .. (await Task.WhenAll((await Page.Locator(selector).AllAsync()).Select(part => part.BoundingBoxAsync())))
                .Select(box => (From: (box!.X - whole.X) / whole.Width * 32, Length: box.Width / whole.Width * 32))
                .Where(span => span.From is > -0.5f and < 31).Select(span => $"{span.From + 6:0}+{span.Length:0}"),
        ];
        Assert.Equal(["14+8"], await HoursOfAsync("[data-row=l1] .bar"));
        Assert.Equal(["14+10"], await HoursOfAsync("[data-row=e1] .still"));
        Assert.Equal(["6+8", "22+2", "30+8"], await HoursOfAsync("[data-row=l1] .off-shift"));
        Assert.Equal(["22+2"], await HoursOfAsync("[data-row=e2] .overtime"));

        await Page.Locator("[data-row=l1] .bar").ClickAsync();
        await Expect(Section("In this plan")).ToContainTextAsync("Li Wei (l1)Mon 4 Jan 14:00 to Mon 4 Jan 22:00");
        await Page.GetByLabel("Filter by team").SelectOptionAsync(new SelectOptionValue { Label = "early" });
        await Expect(Chart.Locator(".row-label strong")).ToHaveTextAsync(["e2", "Li Wei (e1)"]);
        await OpenTabAsync("Load");
        await Expect(Section("Skills")).ToContainTextAsync("weld · 2 workers, 24 h of 24 h100%");
        await Expect(Section("Teams").GetByRole(AriaRole.Img).First)
            .ToHaveAttributeAsync("aria-label", "Load by day. 4 Jan: 44%, 5 Jan: 50%");
        await Page.ExpectAccessibleAsync();
    }

    [Fact]
    public async Task Dragging_a_later_crews_bar_moves_the_task_but_never_gives_its_start_to_other_people()
    {
        const string Dawn = "2027-01-04T06:00:00";
        await Shop.PublishAsync(
            Shop.Event("shop.configured", TestShop.TwoShifts, Dawn),
            Shop.Event("order.placed", """{"order":"P-1", "tasks":[{"task":"frame", "modes":[{"hours":14, "crew":{"weld":1}}]}]}""", Dawn));
        await Shop.ExpectAsync("frame", "end", "2027-01-04T12:00:00Z");
        await OpenBoardAsync();
        await PressAsync("By worker");
        await Page.Locator("[data-row=l1] .bar").ClickAsync();

        await Chart.PressAsync("Shift+ArrowRight");
        await Chart.PressAsync("Shift+ArrowUp");
        await Chart.PressAsync("Shift+ArrowUp");
        await Expect(Page.Locator(".moved")).ToHaveTextAsync("First crew starts Mon 4 Jan 07:00");
        await Chart.PressAsync("Enter");

        await Expect(Field("Who does it")).ToHaveValueAsync("");
        await SubmitAsync("Pin task");
        await Shop.ExpectAsync("frame", "start", "2027-01-03T23:00:00Z");
    }
}
