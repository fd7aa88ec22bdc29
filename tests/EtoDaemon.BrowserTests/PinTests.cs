namespace EtoDaemon.BrowserTests;

public sealed class PinTests(Site site) : BoardTest(site)
{
    private const string TwoSeniors = """
        [{"worker":"j1","grade":"junior"}, {"worker":"j2","grade":"junior"}, {"worker":"s1","grade":"senior"},
         {"worker":"s2","grade":"senior"}]
        """;

    [Fact]
    public async Task A_task_that_is_dragged_to_another_day_and_worker_shows_its_consequence_before_it_counts()
    {
        var (first, other) = await OpenByWorkerAsync();
        var bar = (await Bar("Lower the rotor").BoundingBoxAsync())!;
        var cover = (await Bar("Close the cover").First.BoundingBoxAsync())!;
        var row = (await Page.Locator($"[data-row={other}]").BoundingBoxAsync())!;

        await Page.Mouse.MoveAsync(bar.X + 20, bar.Y + 10);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(cover.X + 21, row.Y + 15, new() { Steps = 3 });
        await Expect(Page.Locator(".moved")).ToHaveTextAsync($"Wed 6 Jan 08:00, {other}");
        await Page.Mouse.UpAsync();
        await Expect(Dialog.GetByLabel(other)).ToBeCheckedAsync();
        await Expect(Dialog.GetByLabel(first)).Not.ToBeCheckedAsync();
        await Page.ExpectAccessibleAsync();
        await Page.Keyboard.PressAsync("Enter");

        await Expect(Section("Who suffers")).ToContainTextAsync("8 h later");
        Assert.Empty(await Shop.BoardEventsAsync());
        await PressAsync("Apply");
        await Shop.ExpectAsync("rotor", "start", "2027-01-06T00:00:00Z");
        await Expect(Page.Locator($"[data-row={other}] .bar .mark-pin")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_keys_move_a_task_through_working_time_and_Escape_leaves_it()
    {
        var (first, other) = await OpenByWorkerAsync();
        await Bar("Lower the rotor").ClickAsync();
        await Chart.PressAsync("Shift+ArrowLeft");
        await Expect(Announcement).ToContainTextAsync("Mon 4 Jan 16:00. Enter pins it there");
        await Chart.PressAsync("Escape");
        await Expect(Page.Locator(".moved")).ToBeHiddenAsync();

        string[] keys = ["PageDown", "ArrowRight", first == "s1" ? "ArrowDown" : "ArrowUp"];
        foreach (var key in keys)
        {
            await Chart.PressAsync($"Shift+{key}");
        }

        await Expect(Announcement).ToContainTextAsync($"Wed 6 Jan 09:00, {other}.");
        await Chart.PressAsync("Enter");
        await Expect(Field("Start at")).ToHaveValueAsync("2027-01-06T09:00");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Section("What if")).ToContainTextAsync($"T-7 Lower the rotor pinned to Wed 6 Jan 2027 09:00 with {other}");
        await Expect(Section("Who suffers")).ToContainTextAsync("9 h later");
    }

    [Theory]
    [InlineData(""", "workers":["s2"]""", "chosen")]
    [InlineData("", "")]
    public async Task Pinning_again_keeps_a_chosen_crew_and_chooses_none_that_was_left_open(string crew, string who)
    {
        await Shop.SetUpAsync(workers: TwoSeniors);
        await Shop.SendAsync("task.pinned", $$"""{"order":"T-7", "task":"rotor", "start":"2027-01-05T09:00"{{crew}}}""");
        await Shop.ExpectAsync("rotor", "start", "2027-01-05T01:00:00Z");
        await OpenBoardAsync();
        await Bar("Lower the rotor").ClickAsync();

        await PressAsync("Pin");
        await Expect(Field("Who does it")).ToHaveValueAsync(who);
        await SubmitAsync("Pin task");

        var sent = (string)(await GetAsync("events?source=eto-board"))[0]!["body"]!;
        Assert.Equal(crew.Length > 0, sent.Contains("\"workers\":[\"s2\"]", StringComparison.Ordinal));
    }

    /// <returns>The senior who has the rotor, and the one who does not.</returns>
    private async Task<(string, string)> OpenByWorkerAsync()
    {
        await Shop.SetUpAsync(workers: TwoSeniors);
        await OpenBoardAsync();
        await PressAsync("By worker");
        await PressAsync("Whole plan");
        return await Page.Locator("[data-row=s1] .bar").CountAsync() > 0 ? ("s1", "s2") : ("s2", "s1");
    }
}
