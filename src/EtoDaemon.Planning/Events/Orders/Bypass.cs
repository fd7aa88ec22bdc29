using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>Leads links round the tasks that leave an order: what waited for one of them waits for its predecessors instead.</summary>
/// <param name="order">The order that they leave.</param>
internal sealed class Bypass(string order, Dictionary<string, TaskSpec> removed)
{
    /// <summary>Each successor gets every predecessor, so without a limit one small event could make a billion links.</summary>
    public const int MostLinks = 1_000_000;

    private readonly Dictionary<string, List<Link>> _inherited = [];
    private long _links;

    /// <summary>Once it is, the results are incomplete.</summary>
    public bool IsOverLimit => _links > MostLinks;

    public string Order => order;

    public IReadOnlyCollection<string> Removed => removed.Keys;

    /// <summary>Also notes the detour, from the first link into another order on, so that it can end when a task comes back.</summary>
    /// <param name="hasTask">Whether the task's own order has a task of that id.</param>
    public TaskFacts Around(TaskFacts task, string owner, Func<string, bool> hasTask)
    {
        var spec = Around(task.Spec, owner);
        if (ReferenceEquals(spec, task.Spec))
        {
            return task;
        }

        var detour = task.Detour ?? (owner == order ? null : new Detour([.. task.Spec.LinksFrom(owner)], []));
        var feeders = task.Spec.AllLinks.Where(link => IsCut(link, owner))
            .Select(link => new RemovedFeeder(order, link.Task, _inherited.GetValueOrDefault(link.Task, [])));
        return task with
        {
            Spec = spec.Within(owner, hasTask),
            Detour = detour is null ? null : detour with { Feeders = detour.Feeders.AddRange(feeders) },
        };
    }

    /// <summary>The same instance where the task waits for none of the removed ones.</summary>
    /// <param name="owner">The task's own order.</param>
    public TaskSpec Around(TaskSpec task, string owner)
    {
        if (IsOverLimit || task.AllLinks.Where(link => IsCut(link, owner)).ToList() is not [_, ..] cut)
        {
            return task;
        }

        var inherited = cut.SelectMany(link => IsOverLimit ? [] : InheritedFrom(link.Task));
        return task with
        {
            After = [.. task.After.Where(id => owner != order || !removed.ContainsKey(id))],
            Links = [.. task.Links.Where(link => !IsCut(link, owner)).Union(inherited)],
        };
    }

    private bool IsCut(Link link, string owner) => (link.Order ?? owner) == order && removed.ContainsKey(link.Task);

    /// <summary>A predecessor must be finished. A wait that followed it, such as curing, still has to pass.</summary>
    private static IEnumerable<Link> Passed(Link link)
    {
        var plain = new Link(link.Task, link.Order);
        return link.LagMinutes <= 0 ? [plain] : link is { IsFromStart: false, IsToStart: true } ? [link] : [plain, link];
    }

    /// <summary>Each of these links names its order.</summary>
    private List<Link> InheritedFrom(string first)
    {
        if (!_inherited.TryGetValue(first, out var links))
        {
            var seen = new HashSet<string> { first };
            var unvisited = new Queue<string>([first]);
            _inherited[first] = links = [];
            while (unvisited.TryDequeue(out var id))
            {
                foreach (var link in removed[id].LinksFrom(order))
                {
                    _links++;
                    if (!IsCut(link, order))
                    {
                        links.AddRange(Passed(link));
                    }
                    else if (seen.Add(link.Task))
                    {
                        unvisited.Enqueue(link.Task);
                    }
                }
            }
        }

        _links += links.Count;
        return links;
    }
}
