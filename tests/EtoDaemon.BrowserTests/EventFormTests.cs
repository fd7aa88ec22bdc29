using System.Text.Json.Nodes;
using EtoDaemon.Testing;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class EventFormTests(Site site) : BoardTest(site)
{
    [Fact]
    public async Task Every_type_of_event_in_the_schema_can_be_sent_from_a_form()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await ReportOnTheShopAsync();
        await ReportOnTasksAsync();
        await ReportOnWorkersAsync();
        await ReportOnAnOrderAsync();

        var schema = JsonNode.Parse(await File.ReadAllTextAsync(Repository.PathOf("docs/specs/schemas/event.json")))!;
        var types = schema["definitions"]!.AsObject().Select(definition => definition.Key).Where(name => name.Contains('.'));
        Assert.Equal(types.Select(name => name.StartsWith("eto.", StringComparison.Ordinal) ? name : $"eto.{name}").Order(),
            (await Shop.BoardEventsAsync()).Distinct().Order());
        Assert.All((await GetAsync("events?source=eto-board")).AsArray(), each => Assert.Empty(each!["warnings"]!.AsArray()));
    }

    private async Task ReportOnTheShopAsync()
    {
        await PressAsync("Set-up");
        await PressAsync("Add equipment");
        await Page.Keyboard.TypeAsync("crane");
        await SubmitAsync("Save set-up");
        await OpenTabAsync("Load");
        await Expect(Section("Equipment")).ToContainTextAsync("crane");
        await PickAsync("Report", "Breakdown");
        await SubmitAsync("Report breakdown");
        await Expect(Section("Equipment")).ToContainTextAsync("Down from Mon 4 Jan 08:00 until further notice");
        await PickAsync("Report", "Repair");
        await SubmitAsync("Report repair");
        await Expect(Section("Equipment")).Not.ToContainTextAsync("Down from");
        await PickAsync("Report", "Search for a better plan");
        await Field("Seconds").FillAsync("0.1");
        await SubmitAsync("Search now");
    }

    private async Task ReportOnTasksAsync()
    {
        await Bar("Close the cover").ClickAsync();
        await SendAsync("Pin", "Pin task");
        await SendAsync("Unpin", "Unpin task");
        await SendAsync("Edit", "Save task", ("Hours", "3"));
        await SendAsync("Delay", "Report delay", ("Extra hours", "2"));
        await Expect(Section("Work")).ToContainTextAsync("3 h with 2 junior");
        await Section("History").GetByText("Take back").First.ClickAsync();
        await SubmitAsync("Take it back");
        await PickAsync("More", "Remove");
        await SubmitAsync("Remove task");

        await Bar("Set the casing").ClickAsync();
        await SendAsync("Start", "Report start");
        await SendAsync("Progress", "Report progress", ("Percent done", "25"));
        await Expect(Section("Work")).ToContainTextAsync("25% when last reported");
        await PickAsync("More", "Pause");
        await Field("Percent done").FillAsync("50");
        await SubmitAsync("Report pause");
        await PickAsync("More", "Complete");
        await SubmitAsync("Report completion");
        await SendAsync("Rework", "Report rework", ("Work hours", "2"));
        await Shop.PlanAsync(plan => plan["tasks"]!.AsArray().Any(task => (string?)task!["waitsFor"]?["task"] == "Rework: Set the casing"));
    }

    private async Task ReportOnWorkersAsync()
    {
        await PressAsync("By worker");
        await SelectRowAsync("j2");
        await SendAsync("Absence", "Report absence", ("Away until", ""));
        await Expect(Panel).ToContainTextAsync("Away now");
        await SendAsync("Return", "Report return");
        await SendAsync("Overtime", "Add overtime");
        await Expect(Panel).ToContainTextAsync("Mon 4 Jan 17:00 to 19:00");
        await SendAsync("Edit", "Save worker", ("Name", "Jo"));
        await Expect(Panel.GetByRole(AriaRole.Heading, new() { Level = 2 })).ToHaveTextAsync("Jo");
        await PickAsync("More", "Leaves the shop");
        await SubmitAsync("Remove worker");
        await PressAsync("By order");
    }

    private async Task ReportOnAnOrderAsync()
    {
        await PickAsync("Add orders", "Type an order");
        await FillAsync(("Order id", "P-1"), ("Task name", "Seal"), ("Work hours", "2"));
        await SubmitAsync("Place order");
        await SelectRowAsync("P-1");
        await SendAsync("Edit", "Save order", ("Weight", "2"));
        await SendAsync("Edit", "Save order", ("Order name", "Pump"));
        await SendAsync("Hold", "Hold order", ("Reason (optional)", "unpaid"));
        await Expect(Panel).ToContainTextAsync("On hold until it is resumed (unpaid)");
        await SendAsync("Resume", "Resume order");
        await SendAsync("Cancel order", "Cancel order");
    }

    private async Task SendAsync(string button, string verb, params (string Label, string Value)[] fields)
    {
        await PressAsync(button);
        await FillAsync(fields);
        await SubmitAsync(verb);
    }

    private async Task FillAsync(params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            await Field(label).FillAsync(value);
        }
    }
}
