using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Overruns and missed starts that nobody reported.</summary>
internal static class ClockCause
{
    /// <summary>The open task whose start, or end if it runs, comes first.</summary>
    public static PlanTask? FirstDue(Plan plan) => plan.Tasks.Where(task => task.Status != TaskState.Done).MinBy(DueAt);

    public static Instant DueAt(PlanTask task) => task.Status == TaskState.Running ? task.End : task.Start;

    public static PlanCause Of(Plan plan, PlanClock clock)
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
}
