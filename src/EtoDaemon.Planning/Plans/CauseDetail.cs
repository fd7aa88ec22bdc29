using NodaTime;

namespace EtoDaemon.Planning.Plans;

/// <summary>What an event behind a plan is about, so that a reader can tell it with names and in another language.</summary>
internal sealed record CauseDetail
{
    public string? Order { get; init; }

    public string? Task { get; init; }

    public string? Worker { get; init; }

    public string? Equipment { get; init; }

    public double? ExtraHours { get; init; }

    public double? PercentDone { get; init; }

    public Instant? From { get; init; }

    public Instant? Until { get; init; }

    public string? Reason { get; init; }
}
