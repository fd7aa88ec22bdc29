using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Plans;

// A class, because dictionaries over a struct would have to be compiled while the first plan waits.
internal sealed record TaskKey([Needed] string Order, [Needed] string Task)
{
    public override string ToString() => $"{Order}/{Task}";
}

internal enum TaskState
{
    Planned,
    Running,
    Done,
}

internal sealed record PlanTask
{
    [Needed]
    public required string Order { get; init; }

    [Needed]
    public required string Task { get; init; }

    public string? Name { get; init; }

    public required TaskState Status { get; init; }

    /// <summary>For a task that was completed without a start, the same as its end.</summary>
    public required Instant Start { get; init; }

    public required Instant End { get; init; }

    /// <summary>From 1. Absent for a task that is given as work content.</summary>
    [Within(1)]
    public int? Mode { get; init; }

    /// <summary>Its mode runs on the clock, through nights and weekends.</summary>
    public bool Elapsed { get; init; }

    /// <summary>Its first crew.</summary>
    public IReadOnlyList<string> Workers { get; init; } = [];

    /// <summary>Where it has more than one: each works on it in its own working time between its start and end.</summary>
    [Items(2)]
    public IReadOnlyList<PlanCrew>? Crews { get; init; }

    /// <summary>Of a planned task: its links that have a type, a lag or another order. Absent where there are none.</summary>
    public IReadOnlyList<PlanLink>? Links { get; init; }

    /// <summary>Its modes and crews before pauses and repeated starts, oldest first. Absent where there are none.</summary>
    public IReadOnlyList<EarlierCrew>? EarlierCrews { get; init; }

    /// <summary>The instant that the task is pinned to, whether or not the pin holds.</summary>
    public Instant? Pinned { get; init; }

    /// <summary>Why a planned task starts no sooner. Absent where it starts at once.</summary>
    public Wait? WaitsFor { get; init; }

    /// <summary>The absences that are not over and over which it stands still, in order. Absent where there are none.</summary>
    public IReadOnlyList<Standstill>? Standstills { get; init; }

    /// <summary>
    /// The spans from the plan's time on in which the task advances. Given only where they differ from the plain working time of its
    /// crews between start and end, that is where it stands still for an absence or an outage.
    /// </summary>
    public IReadOnlyList<Period>? Spans { get; init; }

    /// <summary>How far an open task can slip, with crews and sequence kept, before the plan ends later or an order gets later.</summary>
    [Within(0)]
    public double? SlackHours { get; init; }

    public TaskKey Key() => new(Order, Task);

    /// <summary>Its end, unless a link keeps it open after its crews have gone. It holds nothing from then on.</summary>
    public Instant HoldsUntil() => Crews?.Max(crew => crew.End) ?? End;

    /// <summary>The people of all its crews.</summary>
    public IReadOnlyList<string> AllWorkers() => Crews is null ? Workers : [.. Crews.SelectMany(crew => crew.Workers).Distinct()];

    public IReadOnlyList<PlanCrew> AllCrews() => Crews ?? [new PlanCrew(Workers, Start, End)];
}

/// <summary>A crew works on its task between these times, whenever all of it is at work.</summary>
internal sealed record PlanCrew(IReadOnlyList<string> Workers, Instant Start, Instant End);

/// <summary>From the first to the last working minute that a task loses to one absence.</summary>
internal sealed record Standstill([Needed] string Worker, Instant From, Instant Until);

/// <param name="From">The other task's start or end, as planned or reported.</param>
/// <param name="Until">When the lag is over: the earliest start or end that the link allows.</param>
internal sealed record PlanLink([Inline] Link Link, Instant From, Instant Until);

/// <summary>The mode and crew that a task had until a pause or a second start.</summary>
/// <param name="Start">Absent where no plan showed it running.</param>
internal sealed record EarlierCrew(Instant? Start, Instant Until, [Within(1)] int? Mode, IReadOnlyList<string> Workers)
{
    /// <summary>The crews that were to take turns from that start on, where there were several.</summary>
    [Items(2)]
    public IReadOnlyList<PlanCrew>? Crews { get; init; }
}

internal enum WaitKind
{
    Predecessor,
    Crew,
    FloorSpace,
    Equipment,
    Parts,
    Release,
    Pin,

    /// <summary>It could start sooner, but keeps the start that its crew was told.</summary>
    Frozen,

    /// <summary>It starts with its crew's next shift.</summary>
    Shift,

    /// <summary>Its order is on hold.</summary>
    Hold,
}

/// <param name="Task">The task that frees it.</param>
/// <param name="Resource">The worker or equipment in question.</param>
internal sealed record Wait(
    [Needed] WaitKind Kind, [Follows(nameof(Wait.Reason))] string Message, string? Order = null, string? Task = null,
    string? Resource = null)
{
    /// <summary>The skill for which the task needs that worker.</summary>
    public string? Skill { get; init; }

    /// <summary>The calendar whose shift it starts with, unless that is the shop's.</summary>
    public string? Team { get; init; }

    /// <summary>
    /// When it is over, unless that is the end of a task with a crew. For a link, the earliest start or end that it allows.
    /// </summary>
    public Instant? Until { get; init; }

    /// <summary>What the sender gave as the reason for late parts or a hold.</summary>
    public string? Reason { get; init; }
}
