using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class HistoryTests(Site site) : BoardTest(site)
{
    private ILocator Said => Panel.Locator(".said");

    [Fact]
    public async Task Reports_from_any_source_read_in_names_and_can_be_taken_back_and_restored()
    {
        await Shop.SetUpAsync(workers: """
            [{"worker":"j1", "name":"Li Wei", "grade":"junior"}, {"worker":"j2", "name":"Li Wei", "grade":"junior"},
             {"worker":"s1", "name":"<b>Ana</b>", "grade":"senior"}]
            """);
        await Shop.PublishAsync(
            Shop.Event("task.started", """{"order":"T-7", "task":"casing", "workers":["j1","j2"]}"""),
            Shop.Event("worker.absent", """{"worker":"s1", "from":"2027-01-05", "until":"2027-01-05"}"""),
            Shop.Event("task.delayed", """{"order":"T-7", "task":"rotor", "extraHours":"soon"}"""));
        await Shop.ExpectAsync("rotor", "start", "2027-01-06T00:00:00Z");
        await OpenBoardAsync();
        await OpenTabAsync("History");
        await Expect(Said).ToHaveTextAsync(
        [
            "Unreadable eto.task.delayed",
            "<b>Ana</b> absent from Tue 5 Jan 2027 to Tue 5 Jan 2027",
            "T-7 \"Set the casing\" started with Li Wei (j1) and Li Wei (j2)",
            "Order T-7 placed with 3 tasks",
            "Shop set up with 3 workers",
        ]);
        await Page.ExpectAccessibleAsync();

        await Page.GetByLabel("Find reports").FillAsync("ana ABSENT");
        await Expect(Said).ToHaveCountAsync(1);
        await PressAsync("Take back");
        await SubmitAsync("Take it back");
        await Shop.ExpectAsync("rotor", "start", "2027-01-05T00:00:00Z");
        await Expect(Said).ToContainTextAsync(["Taken back: <b>Ana</b> absent", "<b>Ana</b> absent"]);

        await PressAsync("Restore");
        await SubmitAsync("Restore report");
        await Shop.ExpectAsync("rotor", "start", "2027-01-06T00:00:00Z");
    }

    [Fact]
    public async Task A_tasks_history_has_only_its_own_reports_however_they_were_written_and_goes_back_page_by_page()
    {
        await Shop.SetUpAsync();
        await Shop.PublishAsync(
        [
            Shop.Event("task.delayed", """{"order":"\u0054-7", "task":"rotor", "extraHours":1, "reason":"escaped"}"""),
            .. Enumerable.Range(0, 440).Select(index => Shop.Event(
                "task.delayed", $$"""{"order":"T-7", "task":"{{(index % 40 == 0 ? "rotor" : "cover")}}", "extraHours":0.01}""")),
        ]);
        await Shop.PlanAsync(plan => (double)plan["lateHours"]! > 4);
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();
        await Expect(Said).ToHaveCountAsync(10);

        await PressAsync("Show earlier reports");
        await Expect(Said).ToHaveCountAsync(13);
        await Expect(Said.Nth(11)).ToHaveTextAsync("T-7 \"Lower the rotor\" delayed 1 h (escaped)");
        await Expect(Panel.GetByText("Show earlier reports")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_start_from_before_a_change_of_time_zone_is_read_on_the_clock_that_the_form_names()
    {
        await Shop.SetUpAsync();
        var setup = (await GetAsync("setup"))["setup"]!;
        setup["timeZone"] = "Asia/Tokyo";
        await Shop.SendAsync("shop.configured", setup.ToJsonString(), "2027-01-04T05:00:00Z");
        await Shop.PlanAsync(plan => (string?)plan["timeZone"] == "Asia/Tokyo");
        await OpenBoardAsync();
        await Bar("Set the casing").ClickAsync();
        await PressAsync("Start");
        await Expect(Dialog).ToContainTextAsync("Asia/Tokyo");
        await Field("Started at").FillAsync("2027-01-04T10:00");
        await SubmitAsync("Report start");

        await Shop.ExpectAsync("casing", "start", "2027-01-04T01:00:00Z");
    }
}
