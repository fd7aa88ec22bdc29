using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Decides whether a new plan tells anybody anything new.</summary>
internal static class PlanComparison
{
    /// <summary>Leaves out what follows from the time of planning alone, such as the hours to go and the slack.</summary>
    public static bool SaysTheSame(Plan last, Plan next) =>
        (last.Name, last.TimeZone, last.Objective) == (next.Name, next.TimeZone, next.Objective)
        && (last.Learnt is null || last.Learnt.Summary == next.Learnt?.Summary)
        && !(Overdue.RenewalOf(last) <= next.AsOf)
        && Same(last.Tasks, next.Tasks, (a, b) =>
            a.Key() == b.Key() && a.Status == b.Status && a.Name == b.Name && a.Pinned == b.Pinned && IsInPlace(a, b)
            && (b.Spans is null || (a.Spans?.ToList().Within(next.AsOf, a.End) ?? []).SequenceEqual(b.Spans))
            && a.Elapsed == b.Elapsed && (a.Links is null ? b.Links is null : a.Links.SequenceEqual(b.Links ?? [])))
        && Same(last.Orders, next.Orders, (a, b) =>
            a with { Chain = null, SpareHours = null, Forecast = null } == b with { Chain = null, SpareHours = null, Forecast = null })
        && last.Unplanned.SequenceEqual(next.Unplanned)
        && Same(last.Warnings, next.Warnings, (a, b) =>
            (a.Code, a.Order, a.Task) == (b.Code, b.Order, b.Task)
            && (a.Code is not (WarningCodes.Contradiction or WarningCodes.NoEndGiven) || a.Message == b.Message))
        && Same(last.Workers, next.Workers, (a, b) =>
            (a.Worker, a.Name, a.Grade) == (b.Worker, b.Name, b.Grade)
            && a.Calendar == b.Calendar && (a.Skills ?? []).SequenceEqual(b.Skills ?? [])
            && a.Absences.Where(absence => absence.Until > next.AsOf).SequenceEqual(b.Absences)
            && (a.Overtime ?? []).Where(overtime => overtime.Until > next.AsOf).SequenceEqual(b.Overtime ?? []))
        && IsSame(last.Calendar, next.Calendar)
        && last.Calendars?.Count == next.Calendars?.Count
        && (last.Calendars?.All(named => IsSame(named.Value, next.Calendars!.GetValueOrDefault(named.Key))) ?? true);

    /// <summary>Whether every task, started or not, has the times and the crew that the last plan gave it.</summary>
    public static bool WentAsPlanned(Dictionary<TaskKey, PlanTask> lastRows, Plan next) =>
        next.Tasks.All(row => lastRows.TryGetValue(row.Key(), out var last)
            && (row.Status == TaskState.Done ? row.End == last.End : IsInPlace(last, row)));

    private static bool IsInPlace(PlanTask a, PlanTask b) =>
        (a.Start, a.End, a.Mode, a.Workers.Count) == (b.Start, b.End, b.Mode, b.Workers.Count) && a.Workers.All(b.Workers.Contains)
        && Same(a.Crews ?? [], b.Crews ?? [], (one, other) =>
            (one.Start, one.End, one.Workers.Count) == (other.Start, other.End, other.Workers.Count)
                && one.Workers.All(other.Workers.Contains));

    private static bool IsSame(ShiftCalendar? last, ShiftCalendar? next) =>
        last?.Cycle == next?.Cycle
        && (last?.Holidays ?? []).SequenceEqual(next?.Holidays ?? [])
        && Same(last?.Shifts ?? [], next?.Shifts ?? [], (a, b) =>
            (a.From, a.To) == (b.From, b.To) && a.Days.SequenceEqual(b.Days) && a.CycleDays.SequenceEqual(b.CycleDays)
                && a.Dates.SequenceEqual(b.Dates));

    private static bool Same<T>(IReadOnlyList<T> first, IReadOnlyList<T> second, Func<T, T, bool> same) =>
        first.Count == second.Count && first.Zip(second, same).All(isSame => isSame);
}
