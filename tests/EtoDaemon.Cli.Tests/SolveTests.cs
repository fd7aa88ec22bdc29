namespace EtoDaemon.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly Eto _eto = new();

    [Theory]
    [InlineData("shop.json", 10)]
    [InlineData("events.jsonl", 11)]
    [InlineData("orders.csv --shop setup.json", 10)]
    [InlineData("orders.xlsx --start 2027-01-04T08:00 --time-zone europe/berlin", 10)]
    [InlineData("orders.csv --workers junior=4,senior=2 --equipment crane=1", 10)]
    public async Task Each_kind_of_file_gives_a_plan_that_check_accepts(string file, int tasks)
    {
        var solved = await _eto.RunAsync($"solve {file} --json --iterations 5");

        Assert.Equal(tasks, Assert.Single(solved.Json())["tasks"]!.AsArray().Count);
        Assert.Empty(solved.Errors);
        Assert.Equal(new Outcome(0, "feasible\n", ""), await _eto.RunAsync($"check {file} -", solved.Output));
    }

    [Fact]
    public async Task The_same_seed_iterations_and_threads_give_the_same_bytes()
    {
        const string Solve = "solve shop.json --json --iterations 20 --seed 7 --threads 2 --algorithm ga --objective flow";

        var first = await _eto.RunAsync(Solve);

        Assert.Equal("flow", (string?)first.Json()[0]["objective"]);
        Assert.Equal(first, await _eto.RunAsync(Solve));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("replay")]
    public async Task Every_open_order_has_a_forecast(string command)
    {
        var plan = (await _eto.RunAsync($"{command} events.jsonl --iterations 2{(command == "solve" ? " --json" : "")}")).Json()[^1];

        Assert.NotEmpty(plan["orders"]!.AsArray());
        Assert.All(plan["orders"]!.AsArray(), order => Assert.True((DateTime)order!["forecast"]!["p95"]! > (DateTime)order["end"]!));
    }

    [Fact]
    public async Task Check_exits_with_1_and_names_each_violation()
    {
        var plan = (await _eto.RunAsync("solve - --json --seconds 0", File.ReadAllText(_eto.PathOf("shop.json")))).Json()[0];
        plan["tasks"]!.AsArray().Remove(plan["tasks"]!.AsArray().First(task => (string?)task!["task"] == "oil pipes"));

        var check = await _eto.RunAsync("check shop.json -", plan.ToString());

        Assert.Equal(1, check.ExitCode);
        Assert.Contains("oil pipes is missing", check.Output);
    }

    [Fact]
    public async Task Names_stay_text_in_the_summary_and_in_every_export()
    {
        _eto.Write("odd.json", """
            {"name":"[red]汽轮机\u001b[2J","start":"2027-01-04","grades":["a"],"workers":[{"worker":"w","grade":"a"}],"orders":[
              {"order":"=1+1","due":"2027-01-04T01:00","tasks":[{"task":"</script><b>","workHours":3},{"task":"[big]","workHours":1,"minCrew":9}]}]}
            """);

        var solved = await _eto.RunAsync("solve odd.json --seconds 0 --csv plan.csv --xlsx plan.xlsx --html plan.html");

        Assert.StartsWith(@"[red]汽轮机\u001b[2J: 1 order, 1 task planned", solved.Output);
        Assert.Contains("Makespan  3 h", solved.Output);
        Assert.Contains("=1+1/[big]: ", solved.Output);
        Assert.DoesNotContain('\u001b', solved.Output);
        Assert.StartsWith("'=1+1,</script><b>,", File.ReadAllLines(_eto.PathOf("plan.csv"))[1]);
        Assert.DoesNotContain("</script><b>", File.ReadAllText(_eto.PathOf("plan.html")));
        Assert.Equal("PK"u8, File.ReadAllBytes(_eto.PathOf("plan.xlsx")).AsSpan(0, 2));
    }

    [Fact]
    public async Task The_summary_calls_an_order_late_that_ends_on_the_weekend_after_its_due_date()
    {
        _eto.Write("weekend.json", """
            {"start":"2027-01-08T12:00","calendar":{"shifts":[{"days":"mon-fri","from":"08:00","to":"16:00"}]},"orders":[
              {"order":"T","due":"2027-01-08T17:00","tasks":[{"task":"cure","modes":[{"hours":50,"elapsed":true}]}]}]}
            """);

        var solved = await _eto.RunAsync("solve weekend.json --seconds 0");

        Assert.Contains("Late      1 order, 2 days in all", solved.Output);
        Assert.Contains("2 days late", solved.Output);
    }

    [Fact]
    public async Task Rejected_events_are_all_listed_by_line_unless_they_are_to_be_skipped()
    {
        _eto.Write("bad.jsonl", Eto.Event("c", "shop.configured", "{}"), "{", "", Eto.Event("o", "order.placed", """{"order":"T"}"""));

        var refused = await _eto.RunAsync("solve bad.jsonl --json");

        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Matches("^error: bad.jsonl: line 2: .*\nerror: bad.jsonl: line 4: data.tasks is missing\n$", refused.Errors);
        Assert.Single((await _eto.RunAsync("solve bad.jsonl --json --skip-rejected")).Json());
    }

    [Fact]
    public async Task An_ambiguous_date_names_the_flag_that_settles_it()
    {
        _eto.Write("due.csv", "Order;Task;Work hours;Due", "T;a;1,5;03/04/2027 17:00");

        Assert.Contains(
            "--date-order dmy (3 April 2027) or mdy (4 March 2027)", (await _eto.RunAsync("solve due.csv --workers a=1")).Errors);
        Assert.Equal(
            "2027-03-04T17:00:00Z",
            (string?)(await _eto.RunAsync("solve due.csv --workers a=1 --date-order mdy --json")).Json()[0]["orders"]![0]!["due"]);
    }

    public void Dispose() => _eto.Dispose();
}
