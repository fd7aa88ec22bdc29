using System.Collections.Immutable;

namespace EtoDaemon.Planning.Events;

/// <summary>
/// Which orders are linked to which. It only says where to look: a pair stays until the waiting order is revised or leaves. An order
/// that names a task of its own that has not arrived is paired with itself.
/// </summary>
internal sealed record OrderLinks
{
    public static readonly OrderLinks None = new();

    private ImmutableDictionary<string, ImmutableHashSet<string>> Feeders { get; init; } = [];

    private ImmutableDictionary<string, ImmutableHashSet<string>> Waiters { get; init; } = [];

    public ImmutableHashSet<string> WaitersOf(string order) => Waiters.GetValueOrDefault(order, []);

    public OrderLinks With(string order, IEnumerable<string> feeders) => feeders.Aggregate(this, (links, feeder) => links with
    {
        Feeders = links.Feeders.SetItem(order, links.Feeders.GetValueOrDefault(order, []).Add(feeder)),
        Waiters = links.Waiters.SetItem(feeder, links.WaitersOf(feeder).Add(order)),
    });

    /// <summary>What the order waits for is forgotten. What waits for it is not, since it may be placed again.</summary>
    public OrderLinks Without(string order) => !Feeders.TryGetValue(order, out var feeders) ? this : this with
    {
        Feeders = Feeders.Remove(order),
        Waiters = feeders.Aggregate(Waiters, (all, feeder) =>
            all[feeder].Remove(order) is { IsEmpty: false } others ? all.SetItem(feeder, others) : all.Remove(feeder)),
    };

    /// <summary>
    /// Orders among which is every cycle through this one; null where no links lead back to it. It searches both ways in step, and so
    /// costs no more than twice the shorter way, whichever end of a long chain arrives first.
    /// </summary>
    public HashSet<string>? Around(string order)
    {
        if (!Feeders.ContainsKey(order) || !Waiters.ContainsKey(order))
        {
            return null;
        }

        var before = new HashSet<string>();
        var after = new HashSet<string>();
        using var back = Walk(order, Feeders, before).GetEnumerator();
        using var forth = Walk(order, Waiters, after).GetEnumerator();
        while (true)
        {
            if ((!back.MoveNext() ? before : !forth.MoveNext() ? after : null) is { } reached)
            {
                return reached.Contains(order) ? reached : null;
            }
        }
    }

    /// <summary>One step for each link that it follows.</summary>
    private static IEnumerable<string> Walk(
        string from, ImmutableDictionary<string, ImmutableHashSet<string>> links, HashSet<string> reached)
    {
        for (var unvisited = new Stack<string>([from]); unvisited.TryPop(out var order);)
        {
            foreach (var other in links.GetValueOrDefault(order, []))
            {
                if (reached.Add(other))
                {
                    unvisited.Push(other);
                }

                yield return other;
            }
        }
    }
}
