using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Work that the floor began or finished too soon. A warning lasts as long as the link would have held the task back.</summary>
internal sealed class LinkWarnings(Plan plan, Facts facts, PlanNetwork network)
{
    private readonly LinkResolver _resolver = new(facts);
    private Dictionary<TaskKey, PlanTask>? _rows;

    public IEnumerable<PlanWarning> OutOfSequence(OrderFacts order)
    {
        HashSet<string>? open = null;
        foreach (var task in order.Tasks.Where(task => task.Started is not null || task.Completed is not null))
        {
            open ??= [.. order.Tasks.Where(other => other.Completed is null).Select(other => other.Id)];
            var faults = task.Spec.Links.Select(link => FaultOf(order, task, link)).OfType<string>();
            if (task.Spec.After.Where(open.Contains).Distinct().ToList() is [_, ..] unfinished)
            {
                var names = Words.List(unfinished.Select(id => network.Names.OfTask(order, id)));
                faults = faults.Prepend($"{names}, which should come first, {(unfinished.Count == 1 ? "is" : "are")} not finished");
            }

            if (faults.Take(3).ToList() is [_, ..] told)
            {
                var state = task.Completed is null ? "is running" : "is done";
                yield return new PlanWarning(
                    WarningCodes.OutOfSequence, order.Id, task.Id,
                    $"{network.Names.InFull(order, task.Id)} {state}, although {string.Join(", and ", told)}.");
            }
        }
    }

    private string? FaultOf(OrderFacts order, TaskFacts task, Link link)
    {
        var target = _resolver.Resolve(order, link);
        if ((link.IsToStart ? task.Started?.At ?? task.Completed : task.Completed) is not { } mine || target.State == LinkState.Dropped)
        {
            return null;
        }

        var name = network.NameOf(new TaskKey(link.Order ?? order.Id, link.Task), order);
        if (target.State == LinkState.Unknown)
        {
            return $"{name}, which should come first, is not known yet";
        }

        var passed = target.Passed;

        // A task may end with one shift where the one that relieves it starts with the next.
        var isRelieved = link is { Type: LinkType.StartFinish, LagMinutes: 0, Elapsed: false };
        if (passed is null && link.LagMinutes >= 0 && !isRelieved)
        {
            return $"{name}, which should come first, {(link.IsFromStart ? "has not started" : "is not finished")}";
        }

        _rows ??= plan.Tasks.ToDictionary(row => row.Key());
        var row = _rows.GetValueOrDefault(new TaskKey(link.Order ?? order.Id, link.Task));
        if ((passed ?? (link.IsFromStart ? row?.Start : row?.End)) is not { } from)
        {
            return $"{name}, which should come first, cannot be planned";
        }

        var earliest = isRelieved ? network.History.EndOfLag(from, 0) : network.History.EndOf(link, from);
        return earliest - mine >= Duration.FromMinutes(1) && (passed is null || earliest > plan.AsOf)
            ? $"it should not {(link.IsToStart ? "start" : "end")} before {network.Time(earliest)}, {LinkWords.Distance(link, name)}"
            : null;
    }
}
