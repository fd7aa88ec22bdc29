using System.Collections.Immutable;
using NodaTime;

namespace EtoDaemon.Planning.Shops;

/// <summary>An order as it stands. Where a property repeats one of <see cref="Placed"/>, the property is current.</summary>
internal sealed record OrderFacts
{
    /// <summary>As it was placed, or last revised.</summary>
    public required OrderSpec Placed { get; init; }

    public string Id => Placed.Id;

    public Instant? PlacedAt { get; init; }

    public Instant? Release { get; init; }

    public Instant? Due { get; init; }

    public double Weight { get; init; } = 1;

    public int? MaxParallel { get; init; }

    public OrderHold? Hold { get; init; }

    /// <summary>By its release and by the end of its hold.</summary>
    public Instant? EarliestStart => Release > Hold?.Until ? Release : Hold?.Until ?? Release;

    /// <summary>The placed tasks, then the added ones. Their precedence has no cycle and names no unknown task.</summary>
    public required ImmutableList<TaskFacts> Tasks { get; init; }

    /// <summary>The ids of the latest tasks that were removed, to tell an event that is out of date from one that is early.</summary>
    public ImmutableList<string> Removed { get; init; } = [];

    /// <summary>The last completion, once every task is done.</summary>
    [Progress]
    public Instant? Finished { get; init; }
}

/// <summary>Without <paramref name="Until"/>, it lasts until the order is resumed.</summary>
internal sealed record OrderHold(Instant From, Instant? Until, string? Reason);
