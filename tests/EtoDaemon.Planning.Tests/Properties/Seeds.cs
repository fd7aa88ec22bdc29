using System.Globalization;

namespace EtoDaemon.Planning.Tests.Properties;

/// <summary>The seeds of the property tests: a fixed few, or those in <c>ETO_SEEDS</c>, such as <c>1-2000</c> or <c>22,36</c>.</summary>
internal static class Seeds
{
    public static IEnumerable<int> UpTo(int usual) =>
        Environment.GetEnvironmentVariable("ETO_SEEDS")?.Split(',').SelectMany(Range) ?? Enumerable.Range(1, usual);

    private static IEnumerable<int> Range(string text)
    {
        var ends = text.Split('-').Select(Number).ToList();
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
