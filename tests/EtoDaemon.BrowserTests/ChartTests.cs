using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Simulation;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class ChartTests(Site site) : BoardTest(site)
{
    [Fact]
    public async Task Selecting_a_task_says_why_it_starts_when_it_does()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();

        await Expect(Panel).ToContainTextAsync("Waits for \"Set the casing\"");
        await Expect(Panel).ToContainTextAsync("Tue 5 Jan 08:00");
        await Expect(Panel).ToContainTextAsync("Critical chain");
        await Section("Why it starts then").GetByRole(AriaRole.Button, new() { Name = "T-7 Set the casing" }).ClickAsync();
        await Expect(Page.Locator(".bar.selected")).ToHaveTextAsync("Set the casing");
    }

    [Fact]
    public async Task Bars_meet_the_now_line_the_due_date_and_non_working_time_where_they_should()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Page.GetByLabel("Shrink non-working time").UncheckAsync();
        await PressAsync("Whole plan");
        await PressAsync("Zoom out");

        var casing = (await Bar("Set the casing").BoundingBoxAsync())!;
        var hour = casing.Width / 9;
        async Task<double> HoursInAsync(ILocator part) => ((await part.BoundingBoxAsync())!.X - casing.X) / hour;
        Assert.Equal(0, await HoursInAsync(Page.Locator(".now-line")), 0.3);
        Assert.Equal(24, await HoursInAsync(Bar("Lower the rotor")), 0.3);
        Assert.Equal(57, await HoursInAsync(Page.Locator(".due-line")), 0.6);
        var breaks = await Task.WhenAll((await Page.Locator(".gantt .non-working").AllAsync()).Select(HoursInAsync));
        Assert.Equal([4, 9, 28, 33], breaks.Where(hours => hours > 0).Take(4).Select(hours => Math.Round(hours)));
    }

    [Fact]
    public async Task A_planner_gets_about_and_reports_a_delay_with_the_keyboard_alone()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await TabToAsync(Chart);

        await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(Announcement).ToContainTextAsync("T-7 Set the casing; planned; Mon 4 Jan 08:00 to Mon 4 Jan 17:00; j1, j2");
        await Page.Keyboard.PressAsync("End");
        await Expect(Announcement).ToContainTextAsync("Close the cover");
        await Page.Keyboard.PressAsync("w");
        await Expect(Announcement).ToContainTextAsync("Lower the rotor");

        await Page.Keyboard.PressAsync("Enter");
        await TabToAsync(Page.GetByRole(AriaRole.Button, new() { Name = "Delay" }));
        await Page.Keyboard.PressAsync("Enter");
        await Page.Keyboard.TypeAsync("1,5\n");
        await Shop.ExpectAsync("rotor", "end", "2027-01-06T01:30:00Z");
        await Expect(Dialog).ToBeHiddenAsync();
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Chart).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_new_plan_keeps_the_scroll_the_selection_and_a_half_filled_form_and_shows_where_tasks_stood()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Bar("Set the casing").ClickAsync();
        await PressAsync("Zoom in");
        var before = (await Bar("Set the casing").BoundingBoxAsync())!;
        await PressAsync("Delay");
        await Dialog.GetByLabel("Reason").FillAsync("half a thou");

        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"rotor", "extraHours":80}""");
        await Expect(Page.Locator(".row-label")).ToContainTextAsync("76 h late");

        await Expect(Dialog.GetByLabel("Reason")).ToHaveValueAsync("half a thou");
        await Expect(Dialog.GetByLabel("Reason")).ToBeFocusedAsync();
        Assert.Equal(before.X, (await Page.Locator(".bar.selected", new() { HasText = "Set the casing" }).BoundingBoxAsync())!.X, 1.0);
        await Expect(Page.Locator(".gantt .previous").First).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_board_that_is_left_open_keeps_now_in_sight()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""", "2027-01-12T09:00:00");

        await Expect(Page.Locator(".now-label")).ToHaveTextAsync("Now 09:00");
        await Expect(Page.Locator(".now-label")).ToBeInViewportAsync();
        await Expect(Page.Locator(".gantt .bar.running")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task The_side_panel_has_the_load_the_history_and_events_that_wait_or_were_rejected()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await OpenTabAsync("Load");
        await Expect(Panel.Locator(".figure")).ToHaveTextAsync(["60%", "40%"]);

        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"rotor", "extraHours":6, "reason":"crane"}""");
        await Shop.SendAsync("task.started", """{"order":"T-99", "task":"weld"}""");
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"rotor", "extraHours":"soon"}""");
        await OpenTabAsync("Problems");
        await Expect(Panel.Locator("section", new() { HasText = "Waiting events" })).ToContainTextAsync("T-99");
        await Expect(Panel.Locator("section", new() { HasText = "Rejected events" })).ToContainTextAsync("soon");
        await PressAsync("Take back");
        await Expect(Panel.Locator("section", new() { HasText = "Waiting events" })).ToContainTextAsync("None.");

        await OpenTabAsync("History");
        await PressAsync("Plans");
        await Expect(Panel).ToContainTextAsync("crane");
        await Panel.GetByRole(AriaRole.Button, new() { Name = "placed" }).Last.ClickAsync();
        await Expect(Page.Locator("#not-live")).ToContainTextAsync("not live");
        await Expect(Page.Locator(".row-label")).ToContainTextAsync("4 h spare");
        await PressAsync("Back to the live plan");
        await Expect(Page.Locator(".row-label")).ToContainTextAsync("2 h late");
    }

    [Fact]
    public async Task Of_2700_tasks_only_those_in_sight_are_drawn_and_search_finds_the_rest()
    {
        var plant = SyntheticPlant.Generate(new PlantOptions { Scale = 10 });
        await Shop.PublishAsync([.. plant.ToEvents(Shop.Id).Select(each => Encoding.UTF8.GetString(EventWriter.ToBytes(each)))]);
        await Shop.PlanAsync(plan => plan["tasks"]!.AsArray().Count == 2700);
        await OpenBoardAsync();
        await PressAsync("Whole plan");
        Assert.InRange(await Page.Locator(".gantt .bar").CountAsync(), 100, 900);

        await PressAsync("By worker");
        await Chart.PressAsync("/");
        var order = plant.Orders[^1];
        await Page.Keyboard.TypeAsync($"{order.Id} {order.Tasks[^1].Id}\n");
        await Expect(Page.Locator(".bar.selected").First).ToBeInViewportAsync();
        await Expect(Announcement).ToContainTextAsync(order.Id);
    }

    [Fact]
    public async Task An_order_whose_past_was_booked_in_one_go_keeps_a_low_row()
    {
        var done = Enumerable.Range(1, 20).Select(number => $"done-{number}").ToList();
        var tasks = done.Append("open").Select(task => $$"""{"task":"{{task}}", "workHours":4}""");
        await Shop.SetUpAsync($$"""{"order":"B-1", "tasks":[{{string.Join(',', tasks)}}]}""");
        await Shop.PublishAsync([.. done.Select(task => Shop.Event("task.completed", $$"""{"order":"B-1", "task":"{{task}}"}"""))]);
        await OpenBoardAsync();

        await Expect(Chart.Locator(".bar.done")).ToHaveCountAsync(20);
        Assert.InRange((await Chart.Locator(".row").BoundingBoxAsync())!.Height, 60, 130);
    }

    [Fact]
    public async Task An_order_far_ahead_and_a_worker_without_tasks_are_brought_into_sight()
    {
        await Shop.SetUpAsync(workers: """
            [{"worker":"j1", "grade":"junior"}, {"worker":"j2", "grade":"junior"}, {"worker":"s1", "grade":"senior"},
             {"worker":"p1", "name":"Jürgen Groß", "grade":"junior"}]
            """);
        await Shop.SendAsync("worker.absent", """{"worker":"p1", "from":"2027-01-04", "until":"2027-12-31"}""");
        await Shop.SendAsync("order.placed", """{"order":"Z-1", "release":"2027-06-01", "tasks":[{"task":"far", "workHours":8}]}""");
        await Shop.ExpectAsync("far", "status", "planned");
        await OpenBoardAsync();
        await Expect(Bar("far")).Not.ToBeInViewportAsync();

        await PressAsync("Z-1");
        await Expect(Bar("far")).ToBeInViewportAsync();

        await Page.GetByLabel("Search", new() { Exact = true }).FillAsync("gross juergen");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Chart.Locator(".row-label.selected strong")).ToHaveTextAsync("Jürgen Groß");
    }

    [Fact]
    public async Task The_tasks_of_a_held_order_keep_their_names()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync("order.held", """{"order":"T-7"}""");
        await OpenBoardAsync();

        await OpenTabAsync("Problems");

        await Expect(Section("Unplanned tasks")).ToContainTextAsync("T-7 Lower the rotor");
    }

    private async Task TabToAsync(ILocator target)
    {
        for (var presses = 0; presses < 30 && !await target.EvaluateAsync<bool>("element => element === document.activeElement"); presses++)
        {
            await Page.Keyboard.PressAsync("Tab");
        }

        await Expect(target).ToBeFocusedAsync();
    }
}
