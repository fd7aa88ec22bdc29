using EtoDaemon.Planning.Calendars;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Replanning;

/// <summary>For crews that take turns, or whose members have different hours. It is worked out shift by shift.</summary>
/// <param name="periodsBetween">When any of the crews works on the task.</param>
/// <param name="lastResort">Where their hours run out, the rest of the work goes by this, so that the task has an end.</param>
internal sealed class CrewAvailability(Func<Instant, Instant, List<Period>> periodsBetween, WorkCalendar lastResort) : Availability
{
    private static readonly Duration FirstSpan = Duration.FromDays(14);
    private static readonly Duration LongestSpan = Duration.FromDays(20 * 365);

    public override double MinutesBetween(Instant from, Instant until) =>
        until < from ? -MinutesBetween(until, from) : periodsBetween(from, until).Length().TotalMinutes;

    public override Instant EndAfter(Instant from, double minutes)
    {
        var worked = from;
        for (var span = FirstSpan; span < LongestSpan && minutes > Tolerance; (from, span) = (from + span, span * 2))
        {
            foreach (var period in periodsBetween(from, from + span))
            {
                var length = (period.Until - period.From).TotalMinutes;
                if (minutes <= length + Tolerance)
                {
                    return End(WorkCalendar.Clock, period.From, minutes);
                }

                (minutes, worked) = (minutes - length, period.Until);
            }
        }

        return End(minutes > Tolerance ? lastResort : WorkCalendar.Clock, worked, minutes);
    }

    private static Instant End(WorkCalendar calendar, Instant from, double minutes) =>
        calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(from) + minutes - Tolerance));
}
