using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Work;

/// <summary>How far a running task has come, by the spans in which it has advanced.</summary>
/// <param name="MinutesLeft">For the present crew. Negative where the task is overdue.</param>
/// <param name="Duration">What that crew would need for all of the work since the last pause, delays included.</param>
/// <param name="DoneAt">When the work should have been done, where that has passed.</param>
/// <param name="Demand">By which it advances now.</param>
internal sealed record Progress(double MinutesLeft, int Duration, Instant? DoneAt, TaskDemand Demand)
{
    /// <summary>Seconds make working minutes fractional, and sums of fractions are not exact.</summary>
    public const double Tolerance = 1e-6;

    /// <param name="stints">Since its last pause, oldest first. The last one runs until now.</param>
    public static Progress Of(WorkHistory history, OrderFacts order, TaskFacts task, IReadOnlyList<CrewStint> stints)
    {
        // The floor's estimate replaces all that went before it. Delays are kept apart: they take as long whoever does the work.
        var since = task.Remaining?.At ?? task.Progressed ?? stints[0].From;
        var parts = stints
            .SkipWhile((stint, k) => k < stints.Count - 1 && stint.Until <= since)
            .SelectMany(stint => history.PartsOf(order, task.Spec, stint, since))
            .ToList();
        parts.AddRange(InShopHours(parts[^1]));
        double left = task.Remaining?.Minutes ?? Hours.ToMinutes(parts[0].HoursForAll * task.ShareLeft);
        var pace = parts[0].HoursForAll;
        Instant? doneAt = null;
        foreach (var part in parts)
        {
            // A new crew, mode or speed takes over the share of the work that is left.
            left *= left > 0 && pace > 0 ? part.HoursForAll / pace : 1;
            pace = part.HoursForAll;
            var worked = part.Minutes;
            if (doneAt is null && left + task.ExtraMinutes <= worked + Tolerance)
            {
                var work = NodaTime.Duration.FromMinutes(Math.Max(0, left + task.ExtraMinutes - Tolerance));
                doneAt = WorkCalendar.Clock.NextMinute(part.Resources.EndAfter(part.Demand, part.From, work, part.Until) ?? part.Until);
            }

            left -= worked;
        }

        return new Progress(left + task.ExtraMinutes, Hours.ToMinutes(pace * task.ShareLeft) + task.ExtraMinutes, doneAt, parts[^1].Demand);
    }

    /// <summary>The share of the whole task that a stint did, if it went as fast as planned.</summary>
    public static double ShareDoneIn(WorkHistory history, OrderFacts order, TaskSpec task, CrewStint stint) =>
        history.PartsOf(order, task, stint, stint.From).Sum(part => part.HoursForAll > 0 ? part.Minutes / 60 / part.HoursForAll : 0);

    /// <summary>
    /// Where the crews' hours together have run out, the time since goes by the shop's, so that the task comes to an end.
    /// </summary>
    private static IEnumerable<StintPart> InShopHours(StintPart last)
    {
        var (from, now, _, demand, resources) = last;
        bool Meets(PlanCrew crew) => crew.End > now && (resources.CalendarOf(crew.Workers) is { } calendar
            ? calendar.MinutesBetween(now, now + Resources.LongestRota) > 0
            : resources.Shifts(crew.Workers, now, now + Resources.LongestRota).Count > 0);

        var hasCrew = demand.Crews.Any(crew => crew.End > now);
        if (resources.HasOtherHours && !demand.IsElapsed && hasCrew && !demand.Crews.Any(Meets))
        {
            var lastWorked = resources.Spans(demand, from, now).LastOrDefault()?.Until ?? from;
            yield return last with { From = lastWorked, Demand = demand with { Crews = TaskDemand.Throughout([]) } };
        }
    }
}
