using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using EtoDaemon.Formats.Json;
using EtoDaemon.IntegrationTests.Operations;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

[Collection(nameof(SharedDaemon))]
public sealed class RemedyTests(SharedDaemon shared)
{
    private readonly Hall _hall = new();
    private readonly DaemonProcess _daemon = shared.Daemon;

    [Fact]
    public async Task Remedies_are_ranked_and_their_events_give_the_end_that_they_promise()
    {
        var weekdays = new { shifts = new[] { new { days = new[] { "mon", "tue", "wed", "thu", "fri" }, from = "08:00", to = "16:00" } } };
        var tasks = new[] { new { task = "a", workHours = 30 }, new { task = "b", workHours = 30 } };
        await _daemon.SendAsync(Hall.Array(
            _hall.Configured(weekdays),
            _hall.Event("placed", "order.placed", 0, new { order = "T", due = _hall.Time(8), maxParallel = 1, tasks })));
        await shared.Box.SettleAsync(_hall.Shop);

        var advice = await PostAsync($"{_hall.Url}/remedies", """{"order":"T"}""");

        Spec.AssertValid(Spec.OpenApi["components"]!["schemas"]!["Advice"]!, advice);
        var remedies = advice.Items("remedies");
        Assert.Equal(("helps", 52), (advice.Text("outcome"), (double)advice["baseline"]!["lateHours"]!));
        Assert.Equal(("floor-space", 30), (remedies[0].Text("kind"), (double)remedies[0]["savedHours"]!));
        Assert.Equal(("extra-day", 8), (remedies[^1].Text("kind"), (double)remedies[^1]["savedHours"]!));
        foreach (var remedy in remedies)
        {
            Assert.Equal(remedy.Time("end"), (await PostAsync($"{_hall.Url}/what-if", remedy["events"]!.ToJsonString())).Time("end"));
        }

        Assert.Equal(2, (await _daemon.GetJsonAsync($"{_hall.Url}/events")).Items().Count);
        await _daemon.SendAsync(remedies[^1]["events"]!.ToJsonString());
        Assert.Equal(remedies[^1].Time("end"), (await _daemon.WaitForPlanAsync(_hall.Shop)).Time("end"));
    }

    [Fact]
    public async Task An_order_that_is_not_late_and_a_misspelt_field_are_named()
    {
        await _daemon.SendAsync(_hall.Running());

        var advice = await PostAsync($"{_hall.Url}/remedies", """{"order":"T","second":1}""");

        Assert.Equal(("not-late", 0), (advice.Text("outcome"), advice.Items("remedies").Count));
        Assert.Contains("did you mean \"seconds\"", (string?)advice.Items("warnings").Single());
    }

    [Theory]
    [InlineData("", HttpStatusCode.BadRequest, "empty")]
    [InlineData("{}", HttpStatusCode.BadRequest, "order is missing")]
    [InlineData("""{"order":"T","seconds":31}""", HttpStatusCode.BadRequest, "seconds: 31")]
    [InlineData("""{"order":"U-9"}""", HttpStatusCode.NotFound, "\"U-9\"")]
    public async Task A_bad_question_is_refused_with_its_cause(string question, HttpStatusCode status, string cause)
    {
        await _daemon.SendAsync(_hall.Running());

        Assert.Contains(cause, (await _daemon.PostJsonAsync($"{_hall.Url}/remedies", question).ProblemAsync(status)).Text("detail"));
        await _daemon.PostJsonAsync("/api/shops/nowhere/remedies", """{"order":"T"}""").ProblemAsync(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task A_trial_takes_the_place_of_a_what_if_until_its_client_goes_and_live_events_are_planned()
    {
        var plant = new Hall();
        await _daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(SyntheticPlant.Generate().ToEvents(plant.Shop))));
        await _daemon.SendAsync(plant.Event("due", "order.changed", 0, new { order = "T-1", due = plant.Time(1) }));
        await _daemon.SendAsync(_hall.Running());
        using var leave = new CancellationTokenSource();
        using var question = new StringContent("""{"order":"T-1","seconds":30}""");
        Task<HttpResponseMessage> AskLong() => _daemon.Http.PostAsync($"{plant.Url}/remedies", question, leave.Token);

        var both = new List<Task<HttpResponseMessage>> { AskLong(), AskLong() };
        var refused = await Task.WhenAny(both);
        await refused.ProblemAsync(HttpStatusCode.TooManyRequests);
        await _daemon.PostJsonAsync($"{_hall.Url}/what-if", "[]").ProblemAsync(HttpStatusCode.TooManyRequests);
        await _daemon.SendAsync(_hall.Delayed("d"));

        Assert.Equal(1, _hall.Delay(await _daemon.WaitForPlanAsync(_hall.Shop)));
        Assert.False(both.Single(request => request != refused).IsCompleted);
        await leave.CancelAsync();
        await Eventually.GetAsync(() => PostAsync($"{_hall.Url}/what-if", "[]"), _ => true, "the abandoned trial to free its place");
    }

    private async Task<JsonNode> PostAsync(string url, string body)
    {
        using var response = await _daemon.PostJsonAsync(url, body);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return await response.JsonAsync();
    }
}
