using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

/// <summary>The floor's pages in a shop with two shifts.</summary>
public sealed class HandoverTests(Site site) : BrowserTest(site)
{
    private const string Six = "2027-01-04T06:00";

    // Its only best plan is the early shift, the late one, and the early one again on Tuesday.
    private const string Casing = """{"task":"casing", "modes":[{"hours":20, "crew":{"fitter":1}}]}""";

    [Fact]
    public async Task Each_shifts_list_says_what_is_handed_over_and_a_start_names_the_crew_of_its_line()
    {
        await SetUpAsync(Casing, "14:00", "22:00");
        await OpenDayListAsync();
        await PressAsync("14:00–22:00 late");
        await Expect(Page.Locator("tbody th strong")).ToHaveTextAsync(["Late fitter"]);
        await Expect(Page.Locator("tbody .time, .handover")).ToHaveTextAsync(
            ["14:00–22:00", "Takes over from Early fitter", "Hands over to Early fitter, continuing at Tue 06:00"]);

        await PressAsync("06:00–14:00 early");
        await Expect(Page.Locator("tbody .time, .handover")).ToHaveTextAsync(
            ["06:00–14:00", "Hands over to Late fitter, continuing at 14:00"]);
        await Page.GetByRole(AriaRole.Button, new() { Name = "Start" }).ClickAsync();
        await Expect(Page.Locator("#outcome")).ToContainTextAsync("casing started (Early fitter)");
        await PressAsync("Day after");
        await Expect(Page.Locator("tbody .time, .handover")).ToHaveTextAsync(
            ["06:00–10:00", "Takes over from Late fitter", "10:00–14:00"]);
    }

    [Fact]
    public async Task The_wall_shows_the_crew_whose_turn_it_is_and_each_fitter_their_own_hours()
    {
        await SetUpAsync(Casing, "14:00", "22:00");
        await OpenDisplayAsync("?worker=l");
        await Expect(Page.Locator("#shifts")).ToHaveTextAsync("Shift: 14:00–22:00, Tue 14:00–22:00");
        await Expect(Page.Locator("#next :is(.who, .when)")).ToHaveTextAsync(["Late fitter", "14:00"]);
        await Expect(Page.Locator("#next .remarks")).ToContainTextAsync("Takes over from Early fitter");

        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""", Six);
        await OpenDisplayAsync();
        await Expect(Page.Locator("#running :is(.who, .remarks)")).ToHaveTextAsync(["Early fitter", "From 14:00: Late fitter"]);
        await Shop.SendAsync("replan.requested", """{"seconds":0.1}""", "2027-01-04T15:00");
        await Expect(Page.Locator("#running :is(.who, .remarks)")).ToHaveTextAsync(["Late fitter", "From Tue 06:00: Early fitter"]);
        await OpenDisplayAsync("?view=people");
        await Expect(Page.Locator("#people .when")).ToHaveTextAsync(["Tue 06:00", "until 22:00"]);
    }

    [Fact]
    public async Task A_night_shift_and_its_overtime_stay_on_the_list_of_the_day_on_which_it_began()
    {
        await SetUpAsync("""{"task":"seam", "modes":[{"hours":9, "crew":{"weld":1}}]}""", "22:00", "06:00");
        await OpenDisplayAsync("?worker=l&lang=de");
        await Expect(Page.Locator("#next .remarks")).ToHaveTextAsync("Beginnt mit der nächsten Schicht von late");

        await Shop.PublishAsync(
            Shop.Event("task.started", """{"order":"T-7", "task":"seam"}""", "2027-01-04T22:00"),
            Shop.Event("worker.overtime", """{"worker":"l", "from":"2027-01-05T06:00", "until":"2027-01-05T08:00"}""", "2027-01-05T02:00"));
        await OpenDayListAsync("?shift=22:00");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Monday, January 4, 2027 · 22:00–06:00");
        await Expect(Page.Locator("tbody th")).ToContainTextAsync("Overtime Tue 06:00–08:00");
        await Expect(Page.Locator("tbody .time")).ToHaveTextAsync(["22:00–07:00Running", "Tue 07:00–08:00"]);
        await OpenDayListAsync("?shift=06:00");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Tuesday, January 5, 2027 · 06:00–14:00");
    }

    [Fact]
    public async Task A_stand_in_takes_over_from_the_one_who_is_away_and_whoever_stays_hands_over_nothing()
    {
        await SetUpAsync("""{"task":"casing", "modes":[{"hours":6, "crew":{"fitter":2}}]}""", "14:00", "22:00");
        await Shop.PublishAsync(
            Shop.Event("worker.changed", """{"worker":"sick", "grade":"fitter", "calendar":"early"}""", Six),
            Shop.Event("worker.changed", """{"worker":"spare", "grade":"fitter", "calendar":"early"}""", Six),
            Shop.Event("task.started", """{"order":"T-7", "task":"casing", "workers":["e", "sick"]}""", "2027-01-04T06:01"));
        await Shop.ExpectAsync("casing", "status", "running");
        await Shop.SendAsync(
            "worker.absent", """{"worker":"sick", "from":"2027-01-04T09:00", "until":"2027-01-05"}""", "2027-01-04T09:00");
        await OpenDayListAsync("?team=early");
        await Expect(Page.Locator(".handover")).ToHaveTextAsync(["Hands over to spare, continuing at 09:00", "Takes over from sick"]);
        await Expect(Page.Locator("[data-key='worker:e'] .task")).ToContainTextAsync(["with sick", "with spare"]);
        await Expect(Page.Locator("tbody:has(.state) th strong")).ToHaveTextAsync(["Early fitter", "spare"]);

        await OpenDisplayAsync();
        await Expect(Page.Locator("#running .who span")).ToHaveTextAsync(["Early fitter, spare", "New crew"]);
    }

    [Fact]
    public async Task A_shifts_list_has_whoever_works_overtime_in_its_hours_and_a_fitter_reads_the_end_of_their_own_turn()
    {
        await SetUpAsync(Casing, "14:00", "22:00");
        await Shop.SendAsync("task.started", """{"order":"T-7", "task":"casing"}""", Six);
        await OpenDisplayAsync("?worker=e");
        await Expect(Page.Locator("#running .when")).ToHaveTextAsync("until 14:00");
        await Expect(Page.Locator("#running .remarks")).ToContainTextAsync("Planned end: Tue 10:00");

        await Shop.SendAsync("worker.overtime", """{"worker":"e", "from":"2027-01-04T14:00", "until":"2027-01-04T16:00"}""", Six);
        await OpenDayListAsync("?shift=14:00");

        await Expect(Page.Locator("tbody th strong")).ToHaveTextAsync(["Early fitter", "Late fitter"]);
        await Expect(Page.Locator("[data-key='worker:e'] th")).ToContainTextAsync("Overtime 14:00–16:00");
    }

    [Fact]
    public async Task The_hours_after_a_nights_break_and_overtime_after_another_stay_with_that_night()
    {
        await Shop.PublishAsync(
            Shop.Event("shop.configured", """
                {"timeZone":"Asia/Shanghai", "grades":["fitter"], "workers":[{"worker":"n", "grade":"fitter"}], "calendar":{"shifts":[
                  {"days":"mon-fri", "from":"22:00", "to":"02:00"}, {"days":"tue-sat", "from":"02:30", "to":"06:00"}]}}
                """, Six),
            Shop.Event("worker.overtime", """{"worker":"n", "from":"2027-01-09T07:00", "until":"2027-01-09T09:00"}""", Six));

        await OpenDayListAsync("?date=2027-01-08");
        await Expect(Page.Locator("tbody th")).ToContainTextAsync("22:00–06:00Overtime Sat 07:00–09:00");

        await PressAsync("Day after");
        await Expect(Page.Locator("#list")).ToHaveTextAsync("Nobody works on this day.");
    }

    private async Task SetUpAsync(string task, string lateFrom, string lateTo)
    {
        static string Shifts(string from, string to) => $$"""{"shifts":[{"days":["mon-fri"], "from":"{{from}}", "to":"{{to}}"}]}""";
        await Shop.PublishAsync(
            Shop.Event("shop.configured", $$"""
                {"timeZone":"Asia/Shanghai", "grades":["fitter"], "handover":true, "calendar":{{Shifts("06:00", lateTo)}},
                 "calendars":{"early":{{Shifts("06:00", "14:00")}}, "late":{{Shifts(lateFrom, lateTo)}} },
                 "workers":[{"worker":"e", "name":"Early fitter", "grade":"fitter", "calendar":"early"},
                            {"worker":"l", "name":"Late fitter", "grade":"fitter", "calendar":"late", "skills":["weld"]}]}
                """, Six),
            Shop.Event("order.placed", $$"""{"order":"T-7", "tasks":[{{task}}]}""", Six));
        await Shop.PlanAsync(plan => plan["orders"]!.AsArray().Count > 0);
    }
}
