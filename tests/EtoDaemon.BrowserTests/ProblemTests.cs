using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class ProblemTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task An_event_that_changed_nothing_because_of_an_unknown_field_is_a_problem_until_it_is_retracted()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"cover", "extraHours":1, "badge":7}""");
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"rotor", "extraHour":6, "<b>own</b>":1}""");
        await OpenBoardAsync();
        await OpenTabAsync("Problems");
        var listed = Panel.Locator("section", new() { HasText = "Events with ignored fields" }).Locator("li");

        await Expect(listed).ToContainTextAsync("T-7 Lower the rotor delayed");
        await Expect(listed).ToContainTextAsync("No effect, because of ignored fields: data.extraHour, data.<b>own</b>.");
        await Expect(listed).ToContainTextAsync("did you mean \"extraHours\"?");
        await Expect(Page.GetByRole(AriaRole.Tab, new() { Name = "Problems" })).ToContainTextAsync("1");

        await PressAsync("Take back");

        await Expect(listed).ToHaveCountAsync(0);
    }
}
