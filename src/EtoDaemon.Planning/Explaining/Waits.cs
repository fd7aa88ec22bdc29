using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Why each planned task starts no sooner: what stands in its way in the last minute before its start.</summary>
internal sealed class Waits
{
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

        if (task.Start <= _network.Now)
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

    private bool Binds(Instant earliest, NetworkTask task) => earliest > _asOf && _network.Up(earliest) >= task.Start;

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
        return _network.Up(limits.Max()!.Value) < hold.Start;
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
        var (starts, ends) = (resource.HoldsByStart, resource.Holds.OrderBy(hold => hold.End).ToArray());
        var (begun, ended, load) = (0, 0, 0L);
        foreach (var hold in starts)
        {
            // The load in the last minute before this start.
            for (; starts[begun].Start < hold.Start; begun++)
            {
                load += starts[begun].Units;
            }

            for (; ends[ended].End < hold.Start; ended++)
            {
                load -= ends[ended].Units;
            }

            if (hold.Task is { } task && load + hold.Units > resource.Capacity && ends[ended].End == hold.Start
                && (_blocks[task.Number] is not { } other || Weight(resource, ends[ended]) > Weight(other.Resource, other.Hold)))
            {
                _blocks[task.Number] = new Block(resource, ends[ended]);
            }
        }
    }

    /// <summary>
    /// Of several reasons the telling one: another worker might step in, but nothing stands in for the crane or the floor.
    /// </summary>
    private static int Weight(Resource resource, Hold hold) =>
        (resource.Kind switch { WaitKind.Equipment => 4, WaitKind.FloorSpace => 2, _ => 0 }) + (hold.Task is null ? 1 : 0);

    private sealed record Block(Resource Resource, Hold Hold);
}
