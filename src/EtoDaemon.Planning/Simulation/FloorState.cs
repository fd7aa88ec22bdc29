using System.Collections.ObjectModel;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Simulation;

/// <summary>A running task. Times are working minutes.</summary>
/// <param name="Expected">When the planner believes that it ends.</param>
internal sealed record Job(PlanTask Row, long Start, long Expected, long End);

/// <summary>What is really so on the simulated floor, whatever the plan believes.</summary>
internal sealed class FloorState
{
    private readonly Dictionary<string, OrderSpec> _orders = [];
    private readonly Dictionary<TaskKey, TaskSpec> _tasks = [];

    /// <summary>The shop's equipment, where known.</summary>
    public IReadOnlyDictionary<string, int>? Equipment { get; set; }

    public Dictionary<TaskKey, Job> Running { get; } = [];

    public HashSet<TaskKey> Done { get; } = [];

    /// <summary>Tasks that were paused: when last, and the share of their work that was left.</summary>
    public Dictionary<TaskKey, (long At, double ShareLeft)> Paused { get; } = [];

    public Dictionary<string, long> AbsentUntil { get; } = [];

    public void Learn(OrderSpec order)
    {
        _orders[order.Id] = order;
        foreach (var task in order.Tasks)
        {
            _tasks[new TaskKey(order.Id, task.Id)] = task;
        }
    }

    public TaskSpec? SpecOf(TaskKey key) => _tasks.GetValueOrDefault(key);

    /// <summary>Puts rework between a task and those that follow it, and returns those.</summary>
    public List<string> InsertAfter(TaskKey key, TaskSpec rework)
    {
        var order = _orders[key.Order];
        var later = order.Tasks.Where(task => task.After.Contains(key.Task)).Select(task => task.Id).ToList();
        Learn(
            order with
            {
                Tasks =
                [
                    .. order.Tasks.Select(task => later.Contains(task.Id) ? task with { After = [.. task.After, rework.Id] } : task),
                    rework,
                ],
            });
        return later;
    }

    /// <summary>Whether its predecessors are done, and no running task holds its crew, floor space or equipment.</summary>
    /// <param name="planOfOrder">For a task known only from the plan, whatever the plan ends before it counts as a predecessor.</param>
    public bool IsFree(PlanTask row, IEnumerable<PlanTask> planOfOrder)
    {
        var after = SpecOf(row.Key())?.After
            ?? planOfOrder.Where(other => other.End <= row.Start && other.Start < row.Start).Select(other => other.Task);
        if (
            !after.All(id => Done.Contains(new TaskKey(row.Order, id)))
            || Running.Values.Any(job => job.Row.Workers.Any(row.Workers.Contains)))
        {
            return false;
        }

        return !_orders.TryGetValue(row.Order, out var order)
            || (
                !(Running.Keys.Count(key => key.Order == row.Order) >= order.MaxParallel)
                && EquipmentOf(row).All(need => HasFree(order, need.Key, need.Value)));
    }

    private bool HasFree(OrderSpec order, string name, int units)
    {
        string? OwnerFor(string id) => _orders.GetValueOrDefault(id)?.Equipment.ContainsKey(name) == true ? id : null;

        var held = Running.Values
            .Where(job => OwnerFor(job.Row.Order) == OwnerFor(order.Id))
            .Sum(job => EquipmentOf(job.Row).GetValueOrDefault(name));
        return held == 0 || !(held + units > (order.Equipment.TryGetValue(name, out var own) ? own : Equipment?.GetValueOrDefault(name)));
    }

    private IReadOnlyDictionary<string, int> EquipmentOf(PlanTask row) => SpecOf(row.Key()) is { } spec
        ? spec.Modes.ElementAtOrDefault(row.Mode - 1 ?? -1)?.Equipment ?? spec.Equipment
        : ReadOnlyDictionary<string, int>.Empty;
}
