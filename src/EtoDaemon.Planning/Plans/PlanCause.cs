using EtoDaemon.Planning.Contracts;
using NodaTime;

namespace EtoDaemon.Planning.Plans;

/// <summary>Why the plan was made.</summary>
/// <param name="Events">The first few.</param>
internal sealed record PlanCause(string Summary, [Within(0)] int EventCount, IReadOnlyList<CauseEvent> Events);

internal sealed record CauseEvent(string Source, string Id, string Type, string Summary, CauseDetail? About = null);

/// <summary>What an event is about, for a reader that words it itself. A retraction has the ids of its target.</summary>
internal sealed record CauseDetail
{
    public string? Order { get; init; }

    public string? Task { get; init; }

    public string? Worker { get; init; }

    public string? Equipment { get; init; }

    public double? ExtraHours { get; init; }

    public double? PercentDone { get; init; }

    /// <summary>When an absence, outage or overtime begins, or a pin's start.</summary>
    public Instant? From { get; init; }

    /// <summary>When it or a hold ends, or the event's notBefore.</summary>
    public Instant? Until { get; init; }

    public string? Reason { get; init; }
}
