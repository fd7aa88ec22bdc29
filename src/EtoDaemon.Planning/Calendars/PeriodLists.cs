using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>Sets of time, as periods that are in order and apart.</summary>
internal static class PeriodLists
{
    public static Duration Length(this List<Period> periods)
    {
        var sum = Duration.Zero;
        foreach (var period in periods)
        {
            sum += period.Until - period.From;
        }

        return sum;
    }

    /// <summary>From periods in any order, which may overlap.</summary>
    public static List<Period> Merged(IEnumerable<Period> periods)
    {
        var merged = new List<Period>();
        foreach (var period in periods.OrderBy(period => period.From))
        {
            Append(merged, period);
        }

        return merged;
    }

    public static List<Period> With(this List<Period> one, List<Period> other)
    {
        if (one.Count == 0 || other.Count == 0)
        {
            return one.Count == 0 ? other : one;
        }

        var both = new List<Period>(one.Count + other.Count);
        for (int i = 0, k = 0; i < one.Count || k < other.Count;)
        {
            Append(both, k == other.Count || (i < one.Count && one[i].From <= other[k].From) ? one[i++] : other[k++]);
        }

        return both;
    }

    public static List<Period> CommonWith(this List<Period> one, List<Period> other) => one.Without(one.Without(other));

    public static List<Period> Without(this List<Period> periods, List<Period> gaps)
    {
        if (gaps.Count == 0)
        {
            return periods;
        }

        var rest = new List<Period>(periods.Count);
        var next = 0;
        foreach (var period in periods)
        {
            var from = period.From;
            for (; next < gaps.Count && gaps[next].From < period.Until; next++)
            {
                if (from < gaps[next].From)
                {
                    rest.Add(new Period(from, gaps[next].From));
                }

                if ((from = Instant.Max(from, gaps[next].Until)) >= period.Until)
                {
                    break;
                }
            }

            if (from < period.Until)
            {
                rest.Add(period with { From = from });
            }
        }

        return rest;
    }

    public static bool Overlap(this List<Period> periods, Instant from, Instant until) =>
        FirstEndingAfter(periods, from) is var first && first < periods.Count && periods[first].From < until && from < until;

    /// <summary>Cut to the given bounds.</summary>
    public static List<Period> Within(this List<Period> periods, Instant from, Instant until)
    {
        var inside = new List<Period>();
        for (var k = FirstEndingAfter(periods, from); k < periods.Count && periods[k].From < until && from < until; k++)
        {
            inside.Add(new Period(Instant.Max(from, periods[k].From), Instant.Min(until, periods[k].Until)));
        }

        return inside;
    }

    private static int FirstEndingAfter(List<Period> periods, Instant instant) =>
        periods.CountBefore(instant, static (period, bound) => period.Until <= bound);

    private static void Append(List<Period> merged, Period period)
    {
        if (merged.Count == 0 || merged[^1].Until < period.From)
        {
            merged.Add(period);
        }
        else if (merged[^1].Until < period.Until)
        {
            merged[^1] = merged[^1] with { Until = period.Until };
        }
    }
}
