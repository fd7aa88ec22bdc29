using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Serving;

/// <summary>One daemon on the events clock for all tests of the collection. Each test has shops of its own.</summary>
public sealed class SharedDaemon : IAsyncLifetime
{
    internal Sandbox Box { get; private set; } = null!;

    internal DaemonProcess Daemon { get; private set; } = null!;

    internal AmqpClient Amqp { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Box = await Sandbox.CreateAsync();
        Daemon = await Box.StartDaemonAsync([.. DaemonCalls.Quick, ("Eto__MaxWhatIfs", "1")]);
        Amqp = await Box.ConnectAsync();
    }

    public ValueTask DisposeAsync() => Box.DisposeAsync();
}

[CollectionDefinition(nameof(SharedDaemon))]
public sealed class OnSharedDaemon : ICollectionFixture<SharedDaemon>;

internal static class DaemonCalls
{
    public static readonly (string, string?)[] Quick = [("Eto__Clock", "events"), ("Eto__SearchSeconds", "0.1")];

    /// <summary>Posts events and returns their outcomes, once the shop has looked at them.</summary>
    public static async Task<List<JsonNode>> SendAsync(this DaemonProcess daemon, string events)
    {
        using var response = await daemon.PostJsonAsync("/api/events?wait=true", events);
        Assert.True(response.StatusCode == HttpStatusCode.Accepted, await response.Content.ReadAsStringAsync());
        var outcomes = (await response.JsonAsync()).Items("events");

        // On a busy machine the reply may come first.
        foreach (var shop in outcomes
            .Where(outcome => outcome.Text("status") == "stored")
            .Select(outcome => outcome.Text("shop"))
            .Distinct())
        {
            await daemon.WaitForEventsAsync($"/api/shops/{shop}/events?status=stored", 0);
        }

        return outcomes;
    }

    public static async Task<List<JsonNode>> WaitForEventsAsync(this DaemonProcess daemon, string url, int count) =>
        (await Eventually.GetAsync(() => daemon.GetJsonAsync(url), list => list.Items().Count == count, $"{count} events at {url}"))
            .Items();

    /// <summary>Waits until every event is folded, every search is over and every plan is confirmed by the broker.</summary>
    public static Task SettleAsync(this Sandbox box, string shop) => Eventually.TrueAsync(
        () => box.QueryAsync<bool>($"""
            SELECT folded_event = last_event AND NOT search_pending
                AND NOT EXISTS (SELECT FROM outbox WHERE shop = '{shop}' AND sent_at IS NULL)
            FROM shops JOIN event_heads USING (shop) WHERE shop = '{shop}'
            """),
        $"{shop} to settle");

    public static async Task<JsonNode> ProblemAsync(this Task<HttpResponseMessage> request, HttpStatusCode expected)
    {
        using var response = await request;
        Assert.Equal((expected, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        return await response.JsonAsync();
    }
}

/// <summary>A display's end of a plan stream.</summary>
internal sealed class Listener(Stream stream) : IAsyncDisposable
{
    private readonly IAsyncEnumerator<SseItem<string>> _items = SseParser.Create(stream).EnumerateAsync().GetAsyncEnumerator();

    public static async Task<Listener> OpenAsync(DaemonProcess daemon, Hall hall) =>
        new(await daemon.Http.GetStreamAsync($"{hall.Url}/plan/stream"));

    public Task<(string? Id, JsonNode Data)> NextAsync(string type, Func<JsonNode, bool>? accept = null) =>
        SkipToAsync(type, accept ?? (_ => true)).WaitAsync(Eventually.Patience);

    public ValueTask DisposeAsync() => stream.DisposeAsync();

    private async Task<(string? Id, JsonNode Data)> SkipToAsync(string type, Func<JsonNode, bool> accept)
    {
        while (await _items.MoveNextAsync())
        {
            if (_items.Current.EventType == type && JsonNode.Parse(_items.Current.Data) is { } data && accept(data))
            {
                return (_items.Current.EventId, data);
            }
        }

        throw new EndOfStreamException("The daemon ended the stream.");
    }
}
