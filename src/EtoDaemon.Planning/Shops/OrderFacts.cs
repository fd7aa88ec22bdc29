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

internal sealed record TaskFacts
{
    /// <summary>Its <see cref="TaskSpec.After"/> includes rework that was added before it.</summary>
    public required TaskSpec Spec { get; init; }

    public string Id => Spec.Id;

    /// <summary>Set while the task runs, and kept when it completes. A pause clears it.</summary>
    public StartReport? Started { get; init; }

    public Instant? Completed { get; init; }

    /// <summary>Added to the duration, or to <see cref="Remaining"/> where that is set.</summary>
    public int ExtraMinutes { get; init; }

    public RemainingReport? Remaining { get; init; }

    /// <summary>The share of the work that was left at the last pause.</summary>
    public double ShareLeft { get; init; } = 1;

    public Instant? Paused { get; init; }

    public Instant? NotBefore { get; init; }

    /// <summary>The reason that came with <see cref="NotBefore"/>.</summary>
    public string? DelayReason { get; init; }

    public Pin? Pin { get; init; }

    /// <summary>Whether the floor has started, paused or completed it.</summary>
    public bool HasBegun => Started is not null || Completed is not null || Paused is not null;
}

/// <summary>A start as it was reported. The plan supplies and remembers what was left out.</summary>
internal sealed record StartReport(Instant At, int? Mode, IReadOnlyList<string>? Workers);

internal sealed record RemainingReport(Instant At, int Minutes);

internal sealed record Pin(Instant Start, int? Mode, IReadOnlyList<string>? Workers);
