using System.Collections.Immutable;
using NodaTime;

namespace EtoDaemon.Planning.Shops;

/// <summary>An order as it stands. Where a property repeats one of <see cref="Placed"/>, the property is current.</summary>
internal sealed record OrderFacts
{
    public required OrderSpec Placed { get; init; }

    public string Id => Placed.Id;

    public Instant? Release { get; init; }

    public Instant? Due { get; init; }

    public double Weight { get; init; } = 1;

    public int? MaxParallel { get; init; }

    /// <summary>The placed tasks, then the added ones. Their precedence has no cycle and names no unknown task.</summary>
    public required ImmutableList<TaskFacts> Tasks { get; init; }

    /// <summary>The last completion, once every task is done.</summary>
    public Instant? Finished { get; init; }
}
