using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class ReportTests(Site site) : BoardTest(site)
{
    [Fact]
    public async Task A_start_and_a_completion_go_in_as_ordinary_events_and_can_be_undone()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Set the casing").ClickAsync();
        await PressAsync("Start");
        await PressAsync("Report start");
        await Expect(Outcome).ToContainTextAsync("Applied: T-7 Set the casing started");
        await Expect(Page.Locator(".gantt .bar.running")).ToHaveTextAsync("Set the casing");

        await PressAsync("Complete");
        await Dialog.GetByLabel("Completed at").FillAsync("2027-01-04T15:00");
        await PressAsync("Report completion");
        await Shop.ExpectAsync("casing", "end", "2027-01-04T07:00:00Z");

        await Page.Locator("#outcomes li", new() { HasText = "completed" }).GetByText("Undo").ClickAsync();
        await Shop.ExpectAsync("casing", "status", "running");
        Assert.Equal(["eto.task.started", "eto.task.completed", "eto.event.retracted"], await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task A_task_is_pinned_to_a_time_typed_on_the_shops_clock_and_unpinned_again()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();
        await PressAsync("Pin");
        await Dialog.GetByLabel("Start at").FillAsync("2027-01-05T10:00");
        await PressAsync("Pin task");

        await Shop.ExpectAsync("rotor", "start", "2027-01-05T02:00:00Z");
        await Expect(Bar("Lower the rotor").Locator(".mark-pin")).ToBeVisibleAsync();
        await PressAsync("Unpin");
        await PressAsync("Unpin task");
        await Shop.ExpectAsync("rotor", "pinned", null);
    }

    [Fact]
    public async Task A_pause_and_a_new_due_date_make_an_order_late_and_its_chain_says_why()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""");
        await OpenBoardAsync();
        await Page.Locator(".gantt .bar.running").ClickAsync();
        await PickAsync("More", "Pause");
        await Dialog.GetByLabel("Percent done").FillAsync("50");
        await Dialog.GetByLabel("Resume no sooner than").FillAsync("2027-01-05T08:00");
        await PressAsync("Report pause");
        await Shop.ExpectAsync("casing", "end", "2027-01-05T04:00:00Z");

        await SelectRowAsync("T-7");
        await PressAsync("Edit");
        await Field("Due, time of day").FillAsync("15:00");
        await PressAsync("Save order");
        await Expect(Panel).ToContainTextAsync("2 h late");
        await PressAsync("Why it is late: a chain of 3 tasks");
        await Expect(Panel.Locator(".chain button")).ToHaveTextAsync(["T-7 Set the casing", "T-7 Lower the rotor", "T-7 Close the cover"]);
    }

    [Fact]
    public async Task A_what_if_shows_who_suffers_and_stores_nothing_until_it_is_applied()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();

        await TryAbsenceAsync();
        await Expect(Panel.Locator("section", new() { HasText = "Who suffers" })).ToContainTextAsync("8 h later");
        await Expect(Page.Locator(".row-label")).ToContainTextAsync("4 h late");
        await PressAsync("Discard");
        await Expect(Page.Locator("#not-live")).ToBeHiddenAsync();
        await Expect(Page.Locator(".row-label")).ToContainTextAsync("4 h spare");

        await TryAbsenceAsync();
        await Bar("Close the cover").ClickAsync();
        await PressAsync("Delay");
        await Dialog.GetByLabel("Extra hours").FillAsync("2");
        await PressAsync("Add to what-if");
        await Expect(Page.Locator(".row-label")).ToContainTextAsync("6 h late");
        Assert.Empty(await Shop.BoardEventsAsync());

        await PressAsync("Apply");
        await Expect(Outcome).ToContainTextAsync("Applied");
        await Expect(Page.Locator("#not-live")).ToBeHiddenAsync();
        await Shop.PlanAsync(plan => (double)plan["lateHours"]! == 6);
        Assert.Equal(["eto.worker.absent", "eto.task.delayed"], (await Shop.BoardEventsAsync()).OrderDescending());
        await PressAsync("By worker");
        await Expect(Page.Locator("[data-row=s1] .absence")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Bad_input_keeps_the_form_open_and_says_what_is_wrong()
    {
        RequestsMayFail = true;
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();
        await PressAsync("Delay");
        await Dialog.GetByLabel("Extra hours").FillAsync("six");
        await PressAsync("Report delay");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("“six” is not a plain number");

        await Dialog.GetByLabel("Extra hours").FillAsync("99999999");
        await PressAsync("Try as what-if");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("99999999");
        await Expect(Page.Locator("#not-live")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_report_whose_answer_was_lost_counts_once_when_it_is_sent_again()
    {
        RequestsMayFail = true;
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await LoseNextAnswerAsync();
        await Bar("Lower the rotor").ClickAsync();
        await PressAsync("Delay");
        await Dialog.GetByLabel("Extra hours").FillAsync("3");
        await PressAsync("Report delay");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("does not answer");

        await PressAsync("Report delay");
        await Expect(Outcome).ToContainTextAsync("Applied");
        Assert.Equal(["eto.task.delayed"], await Shop.BoardEventsAsync());
    }

    private async Task TryAbsenceAsync()
    {
        await PickAsync("Report", "Absence");
        await Field("Worker").SelectOptionAsync("s1");
        await Field("Away until").FillAsync("2027-01-05");
        await PressAsync("Try as what-if");
        await Expect(Page.Locator("#not-live")).ToContainTextAsync("not live");
    }
}
