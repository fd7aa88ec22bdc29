namespace EtoDaemon.Planning.Explaining;

/// <summary>
/// The plan as a partial order: each unit of a resource passes from task to task, and those hand-overs bind like
/// precedence. A backward pass over it gives each task's latest end.
/// </summary>
internal sealed class Slack
{
    private readonly Node[] _nodes;

    public Slack(PlanNetwork network)
    {
        var tasks = network.Tasks;
        var planEnd = tasks.Select(task => task.End).DefaultIfEmpty().Max();
        _nodes = new Node[tasks.Count];
        foreach (var order in tasks.GroupBy(task => task.Order.Id))
        {
            var limit = order.First().Order.Due is { } due ? Math.Max(network.Down(due), order.Max(task => task.End)) : planEnd;
            foreach (var task in order)
            {
                _nodes[task.Number] = new Node { LatestEnd = Math.Min(limit, planEnd) };
            }
        }

        foreach (var task in tasks)
        {
            task.Predecessors.ForEach(earlier => Link(earlier, task));
        }

        foreach (var resource in network.Resources)
        {
            HandOver(resource);
        }

        var ready = new Stack<NetworkTask>(tasks.Where(task => _nodes[task.Number].Successors == 0));
        while (ready.TryPop(out var task))
        {
            var node = _nodes[task.Number];
            var pinned = network.IsAtItsPin(task);
            foreach (var earlier in node.Earlier)
            {
                Limit(earlier, pinned ? task.Start : task.Start + MinutesOf(task));
                if (--_nodes[earlier.Number].Successors == 0)
                {
                    ready.Push(earlier);
                }
            }
        }
    }

    public long MinutesOf(NetworkTask task) => Math.Max(0, _nodes[task.Number].LatestEnd - task.End);

    /// <summary>The last to end of the tasks that this one follows, by precedence or on a resource.</summary>
    public NetworkTask? LastBefore(NetworkTask task) => _nodes[task.Number].Earlier.MaxBy(earlier => earlier.End);

    private void HandOver(Resource resource)
    {
        // Units go out in the order in which they came free, which leaves each holder the most room.
        var free = new PriorityQueue<(NetworkTask? From, int Units), long>();
        free.Enqueue((null, resource.Capacity), long.MinValue);
        foreach (var hold in resource.HoldsByStart)
        {
            var (taken, lastFree, keeper) = (0, hold.End, hold.Task);
            while (taken < hold.Units && free.TryDequeue(out var lot, out var since))
            {
                var units = Math.Min(lot.Units, hold.Units - taken);
                taken += units;
                if (units < lot.Units)
                {
                    free.Enqueue((lot.From, lot.Units - units), since);
                }

                if (since > lastFree)
                {
                    // Where the floor overloads a resource, the units stay with whichever holder keeps them longer.
                    (lastFree, keeper) = (since, lot.From);
                }
                else if (lot.From is { } earlier && hold.Task is { } later)
                {
                    Link(earlier, later);
                }
                else if (lot.From is { } beforeGap && beforeGap.End <= hold.Start)
                {
                    Limit(beforeGap, hold.Start);
                }
            }

            free.Enqueue((keeper, taken), lastFree);
        }
    }

    private void Link(NetworkTask earlier, NetworkTask later)
    {
        if (later.IsPlanned && earlier.End <= later.Start)
        {
            _nodes[later.Number].Earlier.Add(earlier);
            _nodes[earlier.Number].Successors++;
        }
    }

    private void Limit(NetworkTask task, long latestEnd) =>
        _nodes[task.Number].LatestEnd = Math.Min(_nodes[task.Number].LatestEnd, latestEnd);

    private sealed class Node
    {
        public List<NetworkTask> Earlier { get; } = [];

        public int Successors { get; set; }

        public long LatestEnd { get; set; }
    }
}
