using NodaTime;

namespace EtoDaemon.Planning.Plans;

internal sealed record PlanOrder
{
    public required string Order { get; init; }

    public string? Name { get; init; }

    /// <summary>The end of its last task in the plan. Null where none of its tasks is in the plan.</summary>
    public Instant? End { get; init; }

    public Instant? Release { get; init; }

    public Instant? Due { get; init; }

    public double Weight { get; init; } = 1;

    public double LateHours { get; init; }

    /// <summary>Working hours from its end to its due date, where it is on time.</summary>
    public double? SpareHours { get; init; }

    public OrderState Status { get; init; }

    /// <summary>For an order that is late or ends the plan: the tasks, first to last, each of which waits for the one before.</summary>
    public IReadOnlyList<TaskKey>? Chain { get; init; }
}

internal enum OrderState
{
    Open,

    /// <summary>Some of its tasks are unplanned, so its end is not a delivery date.</summary>
    Incomplete,
    Done,
}
