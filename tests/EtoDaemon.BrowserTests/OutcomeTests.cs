using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

/// <summary>"Applied" means that the intended thing happened. Otherwise the board says what did, or would.</summary>
public sealed class OutcomeTests(Site site) : BoardTest(site)
{
    private const string NewProblems = "Stored, but the plan has new problems";

    [Fact]
    public async Task A_pin_that_cannot_hold_and_a_renamed_grade_are_not_called_applied()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();

        await Bar("Close the cover").ClickAsync();
        await PressAsync("Pin");
        await Field("Start at").FillAsync("2027-01-04T09:00");
        await PressAsync("Pin task");
        await Expect(Outcome).ToContainTextAsync($"{NewProblems}: T-7 Close the cover pinned");

        await PressAsync("Set-up");
        await Field("Grade name", "Grade 2").FillAsync("master");
        await PressAsync("Save set-up");
        await Expect(Outcome).ToContainTextAsync($"{NewProblems}: Set-up changed");
        await Expect(Outcome).ToContainTextAsync("T-7 Lower the rotor: ");

        await Outcome.GetByText("Undo").ClickAsync();
        await Shop.ExpectAsync("rotor", "status", "planned");
    }

    [Fact]
    public async Task A_hold_until_a_past_date_and_progress_on_a_task_that_was_finished_meanwhile_are_refused()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""");
        await OpenBoardAsync();

        await SelectRowAsync("T-7");
        await PressAsync("Hold");
        await Field("Work may go on from").FillAsync("2027-01-01");
        await PressAsync("Hold order");
        await Expect(Refusal).ToContainTextAsync("Fri 1 Jan 2027 00:00 has passed already");
        await PressAsync("Cancel");

        await Chart.Locator(".bar.running").ClickAsync();
        await PressAsync("Progress");
        await Field("Percent done").FillAsync("50");
        await Shop.SendAsync("task.completed", """{"order":"T-7", "task":"casing"}""", "2027-01-04T10:00");
        await Expect(Chart.Locator(".bar.done")).ToBeAttachedAsync();
        await PressAsync("Report progress");
        await Expect(Refusal).ToContainTextAsync("has been reported done meanwhile");
        Assert.Empty(await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task A_report_is_restored_only_once()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"cover", "extraHours":2}""");
        await Shop.ExpectAsync("cover", "end", "2027-01-06T07:00:00Z");
        await OpenBoardAsync();
        await OpenTabAsync("History");
        await Panel.Locator("li", new() { HasText = "delayed" }).GetByText("Take back").ClickAsync();
        await SubmitAsync("Take it back");
        await PressAsync("Restore");
        await SubmitAsync("Restore report");

        await PressAsync("Restore");

        await Expect(Outcome).ToContainTextAsync("has been restored already");
        Assert.Equal(["eto.event.retracted", "eto.task.delayed"], await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task A_task_that_could_not_be_planned_as_typed_is_mended_before_it_is_sent()
    {
        await Shop.SetUpAsync();
        var setup = (await GetAsync("setup"))["setup"]!;
        setup["equipment"] = new JsonObject { ["crane"] = 1 };
        await Shop.SendAsync("shop.configured", setup.ToJsonString());
        await OpenBoardAsync();
        await OpenTabAsync("Load");
        await Expect(Section("Equipment")).ToContainTextAsync("crane");
        await SelectRowAsync("T-7");
        await PressAsync("Add task");
        await Field("Task name").FillAsync("lift");
        await Field("Work hours").FillAsync("2");
        await Field("junior").FillAsync("1");
        await Field("senior").FillAsync("1");
        await PressAsync("Add equipment");
        await Field("Equipment").FillAsync("hoist");
        var add = Dialog.GetByRole(AriaRole.Button, new() { Name = "Add task", Exact = true });

        await add.ClickAsync();
        await Expect(Refusal).ToContainTextAsync("Neither the shop nor the order has “hoist”");
        await Field("Equipment").FillAsync("Crane");
        await add.ClickAsync();
        await Expect(Refusal).ToContainTextAsync("names 2 people, but its largest crew is 1");
        await Field("Largest crew").FillAsync("2");
        await SubmitAsync("Add task");

        await Shop.ExpectAsync("lift", "status", "planned");
    }

    [Fact]
    public async Task A_task_with_a_crew_of_0_is_asked_about_once_since_it_would_rest_overnight()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Close the cover").ClickAsync();
        await PressAsync("Edit");
        await Field("junior", "Mode 1").FillAsync("0");

        await PressAsync("Save task");
        await Expect(Refusal).ToContainTextAsync("will advance only in working hours");
        Assert.Empty(await Shop.BoardEventsAsync());

        await SubmitAsync("Save task");
    }

    [Fact]
    public async Task Hours_that_are_seldom_meant_are_asked_about_and_a_removed_teams_workers_need_another()
    {
        await Shop.SendAsync("shop.configured", TestShop.TwoShifts);
        await OpenBoardAsync();
        await PressAsync("Set-up");
        var shopsShift = Dialog.GetByRole(AriaRole.Group, new() { Name = "Working hours" });

        await shopsShift.GetByLabel("From", new() { Exact = true }).FillAsync("12:30");
        await shopsShift.GetByLabel("To", new() { Exact = true }).FillAsync("10:00");
        await PressAsync("Save set-up");
        await Expect(Refusal).ToContainTextAsync("The shift Mon-Fri 12:30–10:00 (22 h) runs into the next day.");
        await Expect(Refusal).ToContainTextAsync("does not count for early, late until you add it there too");

        await PressAsync("Remove: Team 2");
        await PressAsync("Save set-up");
        await Expect(Refusal).ToContainTextAsync("Worker 3: Their team has been removed.");
        Assert.Empty(await Shop.BoardEventsAsync());
    }

    [Fact]
    public async Task A_refused_form_is_no_problem_of_the_shop()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();
        await PressAsync("Edit");
        await Field("Waits for").SelectOptionAsync("cover");
        await PressAsync("Save task");
        await Expect(Refusal).ToContainTextAsync("Rejected");
        await PressAsync("Cancel");

        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"rotor", "extraHours":"soon"}""");
        await OpenTabAsync("Problems");

        await Expect(Section("Rejected events")).ToContainTextAsync("soon");
        await Expect(Section("Rejected events").Locator("li")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task Leaving_the_page_asks_first_while_a_form_is_filled_in_or_a_what_if_is_open()
    {
        Task<bool> MayLeaveAsync() => Page.EvaluateAsync<bool>("dispatchEvent(new Event('beforeunload', { cancelable: true }))");
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();
        await PressAsync("Delay");
        await Expect(Dialog).ToBeVisibleAsync();
        Assert.True(await MayLeaveAsync());

        await Field("Extra hours").FillAsync("2");
        Assert.False(await MayLeaveAsync());
        await PressAsync("Try as what-if");
        await Expect(Dialog).ToBeHiddenAsync();
        Assert.False(await MayLeaveAsync());

        await PressAsync("Discard");
        Assert.True(await MayLeaveAsync());
    }

    [Fact]
    public async Task A_report_that_a_busy_daemon_has_only_stored_is_followed_until_it_is_planned()
    {
        await Shop.SetUpAsync();
        await Page.RouteAsync("**/api/events?wait=true", route => route.ContinueAsync(new() { Url = Shop.UrlOf("/api/events") }));

        await OpenDayListAsync();
        await Page.GetByRole(AriaRole.Button, new() { Name = "Start" }).First.ClickAsync();
        await Expect(Page.Locator("#outcome")).ToContainTextAsync("Reported: T-7 Set the casing started");

        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();
        await PressAsync("Delay");
        await Field("Extra hours").FillAsync("2");
        await SubmitAsync("Report delay");
    }
}
