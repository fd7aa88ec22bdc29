using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Open;

/// <summary>
/// What a task's links come to. Tasks that are not done go by their index in the problem. Points that have passed are times.
/// </summary>
internal sealed record TaskLinks(List<int> Predecessors, List<ProblemLink> Others, Instant? EarliestStart, Instant? EarliestEnd);

/// <summary>Follows links to the tasks that it has been told of so far: first the running ones, then the open ones in sequence.</summary>
internal sealed class LinkFollower(Setting setting)
{
    private readonly LinkResolver _resolver = new(setting.Facts);
    private readonly Dictionary<TaskKey, int> _indexOf = [];

    // For each unplanned task, the one at the root of it.
    private readonly Dictionary<TaskKey, TaskKey> _blockedBy = [];

    public void NotePlanned(TaskKey key) => _indexOf[key] = _indexOf.Count;

    public void NoteUnplanned(TaskKey key, TaskKey? root) => _blockedBy[key] = root ?? key;

    /// <param name="lost">The links that lead to no time and to no task of the problem.</param>
    public TaskLinks Follow(OrderFacts order, IEnumerable<Link> links, out List<Link>? lost)
    {
        var found = new TaskLinks([], [], null, null);
        lost = null;
        foreach (var link in links)
        {
            var index = _indexOf.GetValueOrDefault(KeyOf(order, link), -1);
            if ((index < 0 || link.IsFromStart) && _resolver.Resolve(order, link).Passed is { } point)
            {
                var limit = setting.Work.Conditions.EndOf(link, point);
                found = link.IsToStart
                    ? found with { EarliestStart = Instant.Max(limit, found.EarliestStart ?? limit) }
                    : found with { EarliestEnd = Instant.Max(limit, found.EarliestEnd ?? limit) };
            }
            else if (index < 0)
            {
                (lost ??= []).Add(link);
            }
            else if (link.IsPlain)
            {
                found.Predecessors.Add(index);
            }
            else
            {
                found.Others.Add(new ProblemLink(index, link.Type, link.LagMinutes, link.Elapsed));
            }
        }

        return found;
    }

    public LinkTarget TargetOf(OrderFacts order, Link link) => _resolver.Resolve(order, link);

    /// <summary>Why a lost link keeps its task from being planned, and the unplanned task at the root of that.</summary>
    public (string Reason, TaskKey? Root) Obstacle(OrderFacts order, Link link)
    {
        if (TargetOf(order, link) is { State: LinkState.Unknown } unknown)
        {
            return (unknown.Reason!, null);
        }

        var root = _blockedBy.GetValueOrDefault(KeyOf(order, link), KeyOf(order, link));
        return ($"waits for {(root.Order == order.Id ? root.Task : root.ToString())}, which cannot be planned", root);
    }

    private static TaskKey KeyOf(OrderFacts order, Link link) => new(link.Order ?? order.Id, link.Task);
}
