using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using UglyToad.PdfPig;

namespace EtoDaemon.BrowserTests;

/// <summary>What the board tells a planner who presses next to nothing, on a screen of any size and on paper.</summary>
public sealed class GlanceTests(Site site) : BoardTest(site)
{
    private ILocator RowNames => Chart.Locator(".row-label strong");

    [Fact]
    public async Task The_first_screen_names_the_orders_at_risk_and_the_bottleneck_and_filters_narrow_the_chart()
    {
        await Shop.SetUpAsync();
        var setup = (await GetAsync("setup"))["setup"]!;
        setup["equipment"] = new JsonObject { ["<crane>"] = 1 };
        await Shop.PublishAsync(
            Shop.Event("shop.configured", setup.ToJsonString()),
            Shop.Event("order.cancelled", """{"order":"T-7"}"""),
            Shop.Event("order.placed", Lift("T10", "2027-01-04T12:00")),
            Shop.Event("order.placed", Lift("T2", "2027-03-01")),
            Shop.Event("task.started", """{"order":"T10", "task":"lift"}"""));
        await Shop.PlanAsync(plan => plan["tasks"]!.AsArray().Count == 2);
        await OpenBoardAsync();

        await Expect(Page.Locator(".figures")).ToContainTextAsync("1 of 21 late, 4 h in all");
        await Expect(Page.Locator(".figures")).ToContainTextAsync("Bottleneck<crane>equipment, 100% busy");
        await Expect(Section("Orders at risk").Locator("li")).ToContainTextAsync("T104 h late");
        await Expect(Section("Bottleneck").GetByRole(AriaRole.Img))
            .ToHaveAttributeAsync("aria-label", "Load by day. 4 Jan: 100%, 5 Jan: 100%");
        await Expect(RowNames).ToHaveTextAsync(["T2", "T10"]);
        await Page.ExpectAccessibleAsync();

        await Page.GetByLabel("Filter by state").SelectOptionAsync("Running");
        await Expect(RowNames).ToHaveTextAsync(["T10"]);
        await Page.GetByLabel("Filter by order").SelectOptionAsync("T2");
        await Expect(Page.GetByText("Nothing matches")).ToBeVisibleAsync();
        await Page.GetByLabel("Filter by state").SelectOptionAsync("");
        await Expect(RowNames).ToHaveTextAsync(["T2"]);
    }

    [Fact]
    public async Task An_order_that_is_planned_in_time_is_at_risk_where_its_forecast_says_so()
    {
        await Shop.SetUpAsync("""{"order":"T-1", "due":"2027-01-19T12:00", "tasks":[{"task":"long", "workHours":80}]}""");
        var plan = await Shop.PlanAsync(plan => plan["orders"]![0]!["forecast"] is not null);
        var forecast = plan["orders"]![0]!["forecast"]!;
        string By(string chance) => DateTimeOffset.Parse((string)forecast[chance]!, CultureInfo.InvariantCulture)
            .ToOffset(TimeSpan.FromHours(8)).ToString("'Done by' ddd d MMM HH:mm", CultureInfo.InvariantCulture);
        var onTime = $"{Math.Round((double)forecast["onTime"]! * 100, MidpointRounding.AwayFromZero)}% likely";
        await OpenBoardAsync();

        await Expect(Section("Orders at risk")).ToContainTextAsync("T-112 h spare");
        await Expect(Section("Orders at risk")).ToContainTextAsync(onTime);
        await Expect(Section("What the forecasts rest on"))
            .ToContainTextAsync((string)plan["learnt"]!["summary"]!, new() { IgnoreCase = true });
        await PressAsync("T-1");
        await Expect(Section("Forecast").Locator("dd")).ToHaveTextAsync([onTime, By("p50"), By("p80"), By("p95")]);
    }

    [Fact]
    public async Task A_due_date_on_a_Friday_stands_at_the_end_of_Friday_and_a_slight_shift_raises_no_alarm()
    {
        await Shop.SetUpAsync("""{"order":"T-1", "due":"2027-01-08", "tasks":[{"task":"week", "workHours":39}]}""");
        await Shop.SendAsync("task.delayed", """{"order":"T-1", "task":"week", "extraHours":0.01}""");
        await Shop.ExpectAsync("week", "end", "2027-01-08T08:01:00Z");
        await OpenBoardAsync();

        var week = (await Bar("week").BoundingBoxAsync())!;
        var label = (await Page.Locator(".axis-due", new() { HasText = "T-1 due 8 Jan" }).BoundingBoxAsync())!;
        var due = (await Page.Locator(".due-line").BoundingBoxAsync())!.X + 5.5;
        Assert.Equal(1, (due - week.X - week.Width) / week.Width * 42, 0.25);
        Assert.InRange(due, label.X + label.Width - 12, label.X + label.Width + 12);

        await OpenTabAsync("Details");
        await Expect(Panel.GetByText("1 min later", new() { Exact = true })).ToHaveClassAsync("note");
    }

    [Fact]
    public async Task A_task_whose_worker_is_away_is_shown_as_standing_still()
    {
        await Shop.SetUpAsync();
        await Shop.PublishAsync(
            Shop.Event("task.started", """{"order":"T-7", "task":"casing"}"""),
            Shop.Event("worker.absent", """{"worker":"j2", "from":"2027-01-04T08:00", "until":"2027-01-04T12:00"}"""));
        await Shop.ExpectAsync("casing", "end", "2027-01-05T04:00:00Z");
        await OpenBoardAsync();
        await Bar("Set the casing").ClickAsync();

        await Expect(Panel).ToContainTextAsync("Standing still");
        await Expect(Panel).ToContainTextAsync("j1, j2 (away)");
        var (bar, still) = ((await Bar("Set the casing").BoundingBoxAsync())!, (await Chart.Locator(".still").BoundingBoxAsync())!);
        Assert.Equal(bar.X, still.X, 2.0);
        Assert.Equal(1 / 3.0, still.Width / bar.Width, 0.03);
        await PressAsync("By worker");
        await Page.ExpectAccessibleAsync();
    }

    [Fact]
    public async Task Printing_has_every_order_although_the_screen_draws_only_those_in_sight()
    {
        await Shop.SetUpAsync();
        await Shop.PublishAsync([.. Enumerable.Range(1, 59).Select(number =>
            Shop.Event("order.placed", $$"""{"order":"P{{number}}", "tasks":[{"task":"seal", "workHours":0.5}]}"""))]);
        await Shop.PlanAsync(plan => plan["orders"]!.AsArray().Count == 60);
        await OpenBoardAsync();
        await PressAsync("Whole plan");
        Assert.InRange(await RowNames.CountAsync(), 1, 30);

        await Page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        await Page.EmulateMediaAsync(new() { Media = Media.Print });

        await Expect(Page.Locator(".row-label:visible")).ToHaveCountAsync(60);
        await Expect(Page.Locator(".row .bar:visible")).ToHaveCountAsync(62);
        await Expect(Page.Locator(".printed-orders tbody tr:visible")).ToHaveCountAsync(60);
    }

    [Fact]
    public async Task Every_printed_page_of_a_what_if_says_so_and_the_chart_names_its_month()
    {
        await Shop.SetUpAsync();
        await Shop.PublishAsync([.. Enumerable.Range(1, 20).Select(number =>
            Shop.Event("order.placed", $$"""{"order":"P{{number}}", "tasks":[{"task":"seal", "workHours":16}]}"""))]);
        await Shop.PlanAsync(plan => plan["orders"]!.AsArray().Count == 21);
        await OpenBoardAsync();
        await PickAsync("Report", "Absence");
        await Field("Worker").SelectOptionAsync("s1");
        await PressAsync("Try as what-if");
        await Expect(Page.Locator("#not-live")).ToContainTextAsync("not live");

        using var pdf = PdfDocument.Open(await Page.PdfAsync(new() { Format = "A4", Landscape = true }));

        var pages = pdf.GetPages().Select(page => string.Join(' ', page.GetWords().Select(word => word.Text))).ToList();
        Assert.InRange(pages.Count, 3, 9);
        Assert.All(pages, page => Assert.Contains("What-if:", page, StringComparison.Ordinal));
        await Page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        await Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(Page.Locator(".printed-chart .axis-cell span").First).ToContainTextAsync("Jan");
        await Expect(Page.Locator(".printed-chart .axis-cell").First).ToHaveCSSAsync("left", "0px");
    }

    [Theory]
    [InlineData(1024, 768)]
    [InlineData(768, 1024)]
    [InlineData(375, 667)]
    public async Task On_a_tablet_and_a_phone_a_tasks_buttons_and_a_long_forms_are_on_the_screen(int width, int height)
    {
        await Page.SetViewportSizeAsync(width, height);
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await ExpectOnScreenAsync(Page.Locator("#links > *"), 7);
        await Bar("Set the casing").ClickAsync();
        await ExpectOnScreenAsync(Panel.Locator(".buttons button"), 5);

        await PressAsync("Set-up");
        await ExpectOnScreenAsync(Dialog.Locator("footer button"), 3);
        Assert.False(await Page.EvaluateAsync<bool>(
            "[document.documentElement, document.querySelector('.form-body')].some(box => box.scrollWidth > box.clientWidth)"));
    }

    [Fact]
    public async Task A_plan_that_a_queue_refused_is_announced()
    {
        var channel = await Shop.Amqp.ChannelAsync();
        var full = await channel.QueueDeclareAsync(
            "", durable: false, exclusive: true, autoDelete: true,
            new Dictionary<string, object?> { ["x-max-length"] = 0, ["x-overflow"] = "reject-publish" });
        await channel.QueueBindAsync(full.QueueName, $"{Shop.Daemon.Settings["Eto__BrokerPrefix"]}.plans", $"plan.{Shop.Id}");
        await Shop.SetUpAsync();
        await OpenBoardAsync();

        await Expect(Page.Locator("#undelivered")).ToContainTextAsync("A queue would not take it.");
    }

    private static string Lift(string order, string due) => $$$"""
        {"order":"{{{order}}}", "due":"{{{due}}}", "tasks":[
          {"task":"lift", "modes":[{"hours":8, "crew":{"junior":1}, "equipment":{"<crane>":1}}]}]}
        """;

    private static async Task ExpectOnScreenAsync(ILocator controls, int count)
    {
        await Expect(controls).ToHaveCountAsync(count);
        foreach (var control in await controls.AllAsync())
        {
            await Expect(control).ToBeInViewportAsync(new() { Ratio = 0.99f });
        }
    }
}
