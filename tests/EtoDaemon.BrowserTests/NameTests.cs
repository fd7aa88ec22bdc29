using System.Text.Json;
using EtoDaemon.Board;
using EtoDaemon.Formats.Json;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class NameTests(Site site) : BrowserTest(site)
{
    private const string ShopName = "</title><b>汽轮机</b> {{plan}}";
    private const string Order = "<i>订单</i> & 7";
    private const string TaskName = "</script><img src=x onerror=alert(1)> 转子";
    private const string Worker = "<u>钳工</u> \"3\"";

    [Fact]
    public async Task Markup_and_Chinese_show_as_typed_on_the_display_and_the_board()
    {
        await SetUpAsync();
        await OpenDisplayAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync(ShopName);
        await Expect(Page.Locator("#next .what")).ToHaveTextAsync($"{Order} {TaskName}");
        await Expect(Page.Locator("#next .who")).ToHaveTextAsync(Worker);
        await OpenDisplayAsync("?view=people");
        await Expect(Page.Locator("#people .name, #people .what")).ToHaveTextAsync([Worker, $"{Order} {TaskName}"]);
        await OpenDayListAsync();
        await Expect(Page.Locator("tbody th strong, tbody .title")).ToHaveTextAsync([Worker, $"{TaskName} {Order}"]);

        await OpenBoardAsync();
        await ExpectNamesInTheChartAsync();
        await PressAsync("Start");
        await Expect(Dialog.GetByLabel(Worker)).ToBeCheckedAsync();
        await PressAsync("Report start");
        await Expect(Page.Locator("#outcomes")).ToContainTextAsync($"Applied: {Order} {TaskName} started");
    }

    [Fact]
    public async Task The_plan_page_works_from_one_file_without_any_request_and_shows_names_as_typed()
    {
        await SetUpAsync();
        var plan = PlanJson.Read(await Shop.Daemon.Http.GetByteArrayAsync($"/api/shops/{Shop.Id}/plan"));
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var file = new Uri(Path.Combine(folder.FullName, "plan.html"));
            await File.WriteAllTextAsync(file.LocalPath, PlanPage.Render(plan));
            List<string> requests = [];
            Page.Request += (_, request) => requests.Add(request.Url);
            await Page.GotoAsync(file.AbsoluteUri);

            await ExpectNamesInTheChartAsync();
            Assert.Equal([file.AbsoluteUri], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private async Task ExpectNamesInTheChartAsync()
    {
        await Expect(Page.Locator("h1")).ToHaveTextAsync(ShopName);
        await Expect(Page.Locator(".row-label strong")).ToHaveTextAsync(Order);
        await Bar(TaskName).ClickAsync();
        await Expect(Panel.GetByRole(AriaRole.Heading, new() { Level = 2 })).ToHaveTextAsync(TaskName);
        await PressAsync("By worker");
        await Expect(Page.Locator(".row-label strong")).ToHaveTextAsync(Worker);
    }

    private Task SetUpAsync() => Shop.SetUpAsync(
        JsonSerializer.Serialize(new { order = Order, tasks = new[] { new { task = TaskName, workHours = 8 } } }),
        JsonSerializer.Serialize(new[] { new { worker = Worker, grade = "junior" } }),
        ShopName);
}
