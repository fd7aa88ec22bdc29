using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>
/// The plan as a partial order: each unit of a resource passes from task to task, and those hand-overs bind like
/// precedence. A backward pass over it gives how far each task can slip: in the shop's working minutes, or, for a task with
/// its own time, in the clock minutes by which its end may move.
/// </summary>
internal sealed class Slack
{
    private readonly PlanNetwork _network;
    private readonly Node[] _nodes;

    public Slack(PlanNetwork network)
    {
        var tasks = network.Tasks;
        _network = network;
        _nodes = new Node[tasks.Count];
        var planEnd = tasks.Select(task => task.Row.End).DefaultIfEmpty().Max();
        foreach (var order in tasks.GroupBy(task => task.Order.Id))
        {
            var limit = Instant.Min(planEnd, Instant.Max(order.First().Order.Due ?? planEnd, order.Max(task => task.Row.End)));
            var inWorkingTime = network.Down(limit);
            foreach (var task in order)
            {
                _nodes[task.Number] = new Node { Slip = Math.Max(0, task.HasOwnTime ? RoomUntil(task, limit) : inWorkingTime - task.End) };
            }
        }

        foreach (var task in tasks)
        {
            task.Predecessors.ForEach(earlier => Follow(earlier, task));
            foreach (var link in task.Links)
            {
                if (link.Open is { } other)
                {
                    Add(new Edge(other, link.Link), task);
                }
            }
        }

        foreach (var resource in network.Occupancies)
        {
            HandOver(resource);
        }

        PassBackward();
        SettleLoops();
    }

    /// <summary>
    /// In the shop's working time, for every task. With other hours than the shop, its start may have less room than its end.
    /// </summary>
    public long MinutesOf(NetworkTask task)
    {
        var slip = _nodes[task.Number].Slip;
        if (!task.HasOwnTime || slip == 0)
        {
            return slip;
        }

        var end = _network.Down(Latest(task, slip, toStart: false)) - task.End;
        return Math.Max(
            0, task.IsElapsed || !task.IsPlanned ? end : Math.Min(end, _network.Down(Latest(task, slip, toStart: true)) - task.Start));
    }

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
        var earlier = edge.Earlier;
        var link = edge.Link;
        var calendar = _network.Calendar;
        if (link is null && !earlier.HasOwnTime && !later.HasOwnTime)
        {
            return later.Start + slip - earlier.End;
        }

        var latest = Latest(later, slip, link?.IsToStart ?? true);
        if (edge.Worker is { } worker)
        {
            // Those in a later crew are needed only from their own next shift on.
            latest = Instant.Max(edge.Needed, _network.Work.Worker(worker).NextShift(latest));
        }

        var limit = link is null or { IsOnClock: true }
            ? latest - Duration.FromMinutes(link?.LagMinutes ?? 0)
            : calendar.StartAt(_network.Down(latest) - link.LagMinutes);
        if (link is not { IsFromStart: true })
        {
            return RoomUntil(earlier, limit);
        }

        if (earlier.Time is { } time)
        {
            return RoomUntil(earlier, time.EndIfStartedBy(limit, earlier.Row.End + Duration.FromMinutes(_nodes[earlier.Number].Slip)));
        }

        // Between two shifts, the last chance to start is the last minute of the earlier one.
        var minute = _network.Down(limit);
        return earlier.IsElapsed
            ? (long)(limit - earlier.Row.Start).TotalMinutes
            : minute - (calendar.StartAt(minute) > limit ? 1 : 0) - earlier.Start;
    }

    /// <summary>The task's start or end, if it slips that far.</summary>
    private Instant Latest(NetworkTask task, long slip, bool toStart)
    {
        var point = toStart ? task.Row.Start : task.Row.End;
        if (slip == 0 || task.IsElapsed)
        {
            return point + Duration.FromMinutes(slip);
        }

        if (task.Time is not { } time)
        {
            return toStart ? _network.Calendar.StartAt(task.Start + slip) : _network.Calendar.EndAt(task.End + slip);
        }

        var node = _nodes[task.Number];
        if (node.Slipped?.By != slip)
        {
            node.Slipped = new Slipped(slip, time.SlippedUpTo(task.Row.End + Duration.FromMinutes(slip)));
        }

        return toStart ? node.Slipped!.Times.From : node.Slipped!.Times.Until;
    }

    private long RoomUntil(NetworkTask task, Instant latestEnd) =>
        task.HasOwnTime ? (long)(latestEnd - task.Row.End).TotalMinutes : _network.Down(latestEnd) - task.End;

    private void HandOver(Occupancy resource)
    {
        // Units go out in the order in which they came free, which leaves each holder the most room.
        var free = new PriorityQueue<(Holding? From, int Units), long>();
        free.Enqueue((null, resource.Capacity), long.MinValue);
        foreach (var hold in resource.HoldsByStart)
        {
            var taken = 0;
            var lastFree = hold.End;
            var keeper = (Holding?)hold;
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
                    // Where a task spans an absence, or the floor overloads a resource, the units stay with whichever holder keeps them
                    // longer.
                    lastFree = since;
                    keeper = lot.From;
                }
                else if (lot.From is { Task: { } earlier } before && (before.Turn is null || earlier.Time?.StaysOn(before.Crew) != false))
                {
                    Pass(resource, before, hold);
                }
            }

            free.Enqueue((keeper, taken), lastFree);
        }
    }

    /// <summary>The earlier hold would last longer if its task slipped.</summary>
    private void Pass(Occupancy resource, Holding before, Holding after)
    {
        var earlier = before.Task!;
        if (after.Task is not { } later || (!later.IsPlanned && after.Crew > 0))
        {
            if (RoomUntil(earlier, after.From) is >= 0 and var room)
            {
                Limit(earlier, room);
            }
        }
        else if (after.Crew == 0 && before.Turn is null)
        {
            Follow(earlier, later);
        }
        else if (later.IsPlanned && later != earlier && before.End <= after.Start)
        {
            Add(new Edge(earlier, null) { Worker = resource.Name, Needed = after.From }, later);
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
        var node = _nodes[task.Number];
        var before = _nodes[task.Number].Slip;
        node.Slip = Math.Clamp(slip, 0, before);
        return node.Slip < before;
    }

    /// <param name="Link">Null for finish to start without a lag.</param>
    private sealed record Edge(NetworkTask Earlier, Link? Link)
    {
        /// <summary>Set where one of the two has several crews: who passes from one to the other, and is needed from that time.</summary>
        public string? Worker { get; init; }

        public Instant Needed { get; init; }
    }

    private sealed record Slipped(long By, Calendars.Period Times);

    private sealed class Node
    {
        public List<Edge> Earlier { get; } = [];

        public int Successors { get; set; }

        public long Slip { get; set; }

        public Slipped? Slipped { get; set; }
    }
}
