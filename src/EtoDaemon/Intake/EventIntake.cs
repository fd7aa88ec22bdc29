using EtoDaemon.Replanning;

namespace EtoDaemon.Intake;

/// <summary>An event that is durable. <paramref name="Number"/> is null where it had been stored before.</summary>
internal sealed record Received(NewEvent Event, long? Number);

/// <summary>The one way in, for RabbitMQ and HTTP: reads a message and stores each of its events, readable or not.</summary>
internal sealed partial class EventIntake(EventStoring storing, ShopReader shops, ServeSettings settings, ILogger<EventIntake> log)
{
    private const int RejectionsLoggedPerSecond = 10;

    private long _second;
    private int _loggedThisSecond;

    /// <param name="traceParent">The trace that the message came with. An event's own <c>traceparent</c> comes first.</param>
    public async Task<IReadOnlyList<Received>> ReceiveAsync(
        ReadOnlyMemory<byte> message, string? traceParent, CancellationToken cancellation)
    {
        var read = await storing.RejectUnstorableShopsAsync(Read(message), cancellation);
        if (settings.Clock == ClockKind.Events && read.Any(IsUndated))
        {
            read = await DateByEventsAsync(read, cancellation);
        }

        // The producer's trace or a new one, never the web server's own, which nobody samples.
        Activity.Current = null;
        var parent = Telemetry.Parent(read.Select(item => item.TraceParent).FirstOrDefault(own => own is not null) ?? traceParent);
        using var activity = Telemetry.Source.StartActivity("store events", ActivityKind.Consumer, parent);
        activity?.SetTag("eto.events", read.Count);
        var events = read.Select(item => new NewEvent(item, activity?.Id ?? traceParent)).ToList();
        var received = await storing.StoreAsync(events, cancellation);
        Record(received);
        return received;
    }

    private static bool IsUndated(ReadEvent read) => read is { HasTime: false, Event: not null };

    private IReadOnlyList<ReadEvent> Read(ReadOnlyMemory<byte> message)
    {
        try
        {
            return EventReader.Read(message, WallClock.Now);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Sent back to the queue, the message would come round for ever.
            LogReaderFault(fault);
            return [new ReadEvent(message) { Reason = $"the daemon failed to read the message ({fault.GetType().Name}); see its log" }];
        }
    }

    /// <summary>Gives each undated event the latest time among its shop's events, those before it in the message included.</summary>
    private async Task<IReadOnlyList<ReadEvent>> DateByEventsAsync(IReadOnlyList<ReadEvent> read, CancellationToken cancellation)
    {
        var latest = new Dictionary<string, Instant?>();
        foreach (var shop in read.Where(IsUndated).Select(item => item.Shop!).Distinct())
        {
            latest[shop] = await shops.NowAsync(shop, cancellation);
        }

        var dated = new List<ReadEvent>();
        foreach (var item in read)
        {
            if (item is { HasTime: true, Event: { Time.Offset: not null } stated } && latest.TryGetValue(stated.Shop, out var before))
            {
                latest[stated.Shop] = Instant.Max(before ?? Instant.MinValue, stated.Time.In(DateTimeZone.Utc));
            }

            dated.Add(IsUndated(item) && latest[item.Shop!] is { } now
                ? item with { Event = item.Event! with { Time = Moment.Of(now) } }
                : item);
        }

        return dated;
    }

    private void Record(List<Received> received)
    {
        var repeats = received.Count(item => item.Number is null);
        Telemetry.EventsStored.Add(received.Count - repeats);
        Telemetry.EventsRepeated.Add(repeats);
        foreach (var rejected in received
            .Where(item => item is { Number: not null, Event.Read.Event: null })
            .Select(item => item.Event.Read))
        {
            Telemetry.EventsRejected.Add(1);
            if (MayLog())
            {
                LogRejected(LogText.Line(rejected.Id ?? "without an id"), rejected.Shop ?? "no shop", LogText.Line(rejected.Reason));
            }
        }
    }

    // A broken producer must not drown the log. A race here costs a line more or less.
    private bool MayLog()
    {
        var second = Environment.TickCount64 / 1000;
        if (Interlocked.Exchange(ref _second, second) != second)
        {
            _loggedThisSecond = 0;
        }

        return Interlocked.Increment(ref _loggedThisSecond) <= RejectionsLoggedPerSecond;
    }

    [LoggerMessage(LogLevel.Warning, "Rejected event {Id} for {Shop}: {Reason}")]
    private partial void LogRejected(string id, string shop, string reason);

    [LoggerMessage(LogLevel.Error, "The event reader failed; the message is stored as rejected")]
    private partial void LogReaderFault(Exception fault);
}
