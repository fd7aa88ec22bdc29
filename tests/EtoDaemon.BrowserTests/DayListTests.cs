using System.Text.Json.Nodes;
using Microsoft.Playwright;
using UglyToad.PdfPig;

namespace EtoDaemon.BrowserTests;

public sealed class DayListTests(Site site) : BrowserTest(site)
{
    private ILocator Outcome => Page.Locator("#outcome");

    [Fact]
    public async Task A_foreman_starts_a_task_with_the_crew_shown_reports_on_it_and_takes_slips_back_on_a_tablet()
    {
        await Shop.SetUpAsync(workers: TestShop.NamedWorkers);
        await Page.SetViewportSizeAsync(768, 1024);
        await OpenDayListAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Monday, January 4, 2027");
        await Expect(Cells("j1")).ToHaveTextAsync(["08:00–17:00", "Set the casing T-7 660 MWwith Li Wei (j2)"]);
        await Expect(Cells("s1")).ToHaveTextAsync(["08:00–17:00", "No task"]);

        await Action("Start").DblClickAsync();
        await Expect(Outcome).ToContainTextAsync("Reported: T-7 Set the casing started (Li Wei (j1), Li Wei (j2))");
        var start = Assert.Single((await Shop.Daemon.GetJsonAsync($"/api/shops/{Shop.Id}/events?source=eto-day-list")).AsArray())!;
        Assert.Contains("\"mode\":1,\"workers\":[\"j1\",\"j2\"]", (string)start["body"]!, StringComparison.Ordinal);
        await Shop.ExpectAsync("casing", "start", "2027-01-04T00:00:00Z");

        await Action("Progress").ClickAsync();
        await Page.ExpectAccessibleAsync();
        await PressAsync("50%");
        await Expect(Cells("j1").First).ToHaveTextAsync("08:00–12:00Running");
        await Expect(Outcome).ToContainTextAsync("50% done");
        foreach (var width in new[] { 360, 768 })
        {
            await Page.SetViewportSizeAsync(width, 1024);
            Assert.Empty(await Page.EvaluateAsync<string[]>("""
                [...document.querySelectorAll('button')].filter(button => button.checkVisibility())
                  .filter(button => (box => box.left < 0 || box.right > innerWidth || box.height < 44)(button.getBoundingClientRect()))
                  .map(button => button.textContent)
                """));
        }

        await Action("Done").ClickAsync();
        await Expect(Outcome).ToContainTextAsync("completed");
        await Shop.ExpectAsync("casing", "status", "done");
        await Page.ExpectAccessibleAsync();
        await PressAsync("Undo");
        await Expect(Outcome).ToContainTextAsync("Taken back");
        await Shop.ExpectAsync("casing", "status", "running");

        await Page.ReloadAsync();
        await PressAsync("Reports");
        await Expect(Dialog.Locator("li")).ToContainTextAsync(["completedTaken back", "50% doneUndo", "started"]);
        await Dialog.Locator("li", new() { HasText = "50%" }).GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Cells("j1").First).ToHaveTextAsync("08:00–17:00Running");
    }

    [Fact]
    public async Task A_report_whose_answer_was_lost_counts_once_when_it_is_tried_again()
    {
        RequestsMayFail = true;
        await Shop.SetUpAsync();
        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""");
        await OpenDayListAsync();
        await LoseNextAnswerAsync();

        foreach (var outcome in new[] { "No answer", "Reported: T-7 Set the casing 20% done" })
        {
            await Action("Progress").ClickAsync();
            await PressAsync("20%");
            await Expect(Outcome).ToContainTextAsync(outcome);
        }

        Assert.Single((await Shop.Daemon.GetJsonAsync($"/api/shops/{Shop.Id}/events?source=eto-day-list")).AsArray());
    }

    [Fact]
    public async Task It_shows_who_is_away_whose_task_stands_still_and_the_tasks_that_have_nobody()
    {
        const string Nine = "2027-01-04T09:00";
        await Shop.SetUpAsync();
        await Shop.PublishAsync(
            Shop.Event("task.started", """{"order":"T-7", "task":"casing"}"""),
            Shop.Event("order.placed", """{"order":"V-1", "tasks":[{"task":"anneal", "modes":[{"hours":20, "elapsed":true}]}]}""", Nine),
            Shop.Event("worker.absent", """{"worker":"j2", "from":"2027-01-04T09:00", "until":"2027-01-04T14:00"}""", Nine));
        await OpenDayListAsync();

        await Expect(Cells("j1")).ToContainTextAsync(
            ["08:00–09:00", "with j2", "09:00–14:00", "Stands still: j2 away", "14:00–17:00", "Planned end: Tue 12:00"]);
        await Expect(Cells("j2")).ToContainTextAsync(
            ["08:00–09:00", "with j1", "09:00–14:00", "Away until 14:00", "14:00–17:00", "with j1"]);
        await Expect(Page.Locator(".summary dd")).ToHaveTextAsync(["j2", "j1, s1"]);
        await Expect(Page.Locator("[data-key=unattended] td")).ToContainTextAsync(["09:00 – Tue 05:00", "anneal", "Start"]);

        await PressAsync("Day after");
        await Expect(Cells("s1")).ToContainTextAsync(["08:00–12:00", "No task", "13:00–17:00", "Waits for T-7 Set the casing"]);
        await Page.GetByLabel("Day", new() { Exact = true }).FillAsync("2027-01-09");
        await Expect(Page.Locator("#list")).ToHaveTextAsync("Nobody works on this day.");
        foreach (var (query, message) in new[]
        {
            ("date=2027-02-30", "“2027-02-30” is not a date"), ("date=2027-01-03", "This day is over"),
            ("shift=14:00", "No shift begins at 14:00"),
        })
        {
            await OpenDayListAsync($"?{query}");
            await Expect(Page.Locator("#message")).ToContainTextAsync(message);
        }
    }

    [Fact]
    public async Task Tomorrows_list_prints_everyone_in_order_with_the_day_on_each_sheet_and_no_buttons()
    {
        var ids = Enumerable.Range(1, 60).Select(number => $"F{number}x").ToList();
        var workers = ids.Select(id => $$"""{"worker":"{{id}}", "grade":"junior"}""").Reverse();
        await Shop.SetUpAsync(
            """{"order":"B-1", "tasks":[{"task":"bolt", "modes":[{"hours":12, "crew":{"junior":1}}]}]}""",
            $"[{string.Join(',', workers)}]");
        await OpenDayListAsync();
        await PressAsync("Day after");
        await Expect(Page.Locator("h1")).ToContainTextAsync("Tuesday");

        using var pdf = PdfDocument.Open(await Page.PdfAsync(new() { Format = "A4" }));
        var words = pdf.GetPages().Select(page => page.GetWords().Select(word => word.Text).ToList()).ToList();
        Assert.InRange(words.Count, 2, 5);
        Assert.All(words, page => Assert.Contains("Tuesday,", page));
        Assert.Equal(ids, words.SelectMany(page => page).Where(ids.Contains).TakeLast(ids.Count));
        Assert.Contains("bolt", words.SelectMany(page => page));
        Assert.DoesNotContain(words.SelectMany(page => page), word => word is "Start" or "Print");
    }

    [Fact]
    public async Task Whoever_is_away_until_further_notice_gets_no_work_tomorrow_and_only_their_absence_is_called_so()
    {
        await Shop.SetUpAsync();
        await Shop.PublishAsync(
            Shop.Event("worker.absent", """{"worker":"j2", "from":"2027-01-04T08:00"}"""),
            Shop.Event("worker.absent", """{"worker":"s1", "from":"2027-01-05", "until":"2027-01-05"}"""));
        await Shop.ExpectAsync("casing", "start", "2027-01-05T00:00:00Z");

        await OpenDayListAsync("?date=2027-01-05");

        await Expect(Cells("j2")).ToHaveTextAsync(["08:00–17:00", "Away until further notice"]);
        await Expect(Cells("s1")).ToHaveTextAsync(["08:00–17:00", "Away from 00:00 until 24:00"]);
        await Expect(Cells("j1").Last).ToContainTextAsync("Only if back by then: j2");
        await OpenDisplayAsync("?worker=j2");
        await Expect(Page.Locator("#away")).ToHaveTextAsync("Away until further notice");
        await Expect(Page.Locator("#shifts")).ToBeEmptyAsync();
    }

    [Fact]
    public async Task A_start_for_a_crew_that_is_not_there_is_asked_about_and_progress_is_shown()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync("worker.absent", """{"worker":"j2", "from":"2027-01-04T08:00", "until":"2027-01-04T10:00"}""");
        await Shop.ExpectAsync("casing", "start", "2027-01-04T02:00:00Z");
        await OpenDayListAsync();

        await Action("Start").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("not at work now: j2.");
        Assert.Empty((await Shop.Daemon.GetJsonAsync($"/api/shops/{Shop.Id}/events?source=eto-day-list")).AsArray());
        await PressAsync("Start anyway");

        await Expect(Outcome).ToContainTextAsync("Reported");
        await Action("Progress").ClickAsync();
        await PressAsync("30%");
        await Expect(Page.Locator(".reported").First).ToHaveTextAsync("30% when last reported");
    }

    [Fact]
    public async Task A_date_can_be_typed_key_by_key()
    {
        await Shop.SetUpAsync();
        await OpenDayListAsync();

        await Page.GetByLabel("Day", new() { Exact = true }).PressSequentiallyAsync("02032028");

        await Expect(Page.Locator("h1")).ToHaveTextAsync("Thursday, February 3, 2028");
    }

    [Fact]
    public async Task A_task_whose_crane_is_down_stands_still_on_the_list_and_on_the_wall()
    {
        const string Nine = "2027-01-04T09:00";
        await Shop.SetUpAsync("""{"order":"T-7", "tasks":[{"task":"lift", "modes":[{"hours":4}]}]}""");
        var setup = (await Shop.Daemon.GetJsonAsync($"/api/shops/{Shop.Id}/setup"))["setup"]!;
        setup["equipment"] = new JsonObject { ["crane"] = 1 };
        await Shop.PublishAsync(
            Shop.Event("shop.configured", setup.ToJsonString()),
            Shop.Event("task.changed", """
                {"order":"T-7", "task":"lift", "modes":[{"hours":4, "crew":{"senior":1}, "equipment":{"crane":1}}]}
                """),
            Shop.Event("task.started", """{"order":"T-7", "task":"lift", "mode":1, "workers":["s1"]}"""),
            Shop.Event("equipment.down", """{"equipment":"crane", "from":"2027-01-04T09:00", "until":"2027-01-04T10:00"}""", Nine));

        await Shop.PlanAsync(plan => (string?)plan["tasks"]![0]!["end"] == "2027-01-04T06:00:00Z");

        await OpenDayListAsync();
        await Expect(Cells("s1")).ToContainTextAsync(
            ["08:00–09:00", "lift", "09:00–10:00", "Stands still: equipment down", "10:00–14:00"]);
        await OpenDisplayAsync();
        await Expect(Page.Locator("#running .flag")).ToHaveTextAsync("Stands still: equipment down");
    }

    private ILocator Cells(string worker) => Page.Locator($"[data-key='worker:{worker}'] :is(.time, .task)");

    private ILocator Action(string name) => Page.GetByRole(AriaRole.Button, new() { Name = $"{name}: T-7 Set the casing" }).First;
}
