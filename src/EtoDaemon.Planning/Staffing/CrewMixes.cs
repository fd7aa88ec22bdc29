namespace EtoDaemon.Planning.Staffing;

/// <summary>Head counts by level that can fill a task's places.</summary>
/// <param name="IsSample">There are too many to list, and these run from the most junior mix to the most senior and the fastest.</param>
internal sealed record Mixes(int[][] Counts, bool IsSample);

/// <summary>
/// Lists the mixes of grades that a crew may have. The solver takes each as a mode of its own, with an exact count for each grade,
/// so it decides where a senior steps down.
/// </summary>
internal sealed class CrewMixes(Staff staff)
{
    private const int MaxForOneSize = 10;
    private const int MaxForAllSizes = 40;
    private const int SampledSizes = 6;
    private const int SampledSteps = 5;

    /// <summary>The shop must be able to fill the places with a crew of at most <paramref name="largest"/>.</summary>
    public Mixes For(int[] places, int smallest, int largest)
    {
        smallest = Math.Max(smallest, places.Sum());
        largest = Math.Min(largest, staff.Workers.Length);
        return !staff.AllowsSubstitution && largest == places.Sum() ? new Mixes([places], false) : List(places, smallest, largest);
    }

    private static IEnumerable<int> Spaced(int first, int last, int count) =>
        Enumerable.Range(0, count).Select(step => first + (int)Math.Round((last - first) * step / (count - 1.0))).Distinct();

    private Mixes List(int[] places, int smallest, int largest)
    {
        var all = new List<int[]>();
        var limit = smallest == largest ? MaxForOneSize : MaxForAllSizes;
        for (var size = smallest; size <= largest && all.Count <= limit; size++)
        {
            Enumerate(new int[places.Length], places.Length - 1, size, 0, places, all, limit);
        }

        if (all.Count <= limit)
        {
            return new Mixes([.. all], false);
        }

        var sample = Spaced(smallest, largest, SampledSizes).SelectMany(size => Ladder(places, size)).Append(Fastest(places, largest));
        return new Mixes([.. sample.DistinctBy(counts => string.Join(',', counts))], true);
    }

    /// <param name="spare">Workers of higher levels who fill no place of their own.</param>
    private void Enumerate(int[] counts, int level, int open, int spare, int[] places, List<int[]> found, int limit)
    {
        if (level < 0)
        {
            found.Add([.. counts]);
            return;
        }

        // Each bound leaves a crew that the lower levels can complete, so no branch is a dead end.
        var least = places[level] - spare;
        var below = 0;
        var placesBelow = 0;
        var most = Math.Min(staff.Heads[level], open);
        for (var lower = level - 1; lower >= 0; lower--)
        {
            below = below + staff.Heads[lower];
            placesBelow = placesBelow + places[lower];
            least = Math.Max(least, places[level] - spare + placesBelow - below);
        }

        most = staff.AllowsSubstitution ? most : Math.Min(most, open - placesBelow);
        for (counts[level] = Math.Max(Math.Max(least, 0), open - below); counts[level] <= most && found.Count <= limit; counts[level]++)
        {
            var spareNow = staff.AllowsSubstitution ? spare + counts[level] - places[level] : 0;
            Enumerate(counts, level - 1, open - counts[level], spareNow, places, found, limit);
        }
    }

    /// <summary>From the most junior crew of this size to the most senior, promoting one place at a time.</summary>
    private IEnumerable<int[]> Ladder(int[] places, int size)
    {
        var first = new List<int[]>();
        Enumerate(new int[places.Length], places.Length - 1, size, 0, places, first, limit: 0);
        var rungs = new List<int[]>(first);
        while (rungs.Count > 0 && Promote(rungs[^1], places) is { } next)
        {
            rungs.Add(next);
        }

        return rungs.Count == 0
            ? []
            : Spaced(0, rungs.Count - 1, SampledSteps + (size == places.Sum() ? 2 : 0)).Select(rung => rungs[rung]);
    }

    private int[]? Promote(int[] counts, int[] places)
    {
        for (var from = 0; from < counts.Length; from++)
        {
            for (var to = from + 1; to < counts.Length && counts[from] > (staff.AllowsSubstitution ? 0 : places[from]); to++)
            {
                if (counts[to] < staff.Heads[to])
                {
                    int[] promoted = [.. counts];
                    promoted[from] = counts[from] - 1;
                    promoted[to] = counts[to] + 1;
                    return promoted;
                }
            }
        }

        return null;
    }

    /// <summary>Fills the highest places first, each with the fastest worker who may, then the rest of the crew likewise.</summary>
    private int[] Fastest(int[] places, int size)
    {
        var counts = new int[places.Length];
        var levels = Enumerable.Range(0, places.Length).OrderByDescending(level => staff.Speeds[level]).ToArray();
        void Add(Func<int, bool> mayFill) => counts[levels.First(level => counts[level] < staff.Heads[level] && mayFill(level))]++;
        for (var place = places.Length - 1; place >= 0; place--)
        {
            for (var filled = 0; filled < places[place]; filled++)
            {
                Add(level => level == place || (level > place && staff.AllowsSubstitution));
            }
        }

        for (var open = size - places.Sum(); open > 0; open--)
        {
            Add(_ => true);
        }

        return counts;
    }
}
