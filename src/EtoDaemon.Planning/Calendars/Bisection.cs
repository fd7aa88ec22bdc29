namespace EtoDaemon.Planning.Calendars;

internal static class Bisection
{
    /// <summary>How many items lie before a bound, in a list where all of those come first.</summary>
    public static int CountBefore<T, TBound>(this IReadOnlyList<T> sorted, TBound bound, Func<T, TBound, bool> isBefore)
    {
        var low = 0;
        for (var high = sorted.Count; low < high;)
        {
            var middle = (low + high) / 2;
            if (isBefore(sorted[middle], bound))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
