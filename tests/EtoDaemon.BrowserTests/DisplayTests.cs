using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class DisplayTests(Site site) : BrowserTest(site)
{
    private const string Casing = """{"order":"T-7", "task":"casing"}""";

    [Fact]
    public async Task An_event_sent_to_RabbitMQ_appears_in_shop_time()
    {
        await Shop.SetUpAsync();
        await OpenDisplayAsync();
        await Expect(Page.Locator("#clock")).ToHaveTextAsync("08:00");
        await Expect(Page.Locator("#running")).ToContainTextAsync("Nothing is running");
        await Expect(Page.Locator("#risks")).ToContainTextAsync("4 h spare");

        await Shop.SendAsync("task.started", Casing);
        await Expect(Page.Locator("#running li p")).ToHaveTextAsync(["T-7 Set the casing 660 MW", "j1, j2", "until 17:00"]);

        await Shop.SendAsync(
            "task.delayed",
            """{"order":"T-7", "task":"casing", "extraHours":6, "reason":"shim out of tolerance"}""",
            "2027-01-04T10:30:00");
        await Expect(Page.Locator("#clock")).ToHaveTextAsync("10:30");
        await Expect(Page.Locator("#running .when")).ToHaveTextAsync("until Tue 15:00");
        await Expect(Page.Locator("#next li").First).ToContainTextAsync("6 h later");
        await Expect(Page.Locator("#changed li").First).ToContainTextAsync("shim out of tolerance");
        await Expect(Page.Locator("#changed li").First).ToContainTextAsync("T-7 ends 6 h later");
        await Expect(Page.Locator("#risks")).ToContainTextAsync("2 h late");
        await Page.ExpectAccessibleAsync();
    }

    [Fact]
    public async Task A_delay_stays_on_the_wall_through_later_plans_and_a_reload()
    {
        await Shop.SetUpAsync();
        await OpenDisplayAsync();
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"cover", "extraHours":2, "reason":"gasket missing"}""");
        await Expect(Page.Locator("#changed")).ToContainTextAsync("gasket missing");
        await Shop.SendAsync("task.started", Casing);
        await Expect(Page.Locator("#running")).ToContainTextAsync("Set the casing");
        await Shop.SendAsync("task.completed", Casing, "2027-01-04T17:00:00");
        await Expect(Page.Locator("#changed li:visible")).ToContainTextAsync(["T-7 Set the casing completed", "gasket missing"]);

        await Page.ReloadAsync();
        await Expect(Page.Locator("#changed li:visible")).ToContainTextAsync(["T-7 Set the casing completed", "gasket missing"]);
    }

    [Fact]
    public async Task It_pages_through_every_running_task_in_large_type_without_cutting_one_off()
    {
        var names = Enumerable.Range(1, 12).Select(number => $"bolt-{number:00}").ToList();
        var tasks = names.Select(name => $$"""{"task":"{{name}}", "modes":[{"hours":8}]}""");
        await Shop.SetUpAsync($$"""{"order":"B-1", "tasks":[{{string.Join(',', tasks)}}]}""");
        await Shop.PublishAsync([.. names.Select(name => Shop.Event("task.started", $$"""{"order":"B-1", "task":"{{name}}"}"""))]);
        await OpenDisplayAsync("?pageSeconds=1");
        await Expect(Page.Locator("#running .count")).ToHaveTextAsync("12");
        await Expect(Page.Locator("#running .page")).ToContainTextAsync("of 3");

        var seen = await Page.EvaluateAsync<string[]>("""
            async () => {
              const [seen, pages] = [new Set(), new Set()];
              while (pages.size < 3) {
                pages.add(document.querySelector('#running .page').textContent);
                const bottom = document.querySelector('#running ul').getBoundingClientRect().bottom + 1;
                for (const item of document.querySelectorAll('#running li:not([hidden])')) {
                  if (item.getBoundingClientRect().bottom <= Math.min(bottom, innerHeight))
                    seen.add(item.querySelector('.what').textContent);
                }
                await new Promise(resolve => setTimeout(resolve, 50));
              }
              return [...seen].sort();
            }
            """);
        Assert.Equal(names.Select(name => $"B-1 {name}"), seen);
        Assert.InRange(await Page.EvaluateAsync<double>(
            "Math.min(...[...document.body.querySelectorAll('*')].map(element => parseFloat(getComputedStyle(element).fontSize)))"),
            32, 64);
    }

    [Fact]
    public async Task Each_of_150_workers_comes_round_by_name_in_large_type_and_keeps_their_place_when_the_plan_changes()
    {
        var workers = Enumerable.Range(1, 150).Reverse()
            .Select(number => $$"""{"worker":"w{{number}}", "name":"Fitter {{Math.Max(2, number)}}", "grade":"junior"}""");
        await Shop.SetUpAsync("""{"order":"B-1", "tasks":[{"task":"bolt", "workHours":8}]}""", $"[{string.Join(',', workers)}]");

        // The test fires the page's timer itself, so that no page turns while it is read.
        await Page.AddInitScriptAsync("""
            const repeat = setInterval;
            window.setInterval = (action, time) => time === 3600_000 ? (window.turnPage = action) : repeat(action, time);
            """);
        await OpenDisplayAsync("?pageSeconds=3600");
        await Expect(Page.Locator("#people .page")).ToContainTextAsync("of 5");
        await Page.EvaluateAsync("document.fonts.ready.then(() => true)");

        var before = await ReadFivePagesAsync();
        string[] names = ["Fitter 2 (w1)", "Fitter 2 (w2)", .. Enumerable.Range(3, 148).Select(number => $"Fitter {number}")];
        Assert.Equal(names, before.Select(row => row.Split('|')[0]));
        await Shop.SendAsync("task.started", """{"order":"B-1", "task":"bolt", "workers":["w7"]}""");
        await Shop.SendAsync("worker.absent", """{"worker":"w8", "from":"2027-01-04T08:00"}""");
        await Expect(Page.Locator("#changed")).ToContainTextAsync("Fitter 8 absent");

        await Expect(Page.Locator("#people li[data-key=w7]")).ToHaveTextAsync("Fitter 7B-1 boltuntil 17:00");
        await Expect(Page.Locator("#people li[data-key=w8]")).ToHaveTextAsync("Fitter 8Away until further notice");
        Assert.Equal(before, await ReadFivePagesAsync());
        await Page.ExpectAccessibleAsync();
    }

    [Fact]
    public async Task An_absent_worker_is_not_shown_as_working_and_a_move_of_a_minute_is_not_flagged()
    {
        await Shop.SetUpAsync(workers: TestShop.NamedWorkers);
        await Shop.SendAsync("task.started", Casing);
        await OpenDisplayAsync();
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"casing", "extraHours":0.01}""");
        await Expect(Page.Locator("#changed li").First).ToContainTextAsync("T-7 Set the casing delayed 1 min");
        await Expect(Page.Locator("#next .when").First).ToHaveTextAsync("Tue 08:01");
        await Expect(Page.Locator(".flag")).ToHaveCountAsync(0);

        await Shop.SendAsync(
            "worker.absent", """{"worker":"j2", "from":"2027-01-04T09:00", "until":"2027-01-04T14:00"}""", "2027-01-04T09:00");
        await Expect(Page.Locator("#running .who span")).ToHaveTextAsync(["Li Wei (j1)", "Stands still: Li Wei (j2) away"]);
        await Expect(Page.Locator("#running .remarks")).ToHaveTextAsync("Continues 14:00");
        await OpenDisplayAsync("?view=people");
        await Expect(Page.Locator("#people [data-key=j1] .when")).ToHaveTextAsync("Stands still");
        await Expect(Page.Locator("#people [data-key=j2] .doing")).ToHaveTextAsync("Away until 14:00");
    }

    [Fact]
    public async Task A_worker_sees_only_their_own_tasks_on_a_phone()
    {
        await Shop.SetUpAsync();
        await Page.SetViewportSizeAsync(360, 740);
        await OpenDisplayAsync("?worker=j1");

        await Expect(Page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToContainTextAsync("j1");
        await Expect(Page.Locator("#next li:visible .what")).ToHaveTextAsync(["T-7 Set the casing", "T-7 Close the cover"]);
        Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task It_narrows_to_one_order_and_says_when_there_is_no_such_order_or_worker()
    {
        await Shop.SetUpAsync();
        await Shop.SendAsync(
            "order.placed", """{"order":"泵 #2/b", "tasks":[{"task":"seal", "modes":[{"hours":2, "crew":{"senior":1}}]}]}""");

        await OpenDisplayAsync($"?order={Uri.EscapeDataString("泵 #2/b")}");
        await Expect(Page.Locator("#next .what")).ToHaveTextAsync(["泵 #2/b seal"]);
        await Expect(Page.Locator("#risks")).Not.ToContainTextAsync("T-7");

        await OpenDisplayAsync("?order=T-9");
        await Expect(Page.Locator("#message")).ToHaveTextAsync("The plan has no order “T-9”.");
        await OpenDisplayAsync("?worker=j9");
        await Expect(Page.Locator("#message")).ToHaveTextAsync("This shop has no worker “j9”.");
        await OpenDisplayAsync("?team=night");
        await Expect(Page.Locator("#message")).ToHaveTextAsync("This shop has no team “night”.");
    }

    [Fact]
    public async Task On_a_crowded_wall_long_order_ids_give_way_to_the_task_and_a_running_one_shows_what_comes_next()
    {
        var workers = Enumerable.Range(1, 29).Select(number => $$"""{"worker":"w{{number}}", "grade":"junior"}""")
            .Append("""{"worker":"s1", "grade":"senior"}""");
        await Shop.SetUpAsync("""
            {"order":"2027-004711", "tasks":[{"task":"Align bearing 1", "modes":[{"hours":2, "crew":{"senior":1}}]},
              {"task":"Align bearing 2", "after":["Align bearing 1"], "modes":[{"hours":2, "crew":{"senior":1}}]}]}
            """, $"[{string.Join(',', workers)}]");
        await Shop.SendAsync("task.started", """{"order":"2027-004711", "task":"Align bearing 1"}""");
        await Shop.ExpectAsync("Align bearing 1", "status", "running");
        await Page.Clock.InstallAsync();
        await OpenDisplayAsync("?pageSeconds=3600");
        var senior = Page.Locator("#people [data-key=s1]");

        await Expect(senior.Locator(".what, .when")).ToHaveTextAsync(["…711 Align bearing 1", "until 10:00"]);
        Assert.True(await senior.Locator(".what").EvaluateAsync<bool>("what => what.scrollWidth <= what.clientWidth"));

        await Page.Clock.FastForwardAsync("45:00");
        await Expect(senior.Locator(".what, .when")).ToHaveTextAsync(["…711 Align bearing 2", "then 10:00"]);
    }

    /// <summary>From the first page round to the first again.</summary>
    private async Task<string[]> ReadFivePagesAsync()
    {
        List<string> rows = [];
        for (var page = 0; page < 5; page++)
        {
            rows.AddRange(await ReadPageAsync());
            await Page.EvaluateAsync("turnPage()");
        }

        return [.. rows];
    }

    /// <summary>The names that are whole, on the screen and at least 32 px high, each with its place.</summary>
    private Task<string[]> ReadPageAsync() => Page.EvaluateAsync<string[]>("""
        [...document.querySelectorAll('#people .name')].map(name => [name, name.getBoundingClientRect()])
          .filter(([name, box]) => box.bottom <= innerHeight && box.right <= innerWidth && name.scrollWidth <= name.clientWidth
            && parseFloat(getComputedStyle(name).fontSize) >= 32)
          .map(([name, box]) => `${name.textContent}|${box.x}|${box.y}`)
        """);
}
