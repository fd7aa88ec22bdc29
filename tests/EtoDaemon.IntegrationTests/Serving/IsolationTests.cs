using System.Net;
using System.Text;
using System.Text.Json;
using EtoDaemon.Formats.Json;
using EtoDaemon.Simulation;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>What one shop asks for holds up no other shop, and ends with its client or its time.</summary>
[Collection(nameof(SharedDaemon))]
public sealed class IsolationTests(SharedDaemon shared)
{
    private const string Sheet = "Order,Task,Hours,junior\nU,a,4,1\n";

    private readonly Hall _hall = new();
    private readonly Hall _other = new();

    [Fact]
    public async Task A_preview_removes_thousands_of_tasks_one_by_one()
    {
        const int Tasks = 30_000;
        await shared.Daemon.SendAsync(_hall.Running());
        var removals = Enumerable.Range(1, Tasks - 2).Select(k => Bare("task.removed", new { order = "Z", task = $"t{k}" }));

        using var response = await shared.Daemon.PostJsonAsync($"{_hall.Url}/preview", Hall.Array([Chain(Tasks), .. removals]));

        Assert.Equal("Adds 1 order with 2 tasks.", (await response.JsonAsync()).Text("summary"));
    }

    [Fact]
    public async Task A_long_preview_lets_another_shops_upload_pass_and_ends_with_its_client()
    {
        var daemon = shared.Daemon;
        await daemon.SendAsync(_hall.Running());
        await daemon.SendAsync(_other.Running());
        using var leave = new CancellationTokenSource();
        using var question = new StringContent(Endless());
        var slow = daemon.Http.PostAsync($"{_hall.Url}/preview", question, leave.Token);
        var behind = await Eventually.GetAsync(
            () => StillOpenAsync(daemon.PostJsonAsync($"{_hall.Url}/preview", "[]")),
            request => request is not null,
            "the shop's turn to be taken");

        using var upload = await daemon.PostJsonAsync($"{_other.Url}/order-sheet", Sheet);

        Assert.Equal("U", (await upload.JsonAsync()).Items("orders").Single().Text("order"));
        Assert.False(slow.IsCompleted || behind!.IsCompleted);
        await leave.CancelAsync();
        Assert.Equal(HttpStatusCode.OK, (await behind.WaitAsync(Eventually.Patience)).StatusCode);
    }

    [Fact]
    public async Task A_shop_that_holds_every_what_if_leaves_one_to_another_shop()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync([.. DaemonCalls.Quick, ("Eto__MaxWhatIfs", "2")]);
        await daemon.SendAsync(_hall.Running());
        await daemon.SendAsync(_other.Running());
        var three = Enumerable.Range(0, 3).Select(_ => daemon.PostJsonAsync($"{_hall.Url}/what-if", Endless())).ToList();
        await (await Task.WhenAny(three)).ProblemAsync(HttpStatusCode.TooManyRequests);

        using var answer = await daemon.PostJsonAsync($"{_other.Url}/what-if", "[]");

        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
        Assert.Equal(2, three.Count(request => !request.IsCompleted));
    }

    [Fact]
    public async Task A_what_if_a_trial_and_a_preview_that_run_out_of_time_get_503_and_free_their_place()
    {
        await using var box = await Sandbox.CreateAsync();
        var daemon = await box.StartDaemonAsync([.. DaemonCalls.Quick, ("Eto__MaxWhatIfs", "1"), ("Eto__WhatIfSeconds", "2")]);
        await daemon.SendAsync(Encoding.UTF8.GetString(EventWriter.ToBytes(SyntheticPlant.Generate().ToEvents(_hall.Shop))));
        await daemon.SendAsync(_hall.Event("due", "order.changed", 0, new { order = "T-1", due = _hall.Time(1) }));
        await daemon.SendAsync(_other.Running());
        (string Route, string Question)[] questions =
        [
            ("what-if", Endless()), ("what-if", Bare("replan.requested", new { seconds = 600 })),
            ("remedies", """{"order":"T-1","seconds":30}"""), ("preview", Endless()),
        ];

        foreach (var (route, question) in questions)
        {
            var problem = await daemon.PostJsonAsync($"{_hall.Url}/{route}", question).ProblemAsync(HttpStatusCode.ServiceUnavailable);
            Assert.Contains("the limit of 2 s", problem.Text("detail"));
            await Eventually.GetAsync(
                () => daemon.PostJsonAsync(route == "preview" ? $"{_hall.Url}/preview" : $"{_other.Url}/what-if", "[]"),
                response => response.IsSuccessStatusCode,
                $"the {route} to free its place");
        }
    }

    /// <summary>Null where the request has been answered after a while.</summary>
    private static async Task<Task<HttpResponseMessage>?> StillOpenAsync(Task<HttpResponseMessage> request) =>
        await Task.WhenAny(request, Task.Delay(TimeSpan.FromSeconds(2))) == request ? null : request;

    /// <summary>Takes many minutes to fold, as each change has the whole chain searched for a cycle.</summary>
    private static string Endless() => Hall.Array(
    [
        Chain(20_000),
        .. Enumerable.Range(0, 20_000)
            .Select(k => Bare("task.changed", new { order = "Z", task = "t19999", after = new[] { "t19998", $"t{k % 2}" } })),
    ]);

    private static string Chain(int tasks) => Bare("order.placed", new
    {
        order = "Z",
        tasks = Enumerable.Range(0, tasks).Select(k => new { task = $"t{k}", workHours = 1, after = k == 0 ? [] : new[] { $"t{k - 1}" } }),
    });

    private static string Bare(string type, object data) => JsonSerializer.Serialize(new { type = $"eto.{type}", data });
}
