using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Planning.Shops;

/// <summary>A shop's calendars and speeds through time. Each set-up counts from its time on, and the first for all before it.</summary>
internal sealed class ConditionsHistory(Facts facts)
{
    private readonly WorkConditions[] _all = [.. facts.EarlierConditions, WorkConditions.Of(facts)];

    public WorkConditions At(Instant instant) =>
        _all[Math.Min(_all.Length - 1, _all.CountBefore(instant, static (conditions, bound) => conditions.Until <= bound))];

    /// <summary>Cuts a period where the conditions change. An empty period is one part.</summary>
    public IEnumerable<(Instant From, Instant Until, WorkConditions Conditions)> Split(Instant from, Instant until)
    {
        do
        {
            var conditions = At(from);
            yield return (from, Instant.Min(until, conditions.Until), conditions);
            from = conditions.Until;
        }
        while (from < until);
    }

    /// <summary>Working hours, each on the calendar of its time. Negative where <paramref name="until"/> is the earlier.</summary>
    public double HoursBetween(Instant from, Instant until) => until < from
        ? -HoursBetween(until, from)
        : Hours.FromMinutes(Split(from, until).Sum(part => part.Conditions.WorkCalendar().MinutesBetween(part.From, part.Until)));

    /// <summary>When the link's lag is over, if it begins at <paramref name="from"/>.</summary>
    public Instant EndOf(Link link, Instant from) =>
        link.IsOnClock ? from + Duration.FromMinutes(link.LagMinutes) : EndOfLag(from, link.LagMinutes);

    /// <summary>When a working-time lag that began at <paramref name="from"/> is over, to the whole minute.</summary>
    public Instant EndOfLag(Instant from, int minutes)
    {
        var left = (double)minutes;
        for (; At(from) is var conditions && !ReferenceEquals(conditions, _all[^1]); from = conditions.Until)
        {
            var passed = conditions.WorkCalendar().MinutesBetween(from, conditions.Until);
            if (passed >= left)
            {
                break;
            }

            left -= passed;
        }

        var calendar = At(from).WorkCalendar();
        return calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(from) + left - 1e-6));
    }
}
