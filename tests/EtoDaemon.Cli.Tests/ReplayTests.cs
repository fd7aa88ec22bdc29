using System.Text.Json.Nodes;

namespace EtoDaemon.Cli.Tests;

public sealed class ReplayTests : IDisposable
{
    private const string Shop = """{"grades":["a"],"workers":[{"worker":"w","grade":"a"}]}""";
    private const string Order = """{"order":"T","tasks":[{"task":"a","workHours":8}]}""";

    private readonly Eto _eto = new();

    [Fact]
    public async Task Each_line_of_a_pipe_is_answered_before_the_next_is_sent()
    {
        using var replay = _eto.Start("replay - --seconds 0");
        async Task<JsonNode> AskAsync(string line)
        {
            await replay.StandardInput.WriteLineAsync(line);
            return JsonNode.Parse((await replay.StandardOutput.ReadLineAsync().WaitAsync(Eto.Patience))!)!;
        }

        try
        {
            var early = await AskAsync(Eto.Event("o", "order.placed", Order));
            var first = await AskAsync($"\n{Eto.Event("c", "shop.configured", Shop)}");
            var broken = await AskAsync("{nonsense");
            var repeat = await AskAsync(Eto.Event("o", "order.placed", Order));
            var delayed = await AskAsync(
                """{"id":"d","type":"eto.task.delayed","subject":"hall","data":{"order":"T","task":"a","extraHours":2}}""");
            replay.StandardInput.Close();
            await replay.WaitForExitAsync().WaitAsync(Eto.Patience);

            Assert.Equal((0, 0), ((int)early["version"]!, early["tasks"]!.AsArray().Count));
            Assert.Equal([first.ToJsonString(), first.ToJsonString()], [broken.ToJsonString(), repeat.ToJsonString()]);
            Assert.Equal((2, "2027-01-04T18:00:00Z"), ((int)delayed["version"]!, (string?)delayed["end"]));
            Assert.Contains("line 4: rejected: not valid JSON", await replay.StandardError.ReadToEndAsync());
            Assert.Equal(0, replay.ExitCode);
        }
        finally
        {
            replay.Kill();
        }
    }

    [Fact]
    public async Task A_comment_is_answered_with_the_current_plan_and_an_ignored_field_or_a_reused_id_with_one_warning()
    {
        const string Delay = """{"order":"T","task":"a","extraHours":1,"badge":7}""";
        _eto.Write(
            "a.jsonl", Eto.Event("c", "shop.configured", Shop), Eto.Event("o", "order.placed", Order), "// Monday",
            Eto.Event("d", "task.delayed", Delay), Eto.Event("e", "task.delayed", Delay), Eto.Event("o", "task.delayed", Delay));

        var replayed = await _eto.RunAsync("replay a.jsonl --seconds 0");

        Assert.Equal([0, 8, 8, 9, 10, 10], replayed.Json().Select(plan => (double)plan["makespanHours"]!));
        Assert.Collection(
            replayed.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            first => Assert.Contains("line 4: data.badge is not a known field", first),
            second => Assert.Contains("line 6: id \"o\" was used in line 2", second));
    }

    [Theory]
    [InlineData("warm")]
    [InlineData("cold")]
    [InlineData("shift")]
    public async Task Each_policy_prints_a_plan_a_line_and_the_last_is_feasible(string policy)
    {
        var replayed = await _eto.RunAsync($"replay events.jsonl --policy {policy} --iterations 3");

        Assert.Equal(8, replayed.Json().Count);
        Assert.Equal("feasible\n", (await _eto.RunAsync("check events.jsonl -", replayed.Output)).Output);
    }

    [Fact]
    public async Task With_several_shops_replay_answers_for_each_lines_shop_and_solve_asks_which()
    {
        _eto.Write("two.jsonl", Eto.Event("c", "shop.configured", Shop, "a"), Eto.Event(
            "c", "shop.configured", Shop, "b"), Eto.Event("o", "order.placed", Order, "a"));

        var plans = (await _eto.RunAsync("replay two.jsonl --seconds 0")).Json();

        Assert.Equal([("a", 1), ("b", 1), ("a", 2)], plans.Select(plan => ((string?)plan["shop"], (int)plan["version"]!)));
        Assert.Contains("several shops (a, b); pick one with --shop-id", (await _eto.RunAsync("solve two.jsonl")).Errors);
        Assert.Equal(8, (double)(await _eto.RunAsync("solve two.jsonl --shop-id a --json --seconds 0")).Json()[0]["makespanHours"]!);
    }

    public void Dispose() => _eto.Dispose();
}
