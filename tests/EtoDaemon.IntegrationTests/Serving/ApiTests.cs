using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

[Collection(nameof(SharedDaemon))]
public sealed class ApiTests(SharedDaemon shared)
{
    private readonly Hall _hall = new();
    private readonly DaemonProcess _daemon = shared.Daemon;

    [Fact]
    public async Task A_plan_is_sent_again_only_once_it_has_changed()
    {
        await _daemon.SendAsync(_hall.Running());
        await shared.Box.SettleAsync(_hall.Shop);
        using var first = await _daemon.Http.GetAsync($"{_hall.Url}/plan");

        using var same = await GetPlanAsync("If-None-Match", first.Headers.ETag!.ToString());
        await _daemon.SendAsync(_hall.Delayed("d"));
        using var changed = await GetPlanAsync("If-None-Match", first.Headers.ETag.ToString());

        Assert.Equal((HttpStatusCode.NotModified, HttpStatusCode.OK), (same.StatusCode, changed.StatusCode));
        Assert.Equal(1, _hall.Delay(await changed.JsonAsync()));
    }

    [Fact]
    public async Task A_client_that_accepts_gzip_gets_the_plan_compressed()
    {
        await _daemon.SendAsync(_hall.Running());

        using var response = await GetPlanAsync("Accept-Encoding", "br, gzip");

        Assert.Equal(["gzip"], response.Content.Headers.ContentEncoding);
        await using var unpacked = new GZipStream(await response.Content.ReadAsStreamAsync(), CompressionMode.Decompress);
        Assert.Equal(_hall.Shop, JsonNode.Parse(unpacked)!.Text("shop"));
    }

    [Fact]
    public async Task The_plan_downloads_as_CSV_and_as_a_workbook()
    {
        await _daemon.SendAsync(_hall.Running());

        using var csv = await _daemon.Http.GetAsync($"{_hall.Url}/plan.csv");
        using var workbook = new ZipArchive(await _daemon.Http.GetStreamAsync($"{_hall.Url}/plan.xlsx"));

        Assert.Equal($"{_hall.Shop}-v1.csv", csv.Content.Headers.ContentDisposition!.FileName);
        Assert.Matches("T,a,.*running.*j1", await csv.Content.ReadAsStringAsync());
        Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
    }

    [Fact]
    public async Task History_and_events_run_from_the_newest_back_and_link_to_the_next_page()
    {
        await _daemon.SendAsync(_hall.Running());
        foreach (var id in new[] { "d1", "d2", "d3" })
        {
            await _daemon.SendAsync(_hall.Delayed(id));
        }

        var plans = await AllPagesAsync($"{_hall.Url}/plans");
        var events = await AllPagesAsync($"{_hall.Url}/events");

        Assert.Equal([4, 3, 2, 1], plans.Select(plan => plan.Version()));
        Assert.Equal([15, 14, 13, 12], plans.Select(plan => (double)plan["makespanHours"]!));
        Assert.Contains("delayed", plans[0].Text("cause"));
        Assert.Equal(["d3", "d2", "d1", "started", "placed-T", "shop"], events.Select(item => item.Text("id")));
        Assert.Equal(1, _hall.Delay(await _daemon.GetJsonAsync($"{_hall.Url}/plans/2")));
    }

    [Fact]
    public async Task The_list_of_shops_shows_a_misspelt_subject_with_its_waiting_events()
    {
        var misspelt = new Hall();
        await _daemon.SendAsync(_hall.Running());
        await _daemon.SendAsync(misspelt.Started());

        var shops = (await _daemon.GetJsonAsync("/api/shops")).Items().ToDictionary(shop => shop.Text("shop")!);

        Assert.Equal((1, 12), (shops[_hall.Shop].Version(), (double)shops[_hall.Shop]["makespanHours"]!));
        Assert.Equal((0, 1), (shops[misspelt.Shop].Version(), (int)shops[misspelt.Shop]["waitingEvents"]!));
    }

    [Theory]
    [InlineData("/api/shops/nowhere/plan", HttpStatusCode.NotFound, "nowhere")]
    [InlineData("/api/shops/nowhere/plans", HttpStatusCode.NotFound, "nowhere")]
    [InlineData("/api/shops/nowhere/events", HttpStatusCode.NotFound, "nowhere")]
    [InlineData("/api/shops/a%20b/plan/stream", HttpStatusCode.NotFound, "a b")]
    [InlineData("~/plans/99", HttpStatusCode.NotFound, "99")]
    [InlineData("~/plans/latest", HttpStatusCode.BadRequest, "latest")]
    [InlineData("~/plans?limit=5000", HttpStatusCode.BadRequest, "5000")]
    [InlineData("~/events?status=lost", HttpStatusCode.BadRequest, "lost")]
    [InlineData("~/events?before=-1", HttpStatusCode.BadRequest, "-1")]
    public async Task A_wrong_request_gets_a_problem_that_names_the_value(string url, HttpStatusCode status, string value)
    {
        await _daemon.SendAsync(_hall.Running());

        Assert.Contains(value, (await _daemon.Http.GetAsync(url.Replace("~", _hall.Url)).ProblemAsync(status)).Text("detail"));
    }

    [Fact]
    public async Task A_stream_waits_for_its_shop_and_then_sends_each_plan_while_a_later_listener_gets_the_current_one_at_once()
    {
        await using var early = await Listener.OpenAsync(_daemon, _hall);
        var beat = (await early.NextAsync("heartbeat")).Data;
        Assert.Equal(("events", 0, true), (beat.Text("clock"), beat.Version(), (bool)beat["current"]!));

        await _daemon.SendAsync(_hall.Running());
        Assert.Equal("1", (await early.NextAsync("message")).Id);
        await _daemon.SendAsync(_hall.Delayed("d", hours: 2));
        Assert.Equal(1, _hall.Delay((await early.NextAsync("message")).Data));

        await using var late = await Listener.OpenAsync(_daemon, _hall);
        Assert.Equal("2", (await late.NextAsync("message")).Id);
        await late.NextAsync("heartbeat", heartbeat => heartbeat["now"] is not null && heartbeat.Time("now") == _hall.Start.AddHours(2));
    }

    private async Task<HttpResponseMessage> GetPlanAsync(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{_hall.Url}/plan") { Headers = { { header, value } } };
        return await _daemon.Http.SendAsync(request);
    }

    private async Task<List<JsonNode>> AllPagesAsync(string url)
    {
        var items = new List<JsonNode>();
        for (var query = "?limit=3"; query is not null;)
        {
            using var page = await _daemon.Http.GetAsync(url + query);
            items.AddRange((await page.JsonAsync()).Items());
            query = page.Headers.TryGetValues("Link", out var links) ? links.Single().Split('<', '>')[1] : null;
        }

        return items;
    }
}
