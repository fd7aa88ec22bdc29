using System.Runtime.InteropServices;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Follows the links of the tasks that have not started, and so finds their sequence and those that cannot be planned.</summary>
/// <param name="started">The rows of running and done tasks.</param>
internal sealed class OpenWork(Facts facts, ConditionsHistory history, Dictionary<TaskKey, PlanTask> started, List<PlanWarning> warnings)
{
    private readonly LinkResolver _resolver = new(facts);
    private readonly Dictionary<TaskKey, int> _indexOfOpen = [];

    // For each unplanned task, the one at the root of it.
    private readonly Dictionary<TaskKey, TaskKey> _blockedBy = [];

    /// <summary>The orders' unstarted tasks, each after those that it waits for, and order by order unless links lead across.</summary>
    public static IEnumerable<(OrderFacts Order, TaskFacts Task)> InSequence(List<OrderFacts> orders)
    {
        static IEnumerable<(OrderFacts Order, TaskFacts Task)> Unstarted(OrderFacts order) =>
            order.Tasks.Where(task => task.Started is null && task.Completed is null).Select(task => (order, task));
        var crossesOrders = orders.Exists(order => order.Tasks.Exists(task => task.Spec.Links.Any(link => link.Order is not null)));
        return crossesOrders ? Sort([.. orders.SelectMany(Unstarted)]) : orders.SelectMany(order => Sort([.. Unstarted(order)]));
    }

    /// <summary>Every task that this one waits for must have been noted as open or unplanned.</summary>
    /// <param name="reason">Why it cannot be planned, where a link is the cause.</param>
    /// <param name="root">The unplanned task at the root of that.</param>
    public OpenTaskLinks Follow(OrderFacts order, TaskFacts task, out string? reason, out TaskKey? root)
    {
        var links = new OpenTaskLinks();
        (reason, root) = (null, null);
        foreach (var link in task.Spec.AllLinks)
        {
            var key = new TaskKey(link.Order ?? order.Id, link.Task);
            if (_indexOfOpen.TryGetValue(key, out var index))
            {
                AddOpen(links, link, index);
            }
            else if (started.GetValueOrDefault(key) is { Status: TaskState.Running } row)
            {
                AddStarted(links, link, link.IsFromStart ? row.Start : row.End);
            }
            else if (_resolver.Resolve(order, link) is var target && target.Passed is { } point)
            {
                AddStarted(links, link, point);
            }
            else if (target.State == LinkState.Dropped)
            {
                warnings.Add(new PlanWarning(WarningCodes.LinkDropped, order.Id, task.Id, $"{order.Id}/{task.Id} {target.Reason}."));
            }
            else if (reason is null)
            {
                root = target.State == LinkState.Unknown ? null : _blockedBy.GetValueOrDefault(key, key);
                reason = root is { } blocked
                    ? $"waits for {(blocked.Order == order.Id ? blocked.Task : blocked.ToString())}, which cannot be planned"
                    : target.Reason;
            }
        }

        return links;
    }

    public void NoteOpen(TaskKey key) => _indexOfOpen[key] = _indexOfOpen.Count;

    public void NoteUnplanned(TaskKey key, TaskKey? root) => _blockedBy[key] = root ?? key;

    private static void AddOpen(OpenTaskLinks links, Link link, int index)
    {
        if (link.IsPlain)
        {
            links.Predecessors.Add(index);
        }
        else
        {
            links.Others = [.. links.Others, new ProblemLink(index, link.Type, link.LagMinutes, link.Elapsed)];
        }
    }

    private static List<(OrderFacts Order, TaskFacts Task)> Sort(List<(OrderFacts Order, TaskFacts Task)> tasks)
    {
        var placeOf = tasks.Index().ToDictionary(one => new TaskKey(one.Item.Order.Id, one.Item.Task.Id), one => one.Index);
        var (waiting, followers) = (new int[tasks.Count], new List<int>?[tasks.Count]);
        for (var place = 0; place < tasks.Count; place++)
        {
            foreach (var link in tasks[place].Task.Spec.AllLinks)
            {
                if (placeOf.TryGetValue(new TaskKey(link.Order ?? tasks[place].Order.Id, link.Task), out var earlier))
                {
                    (followers[earlier] ??= []).Add(place);
                    waiting[place]++;
                }
            }
        }

        var sequence = Enumerable.Range(0, tasks.Count).Where(place => waiting[place] == 0).ToList();
        for (var next = 0; next < sequence.Count; next++)
        {
            foreach (var follower in CollectionsMarshal.AsSpan(followers[sequence[next]]))
            {
                if (--waiting[follower] == 0)
                {
                    sequence.Add(follower);
                }
            }
        }

        // The fold refuses cycles. Should one be there all the same, its tasks are listed, and so reported as unplanned.
        sequence.AddRange(Enumerable.Range(0, tasks.Count).Where(place => waiting[place] > 0));
        return sequence.ConvertAll(place => tasks[place]);
    }

    private void AddStarted(OpenTaskLinks links, Link link, Instant point)
    {
        var limit = history.EndOf(link, point);
        if (link.IsToStart)
        {
            links.EarliestStart = Instant.Max(limit, links.EarliestStart ?? limit);
        }
        else
        {
            links.EarliestEnd = Instant.Max(limit, links.EarliestEnd ?? limit);
        }
    }
}
