using System.Globalization;
using System.Text.Json.Nodes;

namespace EtoDaemon.Formats.Tests.Sheets;

/// <summary>The synthetic sheets in Cases. In expected.json, "says" is a word that a warning holds, and without it there is none.</summary>
public class SheetCaseTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Sheets", "Cases");

    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(Folder).Where(path => Path.GetExtension(path) != ".json").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_gives_its_answer(string name)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")))![name]!;
        var shop = InputFile.Load(Path.Combine(Folder, "shop.json")).File!.Setup;

        var input = InputFile.Read("sheet", File.ReadAllBytes(Path.Combine(Folder, name)), new() { Sheet = new() { Setup = shop } });

        var orders = input.File!.Orders;
        if (expected["hours"] is JsonObject hours)
        {
            Assert.Equal(
                hours.Select(task => (task.Key, (double)task.Value!)),
                orders.SelectMany(order => order.Tasks, (order, task) => ($"{order.Id}/{task.Id}", Assert.Single(task.Modes).Hours)));
        }

        Assert.Equal((string?)expected["due"], orders[0].Due?.Local.Date.ToString("uuuu-MM-dd", CultureInfo.InvariantCulture));
        Assert.Equal(expected["says"] is null ? 0 : 1, input.Warnings.Count);
        Assert.All(input.Warnings, warning => Assert.Contains((string)expected["says"]!, warning));
    }
}
