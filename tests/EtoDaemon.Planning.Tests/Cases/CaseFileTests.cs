using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Each file of events in a folder here gives the answer that the folder's <c>expected.json</c> has for it.</summary>
/// <remarks>A case that states no warnings, unplanned tasks or lateness expects none.</remarks>
public sealed class CaseFileTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Cases");

    public static MatrixTheoryData<string, string> Cases =>
        new(
            Directory.GetFiles(Folder, "*.jsonl", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path)),
            ["warm", "cold", "shift", "at once"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_gives_its_expected_plan(string file, string way)
    {
        var (path, name) = (Path.Combine(Folder, file), Path.GetFileNameWithoutExtension(file));
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Path.GetDirectoryName(path)!, "expected.json")))![name]!;
        var events = File.ReadLines(path)
            .Select(line => EventReader.Read(Encoding.UTF8.GetBytes(line), Story.Start)[0].Event!);
        var plan = way == "at once" ? new Replay().Take(events)! : new Replay(Enum.Parse<Policy>(way, ignoreCase: true)).All(events);
        var json = JsonNode.Parse(PlanJson.ToBytes(plan))!;

        foreach (var (task, fields) in expected["tasks"]?.AsObject() ?? [])
        {
            var row = json["tasks"]!.AsArray().Single(one => $"{one!["order"]}/{one["task"]}" == task)!;
            Assert.All(fields!.AsObject(), field => Assert.Equal(Texts(field.Value), Texts(row[field.Key])));
        }

        Assert.Equal(
            Texts(expected["unplanned"]),
            plan.Unplanned.Select(task => $"{task.Order}/{task.Task}").Order(StringComparer.Ordinal));
        Assert.Equal(Texts(expected["warnings"]), plan.Warnings.Select(warning => warning.Code).Order(StringComparer.Ordinal));
        Assert.Equal((double?)expected["lateHours"] ?? 0, plan.LateHours);
        if (expected["makespanHours"] is { } makespan)
        {
            Assert.Equal((double)makespan, plan.MakespanHours);
        }
    }

    private static List<string> Texts(JsonNode? node) =>
        node is JsonArray items ? [.. items.Select(item => $"{item}").Order(StringComparer.Ordinal)] : node is null ? [] : [$"{node}"];
}
