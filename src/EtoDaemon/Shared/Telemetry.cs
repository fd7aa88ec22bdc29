using System.Diagnostics.Metrics;

namespace EtoDaemon.Shared;

/// <summary>The daemon's one meter and one source of traces.</summary>
internal static class Telemetry
{
    public const string Name = "EtoDaemon";

    public static readonly ActivitySource Source = new(Name);

    public static readonly Meter Meter = new(Name);

    public static readonly Counter<long> EventsStored =
        Meter.CreateCounter<long>("eto.events.stored", "{event}", "Events stored, repeats aside.");

    public static readonly Counter<long> EventsRepeated =
        Meter.CreateCounter<long>("eto.events.repeated", "{event}", "Events that had been stored before.");

    public static readonly Counter<long> EventsRejected =
        Meter.CreateCounter<long>("eto.events.rejected", "{event}", "Events rejected, as unreadable or by the shop's facts.");

    public static readonly Histogram<double> EventLag =
        Seconds("eto.event.lag", "From storing an event to committing what it changed.");

    public static readonly Histogram<double> ReplanTime =
        Seconds("eto.replan.duration", "Time taken by a repair or a search.");

    public static readonly Counter<long> PlansPublished =
        Meter.CreateCounter<long>("eto.plans.published", "{plan}", "Plans that RabbitMQ confirmed.");

    public static readonly Counter<long> ReplanFailures =
        Meter.CreateCounter<long>("eto.replan.failures", "{failure}", "Rounds of a shop's planning that failed and will be tried again.");

    public static readonly Counter<long> PublishFailures =
        Meter.CreateCounter<long>("eto.publish.failures", "{failure}", "Attempts to publish that failed and will be tried again.");

    public static readonly Counter<long> DeliveryFaults =
        Meter.CreateCounter<long>("eto.delivery.faults", "{plan}", "Publications that did not reach every subscriber's queue whole.");

    /// <summary>A counter that first appears at 1 shows no increase, so an alert would miss the first failure.</summary>
    public static void CountFromZero()
    {
        Counter<long>[] counters =
            [EventsStored, EventsRepeated, EventsRejected, PlansPublished, ReplanFailures, PublishFailures, DeliveryFaults];
        Array.ForEach(counters, counter => counter.Add(0));
    }

    /// <inheritdoc cref="CountFromZero()"/>
    public static void CountFromZero(string shop) =>
        Array.ForEach([PlansPublished, ReplanFailures, PublishFailures], counter => counter.Add(0, Shop(shop)));

    public static KeyValuePair<string, object?> Shop(string shop) => new("shop", shop);

    /// <summary>The trace that a stored W3C <c>traceparent</c> names, or none.</summary>
    public static ActivityContext Parent(string? traceParent) =>
        ActivityContext.TryParse(traceParent, null, isRemote: true, out var context) ? context : default;

    private static Histogram<double> Seconds(string name, string description) =>
        Meter.CreateHistogram(name, "s", description, tags: null, new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60],
        });
}
