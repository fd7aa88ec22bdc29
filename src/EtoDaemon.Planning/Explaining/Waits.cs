using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Why each planned task starts no sooner: what stands in its way in the last minute before its start.</summary>
internal sealed class Waits
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    private readonly PlanNetwork _network;
    private readonly Slack _slack;
    private readonly Instant _asOf;
    private readonly Block?[] _blocks;

    public Waits(PlanNetwork network, Slack slack, Instant asOf)
    {
        (_network, _slack, _asOf, _blocks) = (network, slack, asOf, new Block?[network.Tasks.Count]);
        foreach (var resource in network.Resources)
        {
            FindBlocked(resource);
        }
    }

    public Wait? Of(NetworkTask task)
    {
        if (!task.IsPlanned || task.Row.Start - _asOf < Minute)
        {
            return null;
        }

        if (task.Facts.Pin is { } pin && _network.IsAtItsPin(task))
        {
            return new Wait(WaitKind.Pin, $"Pinned to {_network.Time(pin.Start)}.");
        }

        if (ForPredecessor(task) is { } predecessor)
        {
            return predecessor;
        }

        if (task.Facts.NotBefore is { } parts && Binds(parts, task))
        {
            return new Wait(WaitKind.Parts, $"Waits for parts until {_network.Time(parts)}{Words.Because(task.Facts.DelayReason)}.");
        }

        if (task.Order.Hold is { Until: { } resumes } held && Binds(resumes, task))
        {
            return new Wait(WaitKind.Hold, $"Waits for the order's hold to end on {_network.Time(resumes)}{Words.Because(held.Reason)}.");
        }

        if (task.Order.Release is { } release && Binds(release, task))
        {
            return new Wait(WaitKind.Release, $"Waits for the order's release on {_network.Time(release)}.");
        }

        if (task.Start <= _network.Now && !task.IsElapsed)
        {
            return new Wait(WaitKind.Shift, $"Starts with the next shift, on {_network.Time(task.Row.Start)}.");
        }

        if (_blocks[task.Number] is { } block)
        {
            var wait = ForResource(block.Resource, block.Hold);
            return WhyNotBefore(task, block.Hold) is { } why ? wait with { Message = wait.Message + why } : wait;
        }

        return _slack.LastBefore(task) is { } before
            ? After(
                before,
                WaitKind.Frozen,
                $"Follows {before.Row.Key()} and could start sooner, but keeps the start that its crew was told.")
            : new Wait(WaitKind.Frozen, "Could start sooner, but keeps the start that its crew was told.");
    }

    private bool Binds(Instant earliest, NetworkTask task) =>
        earliest > _asOf && (task.IsElapsed ? task.Row.Start - earliest < Minute : _network.Up(earliest) >= task.Start);

    private bool Binds(NetworkLink link, NetworkTask task) => link.Link.IsToStart
        ? Binds(link.Earliest, task)
        : link.Earliest > (task.IsElapsed ? task.Row.End - Minute : _network.Calendar.EndAt(task.End - 1));

    /// <summary>Of several that would each hold the task back until the same shift, the one that lasts longest.</summary>
    private Wait? ForPredecessor(NetworkTask task)
    {
        var last = task.Predecessors.MaxBy(earlier => earlier.Row.End);
        last = last is not null && (task.IsElapsed ? Binds(last.Row.End, task) : last.End >= task.Start) ? last : null;
        var link = task.Links.Length == 0 ? null : task.Links.Where(link => Binds(link, task)).MaxBy(link => link.Earliest);
        if (link is null || link.Earliest <= last?.Row.End)
        {
            return last is null ? null : After(last, WaitKind.Predecessor, ToFinish(last.Row.Task, last));
        }

        var (name, until) = (LinkWords.NameOf(link.Link), _network.Time(link.Earliest));
        var message = link.Link switch
        {
            { IsPlain: true } => ToFinish(name, link.Open),
            { IsToStart: true, LagMinutes: 0 } => $"Waits for {name} to start.",
            { IsToStart: true } => $"Waits for {name} until {until}, {LinkWords.Distance(link.Link)}.",
            { LagMinutes: 0 } => $"Must not end before {LinkWords.Distance(link.Link, name)}.",
            _ => $"Must not end before {until}, {LinkWords.Distance(link.Link, name)}.",
        };
        return new Wait(WaitKind.Predecessor, message, link.Link.Order ?? task.Order.Id, link.Link.Task)
        {
            Until = link.Link.LagMinutes == 0 ? null : link.Earliest,
        };
    }

    private string ToFinish(string name, NetworkTask? earlier) => earlier is { IsElapsed: true }
        ? $"Waits for {name}, which runs on the clock until {_network.Time(earlier.Row.End)}."
        : $"Waits for {name}, which must be finished first.";

    /// <summary>An absence, an outage or a pinned task cannot give way, so it holds back a task that is ready well before it.</summary>
    private string? WhyNotBefore(NetworkTask task, Hold hold) => hold.Task switch
    {
        null => IsReadyBefore(task, hold) ? " The task does not fit in before that." : null,
        { IsPlanned: true } holder when _network.IsAtItsPin(holder) => $" {holder.Row.Key()} is pinned to {_network.Time(holder.Row.Start)}"
            + (IsReadyBefore(task, hold) ? ", and this task does not fit in before that." : "."),
        _ => null,
    };

    private bool IsReadyBefore(NetworkTask task, Hold hold)
    {
        Instant?[] limits =
            [_asOf, task.Order.EarliestStart, task.Facts.NotBefore, task.Facts.Pin?.Start, .. task.Predecessors.Select(one => one.Row.End)];
        var ready = limits.Concat(task.Links.Where(link => link.Link.IsToStart).Select(link => (Instant?)link.Earliest)).Max()!.Value;
        var from = hold.Task?.Row.Start ?? hold.Downtime!.From;
        return task.IsElapsed ? ready < from : _network.Up(ready) < _network.Down(from);
    }

    private Wait ForResource(Resource resource, Hold hold)
    {
        var name = resource.Name;
        if (hold.Task is not { } holder)
        {
            var state = resource.Kind == WaitKind.Crew ? $"{_network.NameOf(name)}, who is absent"
                : hold.Units < resource.Capacity ? $"{name}: {hold.Units} of {resource.Capacity} down"
                : $"{name}, which is down";
            var from = hold.Downtime!.From > _asOf ? $" from {_network.Time(hold.Downtime.From)}" : "";
            return new Wait(resource.Kind, $"Waits for {state}{from} until {_network.Time(hold.Downtime.Until)}.", Resource: name);
        }

        var until = holder.IsElapsed ? _network.Time(holder.Row.End) : "then";
        return resource.Kind switch
        {
            WaitKind.Crew => After(holder, resource.Kind, $"Waits for {_network.NameOf(name)} to finish {holder.Row.Key()}.", name),
            WaitKind.Equipment => After(holder, resource.Kind, $"Waits for {name}, which {holder.Row.Key()} holds until {until}.", name),
            _ => After(holder, resource.Kind,
                $"Waits for floor space: {name} has room for {Words.Count(resource.Capacity, "task")} at once, "
                + $"and {holder.Row.Task} ends {(holder.IsElapsed ? $"on {until}" : until)}."
            ),
        };
    }

    private static Wait After(NetworkTask task, WaitKind kind, string message, string? resource = null) =>
        new(kind, message, task.Row.Order, task.Row.Task, resource);

    private void FindBlocked(Resource resource)
    {
        var (starts, ends) = (resource.HoldsByStart, resource.Holds.OrderBy(hold => hold.End).ToArray());
        var (begun, ended, load) = (0, 0, 0L);

        // For each minute at which holds end: the first of them, and the load just before.
        var releases = new List<Release>();
        foreach (var hold in starts)
        {
            for (; ended < ends.Length && ends[ended].End <= hold.Start; load -= ends[ended++].Units)
            {
                for (; begun < starts.Length && starts[begun].Start < ends[ended].End; begun++)
                {
                    load += starts[begun].Units;
                }

                if (releases.Count == 0 || releases[^1].Hold.End < ends[ended].End)
                {
                    releases.Add(new Release(ends[ended], load));
                }
            }

            if (hold.Task is { } task && LastBlock(resource, hold, releases) is { } last
                && (_blocks[task.Number] is not { } other || Weight(resource, last) > Weight(other.Resource, other.Hold)))
            {
                _blocks[task.Number] = new Block(resource, last);
            }
        }
    }

    /// <summary>A task that starts with a shift is also held back by whatever ends in the night before.</summary>
    private Hold? LastBlock(Resource resource, Hold hold, List<Release> releases)
    {
        var since = resource.IsOnClock && !hold.Task!.IsElapsed
            ? _network.Up(resource, _network.Calendar.EndAt(hold.Task.Start))
            : hold.Start;
        for (var k = releases.Count - 1; k >= 0 && releases[k].Hold.End >= since; k--)
        {
            if (releases[k].Load + hold.Units > resource.Capacity)
            {
                return releases[k].Hold;
            }
        }

        return null;
    }

    /// <summary>
    /// Of several reasons the telling one: another worker might step in, but nothing stands in for the crane or the floor.
    /// </summary>
    private static int Weight(Resource resource, Hold hold) =>
        (resource.Kind switch { WaitKind.Equipment => 4, WaitKind.FloorSpace => 2, _ => 0 }) + (hold.Task is null ? 1 : 0);

    private sealed record Release(Hold Hold, long Load);

    private sealed record Block(Resource Resource, Hold Hold);
}
