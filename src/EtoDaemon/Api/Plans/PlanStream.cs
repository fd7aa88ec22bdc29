using System.Text.Json;
using System.Text.Json.Serialization;
using EtoDaemon.Publishing;
using EtoDaemon.Replanning;

namespace EtoDaemon.Api;

/// <summary>Says that the stream is alive.</summary>
/// <param name="Now">The shop's now, or null where this replica does not know it.</param>
/// <param name="Current">False while this replica cannot reach the database, so newer plans may be missing.</param>
internal sealed record Heartbeat(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] Instant? Now, ClockKind Clock, long Version, bool Current);

/// <summary>A shop's plans as server-sent events. A listener has no queue: whenever it can take a plan, it gets the newest.</summary>
internal sealed class PlanStream(
    PlanFeed feed, OwnedShops shops, Readiness readiness, ServeSettings settings, IHostApplicationLifetime lifetime)
{
    /// <summary>Plans are written in pieces, so that a stalled listener holds a piece rather than a copy.</summary>
    private const int Piece = 32 * 1024;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LookUp = TimeSpan.FromSeconds(3);

    public async Task<IResult> ServeAsync(string shop, HttpContext context)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        var response = context.Response;
        response.ContentType = "text/event-stream; charset=utf-8";
        response.Headers.CacheControl = "no-cache";
        response.Headers["X-Accel-Buffering"] = "no";
        try
        {
            await StreamAsync(shop, response.Body, ended.Token);
        }
        catch (OperationCanceledException) when (ended.IsCancellationRequested)
        {
            // The listener has left, or the daemon is stopping.
        }

        return Results.Empty;
    }

    private static ValueTask WriteAsync(Stream body, string text, CancellationToken cancellation) =>
        body.WriteAsync(Encoding.UTF8.GetBytes(text), cancellation);

    private async Task StreamAsync(string shop, Stream body, CancellationToken cancellation)
    {
        var sent = 0L;
        var beat = Task.CompletedTask;
        while (true)
        {
            var changed = feed.Changed(shop);
            var (plan, current) = await NewestAsync(shop, cancellation);
            if (plan?.Version > sent)
            {
                await WriteAsync(body, string.Create(CultureInfo.InvariantCulture, $"id: {plan.Version}\ndata: "), cancellation);
                for (var start = 0; start < plan.Json.Length; start += Piece)
                {
                    await body.WriteAsync(plan.Json.AsMemory(start, Math.Min(Piece, plan.Json.Length - start)), cancellation);
                }

                await WriteAsync(body, "\n\n", cancellation);
                sent = plan.Version;
            }

            if (beat.IsCompleted)
            {
                var now = settings.Clock == ClockKind.Wall ? WallClock.Now : shops.StatusOf(shop)?.Now;
                var heartbeat = JsonSerializer.Serialize(new Heartbeat(now, settings.Clock, sent, current), ApiJson.Options);
                await WriteAsync(body, $"retry: 1000\nevent: heartbeat\ndata: {heartbeat}\n\n", cancellation);
                beat = Task.Delay(Beat, cancellation);
            }

            await Task.WhenAny(changed, beat);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private async Task<(PlanBytes? Plan, bool Current)> NewestAsync(string shop, CancellationToken cancellation)
    {
        try
        {
            var plan = await feed.KnownAsync(shop, cancellation).WaitAsync(LookUp, cancellation);
            return (plan, readiness.Postgres && !readiness.StuckShops.ContainsKey(shop));
        }
        catch (Exception error) when (Retrier.IsOutage(error) && !cancellation.IsCancellationRequested)
        {
            return (feed.Held(shop), false);
        }
    }
}
