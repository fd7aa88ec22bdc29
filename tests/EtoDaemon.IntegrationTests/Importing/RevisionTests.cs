using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Importing;

/// <summary>One fitter works round the clock, so the plan's hours are the sum of what is left.</summary>
public sealed class RevisionTests : IDisposable
{
    private const string Header = "Order,Task,After,Hours,fitter,Due,Percent done\n";
    private const string First = Header + "T,a,,10,1,2027-02-01,20%\nT,b,a,4,1,,\nT,c,b,2,1,,\n";
    private const string Second = Header + "T,a,,10,1,,20%\nT,c,a,3,1,,\nT,d,c,5,1,,\n";
    private const string Shop =
        """{"shop":"hall", "start":"2027-01-04T08:00", "grades":["fitter"], "workers":[{"worker":"f1", "grade":"fitter"}]}""";

    private readonly string _folder = Directory.CreateTempSubdirectory("eto-revise-").FullName;
    private DaemonProcess _daemon = null!;

    [Theory]
    [InlineData("events", false)]
    [InlineData("events", true)]
    [InlineData("wall", false)]
    [InlineData("wall", true)]
    public async Task A_sheet_is_revised_and_taken_back_by_either_route_and_the_floors_progress_stays(string clock, bool overHttp)
    {
        await using var sandbox = await StartAsync(clock);
        string[] flags = overHttp ? ["--revise", .. Url] : ["--revise"];

        (await ImportAsync(First, flags)).EnsureSuccess();
        await ExpectAsync("a=8 b=4 c=2 due");
        await ReportAsync("progressed", "a", """, "percentDone":70""");
        (await ImportAsync(Second, flags)).EnsureSuccess();
        await ExpectAsync("a=3 c=3 d=5");
        (await ImportAsync(First, flags)).EnsureSuccess();
        await ExpectAsync("a=3 b=4 c=2 due");

        Assert.StartsWith("No order changes.\n", (await ImportAsync(First, ["--revise", "--dry-run", .. Url])).EnsureSuccess().Error);
    }

    [Fact]
    public async Task A_dry_run_shows_what_the_revision_then_does_and_a_plain_import_points_to_the_flag()
    {
        await using var sandbox = await StartAsync("events");
        (await ImportAsync(First + "U,a,,1,1,,\n", Url)).EnsureSuccess();
        await ReportAsync("progressed", "a", """, "percentDone":70""");

        var plain = await ImportAsync(Second, Url);
        var stored = await _daemon.GetJsonAsync("/api/shops/hall/events");
        var dry = (await ImportAsync(Second, ["--revise", "--dry-run", .. Url])).EnsureSuccess();
        Assert.True(JsonNode.DeepEquals(stored, await _daemon.GetJsonAsync("/api/shops/hall/events")));
        var real = (await ImportAsync(Second, ["--revise", .. Url])).EnsureSuccess();

        Assert.Equal(2, plain.ExitCode);
        Assert.Contains("import it with --revise", plain.Error);
        Assert.Equal(
            """
            Revises 1 order: 1 task added, 1 task changed and 1 task removed.
              changed  T  due: Mon 1 Feb 2027 23:59 → none
              changed  T/c  work: 2 h with 1 fitter → 3 h with 1 fitter
              changed  T/c  after: b → a
              added    T/d  work 5 h with 1 fitter; after c
              removed  T/b  work 4 h with 1 fitter; after a
              kept     T/a  progress 70% as the floor reported it; the file says 20%
            Not in the file, and left as they are: U.

            """,
            dry.Error);
        Assert.Contains("eto.order.revised", dry.Output);
        Assert.StartsWith(dry.Error, real.Output);
        await ExpectAsync("a=1 a=3 c=3 d=5");
    }

    [Fact]
    public async Task A_plain_import_that_is_dated_before_the_first_does_not_replace_an_order()
    {
        await using var sandbox = await StartAsync("events");
        (await ImportAsync(First, ["--start", "2027-01-05T08:00", .. Url])).EnsureSuccess();

        var earlier = await ImportAsync(Second, Url);

        Assert.Equal(2, earlier.ExitCode);
        Assert.Contains("nothing was sent, since the daemon has \"T\" with other content", earlier.Error);
        await ExpectAsync("a=8 b=4 c=2 due");
    }

    [Fact]
    public async Task On_the_events_clock_a_task_that_has_just_started_is_not_removed()
    {
        await using var sandbox = await StartAsync("events");
        (await ImportAsync(Header + "T,a,,10,1,,\nT,b,,4,1,,\n", Url)).EnsureSuccess();
        await ReportAsync("started", "a");

        var revised = (await ImportAsync(Header + "T,b,,6,1,,\n", ["--revise", .. Url])).EnsureSuccess();

        Assert.Contains("kept     T/a  not in the file, but it is running", revised.Output);
        await ExpectAsync("a=10 b=6");
    }

    [Fact]
    public async Task A_revision_that_the_shop_would_take_only_in_part_is_not_sent()
    {
        await using var sandbox = await StartAsync("events");
        (await ImportAsync(Header + "T,a,,10,1,,\nU,b,T/a,4,1,,\n", Url)).EnsureSuccess();
        var stored = await _daemon.GetJsonAsync("/api/shops/hall/events");
        const string Cycle = Header + "V,c,,1,1,,\nT,a,U/b,10,1,,\n";

        var refused = await ImportAsync(Cycle, ["--revise", .. Url]);
        var upload = await UploadAsync(Cycle, "?revise=true");

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("cycle", refused.Error);
        Assert.Contains("cycle", (string?)Assert.Single(upload["errors"]!.AsArray())!["message"]);
        Assert.Empty(upload["events"]!.AsArray());
        Assert.True(JsonNode.DeepEquals(stored, await _daemon.GetJsonAsync("/api/shops/hall/events")));
    }

    [Fact]
    public async Task The_upload_revises_only_when_asked_and_clears_only_what_the_file_has_a_place_for()
    {
        await using var sandbox = await StartAsync("events");
        (await ImportAsync(Header + "T,a,,10,1,2027-02-01,\n", Url)).EnsureSuccess();
        async Task<string> FieldsAsync(string file) => string.Join(
            ' ', (await UploadAsync(file, "?revise=true"))["preview"]!["differences"]!.AsArray().Select(each => each!["field"]));
        const string Tasks = """ "tasks":[{"task":"a", "modes":[{"hours":12, "crew":{"Fitter":1}}]}]""";

        var changed = await UploadAsync(Header + "T,a,,12,1,2027-02-01,\n");
        var grown = await UploadAsync(Header + "T,a,,10,1,2027-02-01,\nU,a,,1,1,,\n");

        Assert.Contains("is already in the shop with other content", (string?)changed["errors"]![0]!["message"]);
        Assert.Equal(
            """[{"order":"U","tasks":[{"task":"a","modes":[{"hours":1,"crew":{"fitter":1}}]}]}]""",
            grown["orders"]!.ToJsonString().Replace("\"after\":[],", "", StringComparison.Ordinal));
        Assert.Equal("due", await FieldsAsync(Header + "T,a,,10,1,,\n"));
        Assert.Equal("work", await FieldsAsync("Order,Task,Hours,fitter\nT,a,12,1\n"));
        Assert.Equal("work", await FieldsAsync($$"""{"orders":[{"order":"T", {{Tasks}}}]}"""));
        Assert.Equal("due work", await FieldsAsync($$"""{"orders":[{"order":"T", "due":null, {{Tasks}}}]}"""));
    }

    [Fact]
    public async Task An_MS_Project_file_is_imported_revised_and_uploaded_and_a_constraint_that_stays_is_named()
    {
        await using var sandbox = await StartAsync("events");
        static string Project(int hours, string? notBefore) => $"""
            <Project xmlns="http://schemas.microsoft.com/project"><Name>T</Name><Tasks>
              <Task><UID>1</UID><Duration>PT10H0M0S</Duration><PercentComplete>20</PercentComplete></Task>
              <Task><UID>2</UID><Duration>PT{hours}H0M0S</Duration>
                {(notBefore is null ? "" : $"<ConstraintType>4</ConstraintType><ConstraintDate>{notBefore}T08:00:00</ConstraintDate>")}
              </Task>
            </Tasks></Project>
            """;
        async Task<string?> UploadedAsync(string file) =>
            (string?)Assert.Single((await UploadAsync(file, "?revise=true"))["preview"]!["differences"]!.AsArray())!["text"];

        (await ImportAsync(Project(4, "2027-01-11"), Url)).EnsureSuccess();
        await ExpectAsync("1=8 2=4");
        await ReportAsync("delayed", "1", """, "extraHours":1 """);
        var revised = (await ImportAsync(Project(6, "2027-01-18"), ["--revise", .. Url])).EnsureSuccess();
        await ExpectAsync("1=9 2=6");

        Assert.DoesNotContain("kept", revised.Output);
        Assert.Equal("earliest start: Mon 18 Jan 2027 08:00; the file says none", await UploadedAsync(Project(6, null)));
        Assert.EndsWith("18 Jan 2027 08:00; the file says Mon 11 Jan 2027 08:00", await UploadedAsync(Project(6, "2027-01-11")));
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private string[] Url => ["--url", _daemon.Url.ToString()];

    private async Task<Sandbox> StartAsync(string clock)
    {
        var sandbox = await Sandbox.CreateAsync();
        _daemon = await sandbox.StartDaemonAsync(("Eto__Clock", clock), ("Eto__SearchSeconds", "0"));
        await File.WriteAllTextAsync(Path.Combine(_folder, "hall.json"), Shop);
        return sandbox;
    }

    private async Task<CommandResult> ImportAsync(string sheet, string[] flags)
    {
        var path = Path.Combine(_folder, "orders.csv");
        await File.WriteAllTextAsync(path, sheet);
        return await Command.RunAsync(
            Command.Eto, ["import", path, "--shop", Path.Combine(_folder, "hall.json"), .. flags], _daemon.Settings);
    }

    private async Task<JsonNode> UploadAsync(string file, string query = "")
    {
        using var content = new StringContent(file);
        using var response = await _daemon.Http.PostAsync($"/api/shops/hall/order-sheet{query}", content);
        return JsonNode.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!;
    }

    private async Task ReportAsync(string type, string task, string more = "")
    {
        using var response = await _daemon.PostJsonAsync(
            "/api/events?wait=true",
            $$$"""{"id":"z-{{{type}}}", "type":"eto.task.{{{type}}}", "subject":"hall", "data":{"order":"T", "task":"{{{task}}}"{{{more}}}}}""");
        Assert.Contains("\"applied\"", await response.Content.ReadAsStringAsync());
    }

    /// <summary>Each task's planned hours, and whether an order has a due date.</summary>
    private Task<JsonNode> ExpectAsync(string expected) => _daemon.WaitForPlanAsync("hall", plan => expected == string.Join(
        ' ',
        plan["tasks"]!.AsArray()
            .Select(task => $"{task!["task"]}={Math.Round(((DateTime)task["end"]! - (DateTime)task["start"]!).TotalHours)}")
            .Order(StringComparer.Ordinal)
            .Concat(plan["orders"]!.AsArray().Where(order => order!["due"] is not null).Select(_ => "due"))));
}
