using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Workers;

/// <summary>
/// The sets of workers that are counted as resources. Where people have several skills, no count of single skills shows a shortage:
/// the places that only a set can fill must not outnumber it, for every set (Hall's condition). The busiest of those sets are counted.
/// </summary>
internal sealed class Pools
{
    // Twelve pools fill about one track of the profile.
    private const int MostUnions = 24;
    private const int MostUnionsExamined = 2_000;

    /// <param name="labour">For each set that fills some places, the minutes that they are likely to take.</param>
    public Pools(Dictionary<ulong[], double> labour, int workers)
    {
        double LoadOf(ulong[] pool) => labour.Sum(places => places.Key.IsWithin(pool) ? places.Value : 0) / pool.Heads();
        Sets = [.. labour.Keys, .. UnionsOf([.. labour.Keys]).OrderByDescending(LoadOf).Take(MostUnions)];
        AreApart = Sets.Sum(set => set.Heads()) == Sets.Aggregate(new ulong[WorkerSet.WordsFor(workers)], WorkerSet.Or).Heads();

        double NeedOf(int worker) => labour.Sum(places => places.Key.Has(worker) ? places.Value / places.Key.Heads() : 0);
        double[] needs = [.. Enumerable.Range(0, workers).Select(worker => AreApart ? 0 : NeedOf(worker))];
        var levels = needs.Distinct().Order().ToList();
        NeedRank = Array.ConvertAll(needs, need => levels.BinarySearch(need));
    }

    public ulong[][] Sets { get; }

    /// <summary>Whether nobody is in two pools, so that counting them is exact.</summary>
    public bool AreApart { get; }

    /// <summary>For each worker, from 0. Taking the lowest first keeps scarce skills for the work that needs them.</summary>
    public int[] NeedRank { get; }

    public IEnumerable<(int Pool, int Units)> DemandsOf(Places[] crew) => Sets
        .Select((pool, index) => (Pool: index, Units: crew.Sum(places => places.Eligible.IsWithin(pool) ? places.Count : 0)))
        .Where(demand => demand.Units > 0);

    /// <summary>Only sets that overlap are joined: for others, the parts say all there is.</summary>
    private static List<ulong[]> UnionsOf(ulong[][] sets)
    {
        var known = new HashSet<ulong[]>(sets, WorkerSet.ByMembers);
        var all = new List<ulong[]>(sets);
        void Add(ulong[] union) => all.AddRange(known.Add(union) ? [union] : []);
        foreach (var set in sets)
        {
            // The largest come first, as the limit might otherwise be reached before them.
            var whole = set;
            while (Array.Find(sets, other => other.Meets(whole) && !other.IsWithin(whole)) is { } joined)
            {
                whole = whole.Or(joined);
            }

            Add(whole);
        }

        for (var next = 0; next < all.Count && all.Count < sets.Length + MostUnionsExamined; next++)
        {
            var pool = all[next];
            Array.ForEach(Array.FindAll(sets, other => other.Meets(pool)), other => Add(pool.Or(other)));
        }

        return all[sets.Length..];
    }
}
