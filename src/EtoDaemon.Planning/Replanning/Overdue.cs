using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Overruns, missed starts and returns that nobody reported.</summary>
internal static class Overdue
{
    /// <summary>Null where the clock alone never outdates the plan.</summary>
    public static Instant? StaleAt(Plan plan, Duration grace) => new[] { TaskOverdueAt(plan, grace), RenewalOf(plan) }.Min();

    /// <summary>An end that the plan assumed is put off halfway there, long before a crew turns up for it.</summary>
    public static Instant? RenewalOf(Plan plan) =>
        plan.Warnings.Any(warning => warning.Code == WarningCodes.NoEndGiven) ? plan.AsOf + (OpenEnds.Assumed / 2) : null;

    /// <summary>The first planned start or running end, plus the grace in the time in which that task advances.</summary>
    private static Instant? TaskOverdueAt(Plan plan, Duration grace)
    {
        var onClock = FirstDue(plan.Tasks.Where(task => task.Elapsed)) is { } elapsed ? DueAt(elapsed) + grace : (Instant?)null;
        if (FirstDue(plan.Tasks.Where(task => !task.Elapsed)) is not { } first)
        {
            return onClock;
        }

        var calendar = WorkCalendar.For(plan.TimeZone, plan.Calendar);
        var due = DueAt(first);
        var isInOneShift = calendar.MinutesBetween(due, due + grace) >= grace.TotalMinutes - 1e-6;
        var stale = isInOneShift ? due + grace : calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(due) + grace.TotalMinutes));
        return onClock < stale ? onClock : stale;
    }

    public static PlanCause CauseOf(Plan plan, PlanClock clock)
    {
        var summary = FirstDue(plan.Tasks) switch
        {
            { Status: TaskState.Running } task when task.End <= clock.Now =>
                $"{task.Key()} is not reported done, though due {clock.Spell(task.End)}",
            { } task when DueAt(task) < clock.Now => $"{task.Key()} is not reported started, though due {clock.Spell(task.Start)}",
            _ when RenewalOf(plan) <= clock.Now => "an absence or outage still has no end",
            _ => Causes.Search,
        };
        return new PlanCause(summary, 0, []);
    }

    private static PlanTask? FirstDue(IEnumerable<PlanTask> tasks) => tasks.Where(task => task.Status != TaskState.Done).MinBy(DueAt);

    private static Instant DueAt(PlanTask task) => task.Status == TaskState.Running ? task.End : task.Start;
}
