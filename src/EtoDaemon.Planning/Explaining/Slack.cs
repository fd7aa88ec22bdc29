using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>
/// The plan as a partial order: each unit of a resource passes from task to task, and those hand-overs bind like
/// precedence. A backward pass over it gives how far each task can slip, in the minutes in which it advances.
/// </summary>
internal sealed class Slack
{
    private readonly PlanNetwork _network;
    private readonly Node[] _nodes;

    public Slack(PlanNetwork network)
    {
        var tasks = network.Tasks;
        (_network, _nodes) = (network, new Node[tasks.Count]);
        var planEnd = tasks.Select(task => task.Row.End).DefaultIfEmpty().Max();
        foreach (var order in tasks.GroupBy(task => task.Order.Id))
        {
            var limit = Instant.Min(planEnd, Instant.Max(order.First().Order.Due ?? planEnd, order.Max(task => task.Row.End)));
            var inWorkingTime = network.Down(limit);
            foreach (var task in order)
            {
                _nodes[task.Number] = new Node { Slip = Math.Max(0, task.IsElapsed ? RoomUntil(task, limit) : inWorkingTime - task.End) };
            }
        }

        foreach (var task in tasks.Where(task => task.IsPlanned))
        {
            task.Predecessors.ForEach(earlier => Follow(earlier, task));
            foreach (var link in task.Links)
            {
                if (link.Open is { } other && (other.IsPlanned || !link.Link.IsFromStart))
                {
                    Add(new Edge(other, link.Link), task);
                }
            }
        }

        foreach (var resource in network.Resources)
        {
            HandOver(resource);
        }

        PassBackward();
        SettleLoops();
    }

    /// <summary>In working time, for a task that runs on the clock too.</summary>
    public long MinutesOf(NetworkTask task) => task.IsElapsed
        ? Math.Max(0, _network.Down(task.Row.End + Duration.FromMinutes(_nodes[task.Number].Slip)) - task.End)
        : _nodes[task.Number].Slip;

    /// <summary>The last to end of the tasks that this one follows, by precedence or on a resource.</summary>
    public NetworkTask? LastBefore(NetworkTask task) => _nodes[task.Number].Earlier
        .Select(edge => edge.Earlier).Where(earlier => earlier.End <= task.Start).MaxBy(earlier => earlier.End);

    private void PassBackward()
    {
        var ready = new Stack<NetworkTask>(_network.Tasks.Where(task => _nodes[task.Number].Successors == 0));
        while (ready.TryPop(out var task))
        {
            var slip = SlipOf(task);
            foreach (var edge in _nodes[task.Number].Earlier)
            {
                Limit(edge.Earlier, RoomBefore(edge, task, slip));
                if (--_nodes[edge.Earlier.Number].Successors == 0)
                {
                    ready.Push(edge.Earlier);
                }
            }
        }
    }

    /// <summary>
    /// A task may start before one that it is linked to, and then hand its crew to that one. Such loops stop the backward pass. What it
    /// has not reached is settled as by Dijkstra, the tightest first.
    /// </summary>
    private void SettleLoops()
    {
        var queue = new PriorityQueue<NetworkTask, long>(
            _network.Tasks.Where(task => _nodes[task.Number].Successors > 0).Select(task => (task, _nodes[task.Number].Slip)));
        while (queue.TryDequeue(out var task, out var slip))
        {
            foreach (var edge in slip == _nodes[task.Number].Slip ? _nodes[task.Number].Earlier : [])
            {
                if (Limit(edge.Earlier, RoomBefore(edge, task, SlipOf(task))))
                {
                    queue.Enqueue(edge.Earlier, _nodes[edge.Earlier.Number].Slip);
                }
            }
        }
    }

    private long SlipOf(NetworkTask task) => _network.IsAtItsPin(task) ? 0 : _nodes[task.Number].Slip;

    /// <summary>How far the earlier task can slip, if the later one slips no further than <paramref name="slip"/>.</summary>
    private long RoomBefore(Edge edge, NetworkTask later, long slip)
    {
        var (earlier, link, calendar) = (edge.Earlier, edge.Link, _network.Calendar);
        if (link is null && !earlier.IsElapsed && !later.IsElapsed)
        {
            return later.Start + slip - earlier.End;
        }

        var toStart = link?.IsToStart ?? true;
        var point = toStart ? later.Row.Start : later.Row.End;
        var latest = later.IsElapsed ? point + Duration.FromMinutes(slip)
            : slip == 0 ? point
            : toStart ? calendar.StartAt(later.Start + slip)
            : calendar.EndAt(later.End + slip);
        var limit = link is null or { IsOnClock: true }
            ? latest - Duration.FromMinutes(link?.LagMinutes ?? 0)
            : calendar.StartAt(_network.Down(latest) - link.LagMinutes);
        if (link is not { IsFromStart: true })
        {
            return RoomUntil(earlier, limit);
        }

        // Between two shifts, the last chance to start is the last minute of the earlier one.
        var minute = _network.Down(limit);
        return earlier.IsElapsed
            ? (long)(limit - earlier.Row.Start).TotalMinutes
            : minute - (calendar.StartAt(minute) > limit ? 1 : 0) - earlier.Start;
    }

    private long RoomUntil(NetworkTask task, Instant latestEnd) =>
        task.IsElapsed ? (long)(latestEnd - task.Row.End).TotalMinutes : _network.Down(latestEnd) - task.End;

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
                    Follow(earlier, later);
                }
                else if (lot.From is { } beforeGap && RoomUntil(beforeGap, hold.Downtime!.From) is >= 0 and var room)
                {
                    Limit(beforeGap, room);
                }
            }

            free.Enqueue((keeper, taken), lastFree);
        }
    }

    private void Follow(NetworkTask earlier, NetworkTask later)
    {
        if (later.IsPlanned && earlier.End <= later.Start)
        {
            Add(new Edge(earlier, null), later);
        }
    }

    private void Add(Edge edge, NetworkTask later)
    {
        _nodes[later.Number].Earlier.Add(edge);
        _nodes[edge.Earlier.Number].Successors++;
    }

    /// <summary>Whether that made it tighter.</summary>
    private bool Limit(NetworkTask task, long slip)
    {
        var (node, before) = (_nodes[task.Number], _nodes[task.Number].Slip);
        node.Slip = Math.Clamp(slip, 0, before);
        return node.Slip < before;
    }

    /// <param name="Link">Null for finish to start without a lag.</param>
    private sealed record Edge(NetworkTask Earlier, Link? Link);

    private sealed class Node
    {
        public List<Edge> Earlier { get; } = [];

        public int Successors { get; set; }

        public long Slip { get; set; }
    }
}
