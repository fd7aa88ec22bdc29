using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

/// <summary>The parts of the planner's board, and the steps that its tests share.</summary>
public abstract class BoardTest(Site site) : BrowserTest(site)
{
    private protected ILocator Chart => Page.GetByRole(AriaRole.Application);

    private protected ILocator Announcement => Page.Locator("#announcer");

    private protected ILocator Outcome => Page.Locator("#outcomes li").Last;

    private protected ILocator Refusal => Dialog.GetByRole(AriaRole.Alert);

    private protected static void AssertSame(string expected, JsonNode? actual) =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), actual), actual?.ToJsonString());

    /// <param name="rows">The rows of the form that it stands in, from the outermost, such as "Task 2" and "Mode 1".</param>
    private protected ILocator Field(string label, params string[] rows) => Row(rows).GetByLabel(label, new() { Exact = true });

    private protected ILocator Row(params string[] rows) =>
        rows.Aggregate(Dialog, (outer, row) => outer.Locator($".list-row[aria-label='{row}']"));

    private protected ILocator Section(string heading) =>
        Panel.Locator("section", new() { Has = Page.GetByRole(AriaRole.Heading, new() { Name = heading, Exact = true }) });

    private protected async Task PickAsync(string menu, string item)
    {
        await PressAsync(menu);
        await Page.Locator(".menu").GetByText(item, new() { Exact = true }).ClickAsync();
    }

    private protected Task SelectRowAsync(string key) => Page.Locator($".gantt [data-row='{key}'] .row-label").ClickAsync();

    /// <summary>Presses a form's button, and waits until the shop has applied it.</summary>
    private protected async Task SubmitAsync(string verb)
    {
        await Dialog.GetByRole(AriaRole.Button, new() { Name = verb, Exact = true }).ClickAsync();
        await Expect(Dialog).ToBeHiddenAsync();
        await Expect(Outcome).ToContainTextAsync("Applied");
        await Outcome.GetByText("Close", new() { Exact = true }).ClickAsync();
    }

    private protected Task<JsonNode> GetAsync(string path) => Shop.Daemon.GetJsonAsync($"/api/shops/{Shop.Id}/{path}");
}
