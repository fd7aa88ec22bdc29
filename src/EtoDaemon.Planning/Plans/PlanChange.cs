using EtoDaemon.Planning.Contracts;
using NodaTime;

namespace EtoDaemon.Planning.Plans;

internal enum ChangeKind
{
    Added,
    Removed,
    Started,
    Completed,
    Paused,

    /// <summary>The task's start or end moved, and its crew stayed.</summary>
    Moved,

    /// <summary>The task's crew or mode changed. It may have moved too.</summary>
    CrewChanged,
    OrderEarlier,
    OrderLater,

    /// <summary>The task's start, pause or completion was taken back.</summary>
    Retracted,

    /// <summary>Some of the order's tasks became unplanned, so it has no delivery date any more.</summary>
    OrderIncomplete,

    /// <summary>All of the order's tasks are planned again.</summary>
    OrderPlannable,
}

/// <summary>One difference from the previous plan. A change to an order names no task.</summary>
internal sealed record PlanChange
{
    [Needed]
    public required ChangeKind Kind { get; init; }

    [Needed]
    public required string Order { get; init; }

    public string? Task { get; init; }

    /// <summary>
    /// Working hours by which a task's start (its end, where the start stayed) or an order's end moved. Later is positive.
    /// </summary>
    public double? Hours { get; init; }

    public Instant? PreviousStart { get; init; }

    public Instant? PreviousEnd { get; init; }

    public IReadOnlyList<string>? PreviousWorkers { get; init; }
}
