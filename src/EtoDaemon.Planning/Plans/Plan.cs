using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Plans;

/// <summary>A whole plan. Later releases may add fields, warning codes and kinds.</summary>
/// <remarks>
/// It is also the planner's memory of the crews and modes that starts left out. Every public property of the records in this folder is
/// published, in the order of declaration and unless it is null or false, and its summary describes it in the schema.
/// </remarks>
internal sealed record Plan
{
    public required string Shop { get; init; }

    public string? Name { get; init; }

    /// <summary>Rises by one with each plan of the shop.</summary>
    [Within(0)]
    public long Version { get; init; }

    /// <summary>The shop's now when it was planned.</summary>
    public required Instant AsOf { get; init; }

    public required Instant End { get; init; }

    /// <summary>Working time from <see cref="AsOf"/> to <see cref="End"/>.</summary>
    [Within(0)]
    public double MakespanHours { get; init; }

    /// <summary>No plan has a shorter makespan.</summary>
    [Within(0)]
    public double LowerBoundHours { get; init; }

    /// <summary>The plain sum over the orders.</summary>
    [Within(0)]
    public double LateHours { get; init; }

    public Objective Objective { get; init; }

    public PlanStage Stage { get; init; }

    public PlanCause? Cause { get; init; }

    public Learnt? Learnt { get; init; }

    public string TimeZone { get; init; } = "UTC";

    public ShiftCalendar? Calendar { get; init; }

    /// <summary>The named calendars of the set-up. Absent where there are none.</summary>
    public IReadOnlyDictionary<string, ShiftCalendar>? Calendars { get; init; }

    public IReadOnlyList<PlanWorker> Workers { get; init; } = [];

    public IReadOnlyList<GradeLoad> Grades { get; init; } = [];

    /// <summary>Absent where nobody has a skill.</summary>
    public IReadOnlyList<SkillLoad>? Skills { get; init; }

    /// <summary>Absent where everyone follows the shop's calendar.</summary>
    public IReadOnlyList<TeamLoad>? Teams { get; init; }

    public IReadOnlyList<PlanOrder> Orders { get; init; } = [];

    public IReadOnlyList<PlanTask> Tasks { get; init; } = [];

    /// <summary>Every unfinished task is here or in <see cref="Tasks"/>, once.</summary>
    public IReadOnlyList<UnplannedTask> Unplanned { get; init; } = [];

    public IReadOnlyList<PlanWarning> Warnings { get; init; } = [];

    /// <summary>How it differs from the plan before.</summary>
    public IReadOnlyList<PlanChange> Changes { get; init; } = [];
}

/// <summary>The quick answer to an event, or the result of a search.</summary>
internal enum PlanStage
{
    Repaired,
    Optimised,
}

internal sealed record UnplannedTask(
    [Needed] string Order, [Needed] string Task, string Reason, IReadOnlyList<EarlierCrew>? EarlierCrews = null);
