using System.IO.Compression;
using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>
/// Opens the database of each release. <c>Dumps/make</c> writes one, with the same story each time; never change a committed
/// one.
/// </summary>
public sealed class DumpTests
{
    private const int Delays = 2_100;

    private static readonly string Folder = Repository.PathOf("tests/EtoDaemon.IntegrationTests/Serving/Dumps");

    public static TheoryData<string> Releases => [.. Directory.GetFiles(Folder, "*.sql.gz").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_database_of_an_earlier_release_is_read_and_carried_on(string dump)
    {
        await using var box = await Sandbox.CreateAsync();
        using var sql = new StreamReader(new GZipStream(File.OpenRead(Path.Combine(Folder, dump)), CompressionMode.Decompress));
        await box.ExecuteAsync(await sql.ReadToEndAsync());
        var amqp = await box.ConnectAsync();
        var hall = new Hall("hall");

        var daemon = await box.StartDaemonAsync(DaemonCalls.Quick);

        var unsent = await amqp.WaitForPlanAsync(hall.Shop);
        Assert.Equal(Delays + 1, hall.Delay(unsent));
        Assert.True(JsonNode.DeepEquals(unsent, await daemon.WaitForPlanAsync(hall.Shop)));
        Assert.Equal(unsent.Version(), (await daemon.GetJsonAsync($"{hall.Url}/plans")).Items().Count);
        Assert.Contains("soon", Assert.Single((await daemon.GetJsonAsync($"{hall.Url}/events?status=rejected")).Items()).Text("reason"));
        Assert.Equal("not JSON", Assert.Single((await daemon.GetJsonAsync("/api/events")).Items()).Text("body"));
        Assert.Equal(@"等\待", Assert.Single((await daemon.GetJsonAsync($"{hall.Url}/events?status=waiting")).Items()).Text("id"));

        Assert.Equal("repeat", (await daemon.SendAsync(hall.Delayed("d1"))).Single().Text("status"));
        await daemon.SendAsync(hall.Event("later", "order.placed", 1, Hall.Order("U")));
        var next = await daemon.GetJsonAsync($"{hall.Url}/plans/{unsent.Version() + 1}");
        Assert.Equal(Delays + 1, hall.Delay(next));
        Assert.Equal(unsent.Task("T", "a")!["workers"]!.ToJsonString(), next.Task("T", "a")!["workers"]!.ToJsonString());
        Assert.NotNull(next.Task("U", "a")!["pinned"]);

        // This reaches back past the snapshot, so the stored events themselves are read again.
        await daemon.SendAsync(hall.Event("undo", "event.retracted", 1, new { id = "d1" }));
        Assert.Equal(Delays, hall.Delay(await daemon.WaitForPlanAsync(hall.Shop)));
    }
}
