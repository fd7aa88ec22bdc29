using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>Leads links round the tasks that leave an order: what waited for one of them waits for its predecessors instead.</summary>
/// <param name="order">The order that they leave.</param>
internal sealed class Bypass(string order, IReadOnlyDictionary<string, TaskSpec> removed)
{
    /// <summary>Each successor gets every predecessor, so without a limit one small event could make a billion links.</summary>
    public const int MostLinks = 1_000_000;

    private readonly Dictionary<string, List<Link>> _inherited = [];
    private long _links;

    /// <summary>Once it is, the results are incomplete.</summary>
    public bool IsOverLimit => _links > MostLinks;

    /// <summary>The same instance where the task waits for none of the removed ones.</summary>
    /// <param name="owner">The task's own order.</param>
    public TaskSpec Around(TaskSpec task, string owner)
    {
        bool IsCut(Link link) => (link.Order ?? owner) == order && removed.ContainsKey(link.Task);
        if (IsOverLimit || !(owner == order ? task.AllLinks : task.Links).Any(IsCut))
        {
            return task;
        }

        var inherited = task.AllLinks.Where(IsCut).SelectMany(link => IsOverLimit ? [] : InheritedFrom(link.Task));
        return task with
        {
            After = [.. task.After.Where(id => !IsCut(new Link(id)))],
            Links = [.. task.Links.Where(link => !IsCut(link)).Union(inherited)],
        };
    }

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
            var (seen, unvisited) = (new HashSet<string> { first }, new Queue<string>([first]));
            _inherited[first] = links = [];
            while (unvisited.TryDequeue(out var id))
            {
                foreach (var link in removed[id].AllLinks)
                {
                    _links++;
                    if ((link.Order ?? order) != order || !removed.ContainsKey(link.Task))
                    {
                        links.AddRange(Passed(link with { Order = link.Order ?? order }));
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
