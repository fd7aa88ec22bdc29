using System.Collections.Immutable;
using NodaTime;

namespace EtoDaemon.Planning.Shops;

internal sealed record TaskFacts
{
    /// <summary>Its <see cref="TaskSpec.After"/> includes rework that was added before it.</summary>
    public required TaskSpec Spec { get; init; }

    public string Id => Spec.Id;

    /// <summary>Set for rework that no revision has listed: the tasks that it was put before.</summary>
    public IReadOnlyList<string>? AddedBefore { get; init; }

    /// <summary>Set once a task of another order that it waited for was removed.</summary>
    public Detour? Detour { get; init; }

    /// <summary>The latest start. Set while the task runs, and kept when it completes. A pause clears it.</summary>
    [Progress]
    public StartReport? Started { get; init; }

    /// <summary>The work before <see cref="Started"/>, or before the last pause. Oldest first.</summary>
    [Progress]
    public ImmutableList<Stint> EarlierStints { get; init; } = [];

    [Progress]
    public Instant? Completed { get; init; }

    /// <summary>Whether the floor dated its completion before its order was placed. A file's dates are history, and never are.</summary>
    [Progress]
    public bool IsBackdated { get; init; }

    /// <summary>Added to the duration, or to <see cref="Remaining"/> where that is set.</summary>
    public int ExtraMinutes { get; init; }

    public RemainingReport? Remaining { get; init; }

    /// <summary>The share of the work that was left at the last pause or report of progress.</summary>
    public double ShareLeft { get; init; } = 1;

    /// <summary>When <see cref="ShareLeft"/> was reported, if the task ran on. The work before that time is summed up in it.</summary>
    public Instant? Progressed { get; init; }

    /// <summary>The last <see cref="ShareLeft"/> that came from a file.</summary>
    public double? ImportedShareLeft { get; init; }

    public Instant? Paused { get; init; }

    public Instant? NotBefore { get; init; }

    /// <summary>The reason that came with <see cref="NotBefore"/>.</summary>
    public string? DelayReason { get; init; }

    public Pin? Pin { get; init; }

    /// <summary>The last start, pause or completion that took effect.</summary>
    [Progress]
    public FloorReport? LastReport { get; init; }

    [Progress]
    public Contradiction? Contradiction { get; init; }

    /// <summary>Whether the floor has started, paused or completed it.</summary>
    public bool HasBegun => Started is not null || Completed is not null || Paused is not null;

    /// <summary>A pause without a start stands in for one.</summary>
    public Instant? FirstStart() => EarlierStints.IsEmpty ? Started?.At : EarlierStints[0].Start?.At ?? EarlierStints[0].Until;

    /// <summary>The earlier stints whose work no pause has summed up in <see cref="ShareLeft"/>.</summary>
    public ImmutableList<Stint> StintsSincePause() =>
        EarlierStints.RemoveRange(0, EarlierStints.FindLastIndex(stint => stint.ShareLeft is not null) + 1);
}

/// <summary>A start as it was reported. The plan supplies and remembers what was left out.</summary>
internal sealed record StartReport(Instant At, int? Mode, IReadOnlyList<string>? Workers);

/// <summary>Work that a pause or another start ended.</summary>
/// <param name="Start">Null for a pause without one.</param>
/// <param name="ShareLeft">What the pause said. Null where another start ended it.</param>
internal sealed record Stint(StartReport? Start, Instant Until, double? ShareLeft);

internal enum ReportKind
{
    Start,
    Pause,
    RemainingHours,
    Completion,
}

internal sealed record FloorReport(string EventId, ReportKind Kind, Instant At);

/// <summary>Two reports that cannot both be true.</summary>
internal sealed record Contradiction(FloorReport Followed, FloorReport Ignored);

internal sealed record RemainingReport(Instant At, int Minutes);

internal sealed record Pin(Instant Start, int? Mode, IReadOnlyList<string>? Workers);
