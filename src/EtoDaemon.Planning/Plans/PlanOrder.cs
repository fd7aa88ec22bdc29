using EtoDaemon.Planning.Contracts;
using NodaTime;

namespace EtoDaemon.Planning.Plans;

internal sealed record PlanOrder
{
    [Needed]
    public required string Order { get; init; }

    public string? Name { get; init; }

    public OrderState Status { get; init; }

    public Instant? Release { get; init; }

    /// <summary>The end of its last task in the plan. Absent where none of its tasks is in the plan.</summary>
    public Instant? End { get; init; }

    public Instant? Due { get; init; }

    public double Weight { get; init; } = 1;

    [Within(0)]
    public double LateHours { get; init; }

    /// <summary>Of a late order: the time on the clock from its due date to its end, in days, rounded up.</summary>
    [Within(1)]
    public int? LateDays => End > Due ? (int)Math.Ceiling((End.Value - Due.Value).TotalDays) : null;

    /// <summary>Working hours from its end to its due date, where it is on time.</summary>
    [Within(0)]
    public double? SpareHours { get; init; }

    /// <summary>Of an order whose status is open: the times by which it is done with a chance of 50, 80 and 95%.</summary>
    public Forecast? Forecast { get; init; }

    /// <summary>For an order that is late or ends the plan: the tasks, first to last, each of which waits for the one before.</summary>
    public IReadOnlyList<TaskKey>? Chain { get; init; }

    /// <summary>It ends after its due date, even where no working time lies between the two.</summary>
    public bool IsLate() => End > Due;
}

/// <param name="OnTime">The chance of meeting its due date, if it has one.</param>
internal sealed record Forecast(Instant P50, Instant P80, Instant P95, [Number(0, 1)] double? OnTime);

/// <summary>Incomplete: some of its tasks are unplanned, so its end is no delivery date.</summary>
internal enum OrderState
{
    Open,
    Incomplete,
    Done,
}
