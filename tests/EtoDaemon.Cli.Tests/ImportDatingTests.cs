namespace EtoDaemon.Cli.Tests;

/// <summary>What an import would send. The integration tests send it.</summary>
public sealed class ImportDatingTests : IDisposable
{
    private readonly Eto _eto = new();

    [Fact]
    public async Task On_the_wall_clock_events_are_dated_now_to_the_whole_second()
    {
        var before = DateTimeOffset.UtcNow.AddSeconds(-1);

        var times = (await _eto.RunAsync("import shop.json --dry-run")).Json().Select(sent => (DateTimeOffset)sent["time"]!);

        var time = Assert.Single(times.Distinct());
        Assert.InRange(time, before, DateTimeOffset.UtcNow);
        Assert.Equal(0, time.Ticks % TimeSpan.TicksPerSecond);
    }

    [Fact]
    public async Task On_the_events_clock_events_are_dated_at_the_files_start_or_left_to_the_daemon()
    {
        _eto.Environment["Eto__Clock"] = "Events";

        Assert.All((await _eto.RunAsync("import shop.json --dry-run")).Json(), sent =>
            Assert.Equal("2027-01-04T08:00:00+08:00", (string?)sent["time"]));
        Assert.Equal(
            [("eto.order.placed", false), ("eto.order.placed", false)],
            (await _eto.RunAsync("import orders.xlsx --dry-run --orders-only")).Json()
                .Select(sent => ((string?)sent["type"], sent["time"] is not null)));
    }

    [Fact]
    public async Task Events_are_sent_as_they_were_written()
    {
        var own = Eto.Event("d", "task.completed", """{"order":"T","task":"a","badge":17}""");

        Assert.Equal(
            new Outcome(0, $"{own}\n", "warning: standard input: line 1: data.badge is not a known field and was ignored\n"),
            await _eto.RunAsync("import - --dry-run", own));
    }

    [Fact]
    public async Task One_cycle_stops_the_whole_import()
    {
        _eto.Write(
            "cycle.json",
            """{"orders":[{"order":"sound","tasks":[{"task":"a","workHours":1}]},{"order":"T","tasks":[{"task":"a","after":["a"],"workHours":1}]}]}""");

        var outcome = await _eto.RunAsync("import cycle.json --dry-run");

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("order \"T\" has a cycle", outcome.Errors);
    }

    public void Dispose() => _eto.Dispose();
}
