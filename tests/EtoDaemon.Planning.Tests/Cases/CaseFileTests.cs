using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Forecasting;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Cases.Expectation;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Each file of events in a folder here gives the answer that the folder's <c>expected.json</c> has for it.</summary>
public sealed class CaseFileTests
{
    private const string AtOnce = "at once";

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Cases");

    // These hold under every policy, and a case that states no warnings, unplanned tasks or lateness expects none.
    private static readonly string[] ExhaustiveFolders = ["Changes", "Files", "Workforce"];

    public static MatrixTheoryData<string, string> ExhaustiveCases => new(Files(areExhaustive: true), ["warm", "cold", "shift", AtOnce]);

    public static TheoryData<string> OtherCases => [.. Files(areExhaustive: false)];

    [Theory]
    [MemberData(nameof(ExhaustiveCases))]
    public void A_case_gives_its_expected_plan(string file, string way)
    {
        var expected = ExpectedOf(file);
        var plan = PlanOf(file, way).Plan!;

        AssertStated(expected, plan);
        Assert.Equal(Texts(expected["warnings"]), plan.Warnings.Select(warning => warning.Code).Order(StringComparer.Ordinal));
        Assert.Equal((double?)expected["lateHours"] ?? 0, plan.LateHours);
        Assert.Equal((double?)expected["makespanHours"] ?? plan.MakespanHours, plan.MakespanHours);
    }

    [Theory]
    [MemberData(nameof(OtherCases))]
    public void A_case_gives_a_plan_with_all_that_is_stated_of_it(string file)
    {
        var expected = ExpectedOf(file);
        var replay = PlanOf(file, (bool?)expected["replay"] == true ? "warm" : AtOnce);

        AssertStated(expected, Forecaster.Add(replay.Plan!, replay.Ledger.Facts, new PlanningOptions()));
    }

    [Theory]
    [InlineData("{'a':{'b':'from 0.95 to 1.05'}}", "{'a':{'b':1,'c':2}}", "{'a':{'b':1.06}}")]
    [InlineData("'from 0 to 1'", "0", "null")]
    [InlineData("'from 2027-01-04T21:00:00Z to 2027-01-04T23:00:00Z'", "'2027-01-04T23:30:00+01:00'", "'2027-01-04T23:30:00Z'")]
    [InlineData("[{'open':true},{'open':'false or left out'}]", "[{'open':true},{}]", "[{'open':true},{'open':true}]")]
    [InlineData("[{'a':1}]", "[{'a':1,'b':2}]", "[{'a':1},{'a':1}]")]
    [InlineData("['a','b']", "['b','a']", "['a']")]
    public void An_expectation_tells_a_right_value_from_a_wrong_one(string expected, string right, string wrong)
    {
        static JsonNode? Json(string text) => JsonNode.Parse(text.Replace('\'', '"'));

        Assert.Empty(Misses(Json(expected), Json(right), ""));
        Assert.Single(Misses(Json(expected), Json(wrong), ""));
    }

    private static IEnumerable<string> Files(bool areExhaustive) => Directory.GetFiles(Folder, "*.jsonl", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Folder, path))
        .Where(file => ExhaustiveFolders.Contains(Path.GetDirectoryName(file)) == areExhaustive);

    private static JsonNode ExpectedOf(string file)
    {
        var all = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, Path.GetDirectoryName(file)!, "expected.json")))!;
        return all[Path.GetFileNameWithoutExtension(file)]!;
    }

    private static Replay PlanOf(string file, string way)
    {
        var events = File.ReadLines(Path.Combine(Folder, file))
            .Select(line => EventReader.Read(Encoding.UTF8.GetBytes(line), Story.Start)[0].Event!);
        var replay = way == AtOnce ? new Replay() : new Replay(Enum.Parse<Policy>(way, ignoreCase: true));
        Assert.NotNull(way == AtOnce ? replay.Take(events) : replay.All(events));
        return replay;
    }

    private static void AssertStated(JsonNode expected, Plan plan)
    {
        var json = JsonNode.Parse(PlanJson.ToBytes(plan))!;
        IEnumerable<string> MissesIn(string list, Func<JsonNode, string> keyOf) => (expected[list]?.AsObject() ?? []).SelectMany(row =>
            Misses(row.Value, json[list]!.AsArray().SingleOrDefault(one => keyOf(one!) == row.Key), row.Key));

        Assert.Empty(MissesIn("tasks", row => $"{row["order"]}/{row["task"]}"));
        Assert.Empty(MissesIn("orders", row => $"{row["order"]}"));
        Assert.Empty(Misses(expected["plan"] ?? new JsonObject(), json, "plan"));
        Assert.Equal(
            Texts(expected["unplanned"]), plan.Unplanned.Select(task => $"{task.Order}/{task.Task}").Order(StringComparer.Ordinal));

        var codes = plan.Warnings.Select(warning => warning.Code).ToList();
        Assert.Empty(Texts(expected["warnings"]).Except(codes));
        Assert.Empty(Texts(expected["noWarnings"]).Intersect(codes));
        if (Texts(expected["says"]) is [_, ..] words)
        {
            Assert.Contains(plan.Warnings, warning => words.Exists(word => warning.Message.Contains(word, StringComparison.Ordinal)));
        }
    }
}
