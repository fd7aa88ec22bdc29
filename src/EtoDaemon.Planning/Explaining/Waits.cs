using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Why each planned task starts no sooner: what stands in its way in the last minute before its start.</summary>
internal sealed class Waits
{
    private readonly PlanNetwork _network;
    private readonly Slack _slack;
    private readonly Instant _asOf;
    private readonly Dictionary<NetworkTask, (Resource Resource, Hold Hold)> _blocked = [];

    public Waits(PlanNetwork network, Slack slack, Instant asOf)
    {
        (_network, _slack, _asOf) = (network, slack, asOf);
        foreach (var resource in network.Resources)
        {
            FindBlocked(resource);
        }
    }

    public Wait? Of(NetworkTask task)
    {
        if (!task.IsPlanned || task.Row.Start - _asOf < Duration.FromMinutes(1))
        {
            return null;
        }

        if (task.Facts.Pin is { } pin && _network.IsAtItsPin(task))
        {
            return new Wait(WaitKind.Pin, $"Pinned to {_network.Time(pin.Start)}.");
        }

        if (task.Predecessors.MaxBy(earlier => earlier.End) is { } last && last.End >= task.Start)
        {
            return After(last, WaitKind.Predecessor, $"Waits for {last.Row.Task}, which must be finished first.");
        }

        if (task.Facts.NotBefore is { } parts && Binds(parts, task))
        {
            var why = string.IsNullOrWhiteSpace(task.Facts.DelayReason) ? "" : $" ({task.Facts.DelayReason})";
            return new Wait(WaitKind.Parts, $"Waits for parts until {_network.Time(parts)}{why}.");
        }

        if (task.Order.Release is { } release && Binds(release, task))
        {
            return new Wait(WaitKind.Release, $"Waits for the order's release on {_network.Time(release)}.");
        }

        if (task.Start <= _network.Now)
        {
            return new Wait(WaitKind.Shift, $"Starts with the next shift, on {_network.Time(task.Row.Start)}.");
        }

        if (_blocked.TryGetValue(task, out var block))
        {
            var wait = ForResource(block.Resource, block.Hold);
            return wait with { Message = wait.Message + WhyNotBefore(task, block.Hold) };
        }

        return _slack.LastBefore(task) is { } before
            ? After(
                before,
                WaitKind.Frozen,
                $"Follows {before.Row.Key()} and could start sooner, but keeps the start that its crew was told.")
            : new Wait(WaitKind.Frozen, "Could start sooner, but keeps the start that its crew was told.");
    }

    private bool Binds(Instant earliest, NetworkTask task) => earliest > _asOf && _network.Up(earliest) >= task.Start;

    /// <summary>An absence, an outage or a pinned task cannot give way, so it holds back a task that is ready well before it.</summary>
    private string WhyNotBefore(NetworkTask task, Hold hold)
    {
        Instant?[] limits =
            [_asOf, task.Order.Release, task.Facts.NotBefore, task.Facts.Pin?.Start, .. task.Predecessors.Select(one => one.Row.End)];
        var isReadyBefore = _network.Up(limits.Max()!.Value) < hold.Start;
        return hold.Task switch
        {
            null => isReadyBefore ? " The task does not fit in before that." : "",
            { IsPlanned: true } holder when _network.IsAtItsPin(holder) => $" {holder.Row.Key()} is pinned to {_network.Time(hold.From)}"
                + (isReadyBefore ? ", and this task does not fit in before that." : "."),
            _ => "",
        };
    }

    private Wait ForResource(Resource resource, Hold hold)
    {
        var name = resource.Name;
        if (hold.Task is not { } holder)
        {
            var state = resource.Kind == WaitKind.Crew ? $"{_network.NameOf(name)}, who is absent"
                : hold.Units < resource.Capacity ? $"{name}: {hold.Units} of {resource.Capacity} down"
                : $"{name}, which is down";
            var from = hold.From > _asOf ? $" from {_network.Time(hold.From)}" : "";
            return new Wait(resource.Kind, $"Waits for {state}{from} until {_network.Time(hold.Until)}.", Resource: name);
        }

        return resource.Kind switch
        {
            WaitKind.Crew => After(holder, resource.Kind, $"Waits for {_network.NameOf(name)} to finish {holder.Row.Key()}.", name),
            WaitKind.Equipment => After(holder, resource.Kind, $"Waits for {name}, which {holder.Row.Key()} holds until then.", name),
            _ => After(holder, resource.Kind,
                $"Waits for floor space: {name} has room for {Words.Count(resource.Capacity, "task")} at once, "
                + $"and {holder.Row.Task} ends then."
            ),
        };
    }

    private static Wait After(NetworkTask task, WaitKind kind, string message, string? resource = null) =>
        new(kind, message, task.Row.Order, task.Row.Task, resource);

    private void FindBlocked(Resource resource)
    {
        var ends = resource.Holds.OrderBy(hold => hold.End).ToList();
        var (ended, load) = (0, 0L);
        foreach (var starting in resource.Holds.GroupBy(hold => hold.Start).OrderBy(group => group.Key))
        {
            for (; ends[ended].End < starting.Key; ended++)
            {
                load -= ends[ended].Units;
            }

            foreach (var hold in starting)
            {
                if (hold.Task is { } task && load + hold.Units > resource.Capacity && ends[ended].End == starting.Key
                    && (!_blocked.TryGetValue(task, out var other) || Weight(resource, ends[ended]) > Weight(other.Resource, other.Hold)))
                {
                    _blocked[task] = (resource, ends[ended]);
                }
            }

            load += starting.Sum(hold => (long)hold.Units);
        }
    }

    /// <summary>
    /// Of several reasons the telling one: another worker might step in, but nothing stands in for the crane or the floor.
    /// </summary>
    private static int Weight(Resource resource, Hold hold) =>
        (resource.Kind switch { WaitKind.Equipment => 4, WaitKind.FloorSpace => 2, _ => 0 }) + (hold.Task is null ? 1 : 0);
}
