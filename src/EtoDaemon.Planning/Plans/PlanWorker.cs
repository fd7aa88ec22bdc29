using EtoDaemon.Planning.Contracts;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Plans;

/// <param name="Absences">Those that are not over.</param>
internal sealed record PlanWorker(
    [Needed] string Worker, string? Name, string Grade, [Follows(nameof(PlanWorker.Calendar))] IReadOnlyList<PlanAbsence> Absences)
{
    public IReadOnlyList<string>? Skills { get; init; }

    /// <summary>A name in the plan's calendars. Absent for the shop's calendar.</summary>
    public string? Calendar { get; init; }

    /// <summary>The periods that are not over. Absent where there are none.</summary>
    public IReadOnlyList<Period>? Overtime { get; init; }
}

/// <param name="Open">No end was reported, so <paramref name="Until"/> is the one that the plan assumes.</param>
internal sealed record PlanAbsence(Instant From, Instant Until, bool Open = false);

/// <summary>A grade's work up to the plan's end.</summary>
internal sealed record GradeLoad(
    string Grade, [Within(0)] int Workers, [Within(0)] double BusyHours, [Within(0)] double AvailableHours,
    [Within(0, 1)] double Utilisation);

/// <summary>The work of those who have a skill, whatever they work on.</summary>
internal sealed record SkillLoad(
    string Skill, [Within(0)] int Workers, [Within(0)] double BusyHours, [Within(0)] double AvailableHours,
    [Within(0, 1)] double Utilisation);

/// <summary>The work of those on one calendar.</summary>
/// <param name="Team">The calendar's name. Absent for the shop's own.</param>
internal sealed record TeamLoad(
    string? Team, [Within(0)] int Workers, [Within(0)] double BusyHours, [Within(0)] double AvailableHours,
    [Within(0, 1)] double Utilisation);
