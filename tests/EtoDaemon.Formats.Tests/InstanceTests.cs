using EtoDaemon.Formats.Instances;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class InstanceTests
{
    [Fact]
    public void A_PSPLIB_file_becomes_one_order_and_precedence_passes_through_its_dummies()
    {
        var file = InputFile.Read("a.txt", Utf8(Psplib)).File!;

        Assert.Equal(new Dictionary<string, int> { ["R1"] = 3, ["R2"] = 2 }, file.Setup!.Equipment);
        Assert.Equal(
            """
            {"shop":"hall","orders":[{"order":"p1","budgets":{"N1":7},"tasks":[
            {"task":"t2","after":[],"modes":[{"hours":3,"equipment":{"R1":2},"spend":{"N1":6}},{"hours":5,"equipment":{"R2":1},"spend":{"N1":2}}]},
            {"task":"t3","after":[],"modes":[{"hours":2,"equipment":{"R1":1,"R2":1},"spend":{"N1":1}}]},
            {"task":"t5","after":["t2","t3"],"modes":[{"hours":4,"equipment":{"R1":3}}]}]}]}
            """.ReplaceLineEndings(""),
            AsJson(file.Orders));
    }

    [Fact]
    public void The_layout_of_MMLIB_reads_the_same()
    {
        var lines = Psplib.Split('\n').Where((_, index) => index is 1 or (>= 2 and <= 6) or > 10)
            .Select(line => string.Join('\t', line.Split("  ")));
        var mmlib = string.Join("\r\n", lines).Replace("RESOURCEAVAILABILITIES:", "\r\n RESOURCE AVAILABILITIES ")
            .Replace("DURATIONS:", "DURATIONS");

        Assert.Equal(AsJson(InputFile.Read("a.mm", Utf8(Psplib)).File!.Orders), AsJson(InputFile.Read("a.mm", Utf8(mmlib)).File!.Orders));
    }

    [Fact]
    public void A_MISTA_file_shares_some_resources_and_keeps_releases_and_critical_paths()
    {
        var (file, criticalPaths) = MistaReader.Read(Mista, "a", path => path == "sets/a.mm" ? Psplib : "");

        Assert.Equal(new Dictionary<string, int> { ["R1"] = 4 }, file.Setup!.Equipment);
        Assert.All(file.Orders, order => Assert.Equal(new Dictionary<string, int> { ["R2"] = 2 }, order.Equipment));
        Assert.Equal([("p1", null), ("p2", (int?)3)], file.Orders.Select(order => (order.Id, order.Release?.Local.Hour)));
        Assert.Equal([7, 7], criticalPaths.Values);
    }

    [Fact]
    public void A_MISTA_file_without_a_folder_opens_no_other_file() =>
        Assert.Contains("line 4: \"sets/a.mm\": a MISTA file names other files", Assert.Single(Errors("a.txt", Mista)));

    [Theory]
    [InlineData("2     5       0    1    2", "2     x       0    1    2", "line 26: \"x\" is not a whole number")]
    [InlineData("2     5       0    1    2", "2     5       0    1", "line 26: expected mode 2 of job 2")]
    [InlineData("1           5", "1           9", "line 17: the successor 9 must be 6 or less")]
    [InlineData("1           6", "1           2", "has a cycle")]
    [InlineData("RESOURCEAVAILABILITIES:", "", "the section RESOURCE AVAILABILITIES is missing")]
    [InlineData("sink ):  6", "sink ):  7", "declares 7 jobs")]
    public void A_damaged_PSPLIB_file_says_where(string sound, string damaged, string error) =>
        Assert.Contains(error, Assert.Single(Errors("a.mm", Psplib.Replace(sound, damaged))));
}
