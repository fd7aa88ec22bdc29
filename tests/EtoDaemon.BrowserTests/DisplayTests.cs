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
        await Expect(Page.Locator("#running li p")).ToHaveTextAsync(["T-7 Set the casing", "j1, j2", "until 17:00"]);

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
        await Expect(Page.Locator("#changed li:visible")).ToContainTextAsync(["casing completed", "gasket missing"]);

        await Page.ReloadAsync();
        await Expect(Page.Locator("#changed li:visible")).ToContainTextAsync(["casing completed", "gasket missing"]);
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
    }
}
