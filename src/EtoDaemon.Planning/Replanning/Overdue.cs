using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Overruns and missed starts that nobody reported.</summary>
internal static class Overdue
{
    /// <summary>The first planned start or running end, plus the grace in working time. Null where no task is open.</summary>
    public static Instant? StaleAt(Plan plan, Duration grace)
    {
        if (FirstDue(plan) is not { } first)
        {
            return null;
        }

        var (calendar, due) = (WorkCalendar.For(plan.TimeZone, plan.Calendar), DueAt(first));
        var isInOneShift = calendar.MinutesBetween(due, due + grace) >= grace.TotalMinutes - 1e-6;
        return isInOneShift ? due + grace : calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(due) + grace.TotalMinutes));
    }

    public static PlanCause CauseOf(Plan plan, PlanClock clock)
    {
        var summary = FirstDue(plan) switch
        {
            { Status: TaskState.Running } task when task.End <= clock.Now =>
                $"{task.Key()} is not reported done, though due {clock.Spell(task.End)}",
            { } task when DueAt(task) < clock.Now => $"{task.Key()} is not reported started, though due {clock.Spell(task.Start)}",
            _ => Causes.Search,
        };
        return new PlanCause(summary, 0, []);
    }

    private static PlanTask? FirstDue(Plan plan) => plan.Tasks.Where(task => task.Status != TaskState.Done).MinBy(DueAt);

    private static Instant DueAt(PlanTask task) => task.Status == TaskState.Running ? task.End : task.Start;
}
