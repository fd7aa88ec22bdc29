using EtoDaemon.Planning.Calendars;
using EtoDaemon.Solver;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Plans;

/// <summary>A whole plan as it is published. It is also the planner's memory of the crews and modes that starts left out.</summary>
internal sealed record Plan
{
    public required string Shop { get; init; }

    public string? Name { get; init; }

    public long Version { get; init; }

    public required Instant AsOf { get; init; }

    public required Instant End { get; init; }

    public double MakespanHours { get; init; }

    public double LowerBoundHours { get; init; }

    /// <summary>The plain sum over <see cref="Orders"/>.</summary>
    public double LateHours { get; init; }

    public Objective Objective { get; init; }

    public PlanStage Stage { get; init; }

    public PlanCause? Cause { get; init; }

    public Learnt? Learnt { get; init; }

    public string TimeZone { get; init; } = "UTC";

    public ShiftCalendar? Calendar { get; init; }

    /// <summary>The named calendars of the set-up. Null where there are none.</summary>
    public IReadOnlyDictionary<string, ShiftCalendar>? Calendars { get; init; }

    public IReadOnlyList<PlanWorker> Workers { get; init; } = [];

    public IReadOnlyList<GradeLoad> Grades { get; init; } = [];

    /// <summary>Null where nobody has a skill.</summary>
    public IReadOnlyList<SkillLoad>? Skills { get; init; }

    /// <summary>Null where everyone follows the shop's calendar.</summary>
    public IReadOnlyList<TeamLoad>? Teams { get; init; }

    public IReadOnlyList<PlanOrder> Orders { get; init; } = [];

    public IReadOnlyList<PlanTask> Tasks { get; init; } = [];

    public IReadOnlyList<UnplannedTask> Unplanned { get; init; } = [];

    public IReadOnlyList<PlanWarning> Warnings { get; init; } = [];

    public IReadOnlyList<PlanChange> Changes { get; init; } = [];
}

internal enum PlanStage
{
    Repaired,
    Optimised,
}

/// <summary>Why a plan was made: one sentence, and the first few of the events behind it.</summary>
internal sealed record PlanCause(string Summary, int EventCount, IReadOnlyList<CauseEvent> Events);

internal sealed record CauseEvent(string Source, string Id, string Type, string Summary, CauseDetail? About = null);

/// <summary>A worker, with the absences and the overtime that are not over. What is empty beyond the absences is null.</summary>
internal sealed record PlanWorker(string Worker, string? Name, string Grade, IReadOnlyList<PlanAbsence> Absences)
{
    public IReadOnlyList<string>? Skills { get; init; }

    public string? Calendar { get; init; }

    public IReadOnlyList<Period>? Overtime { get; init; }
}

/// <param name="Open">No end was reported, so <paramref name="Until"/> is the one that the plan assumes.</param>
internal sealed record PlanAbsence(Instant From, Instant Until, bool Open = false);

/// <summary>A grade's work up to the plan's end. <paramref name="Utilisation"/> runs from 0 to 1.</summary>
internal sealed record GradeLoad(string Grade, int Workers, double BusyHours, double AvailableHours, double Utilisation);

/// <summary>The same for the workers who have a skill, whatever they work on.</summary>
internal sealed record SkillLoad(string Skill, int Workers, double BusyHours, double AvailableHours, double Utilisation);

/// <summary>The same for the workers on one calendar. <paramref name="Team"/> is its name, and null for the shop's own.</summary>
internal sealed record TeamLoad(string? Team, int Workers, double BusyHours, double AvailableHours, double Utilisation);

internal sealed record UnplannedTask(string Order, string Task, string Reason, IReadOnlyList<EarlierCrew>? EarlierCrews = null);
