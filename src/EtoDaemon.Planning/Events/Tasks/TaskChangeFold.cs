using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>What replacing some of a task's fields does to the facts.</summary>
internal static class TaskChangeFold
{
    public static FoldStep Apply(ShopState state, OrderFacts order, TaskChanged change, LedgerEntry entry)
    {
        if (state.Task(order, change.Values.Id) is not { } task)
        {
            return FoldStep.ForMissingTask(state, order, change.Values.Id);
        }

        var spec = change.AppliedTo(task.Spec);
        if (FaultOf(spec, $"{order.Id}/{task.Id}") is { } fault)
        {
            return new(state, EventStatus.Rejected, fault);
        }

        if (spec.After.FirstOrDefault(id => state.Task(order, id) is null) is { } unknown)
        {
            return FoldStep.AwaitsTask(state, "after", order, unknown);
        }

        // The sender may not know of the floor's rework.
        var rework = task.Spec.After
            .Except(spec.AllLinks.Where(link => (link.Order ?? order.Id) == order.Id).Select(link => link.Task))
            .Where(id => state.Task(order, id)!.AddedBefore?.Contains(task.Id) == true)
            .ToList();
        spec = (spec with { After = [.. spec.After, .. rework] }).Within(order.Id, id => state.Task(order, id) is not null);
        var changed = task with
        {
            Spec = FactsComparison.Same(spec, task.Spec) ? task.Spec : spec,
            Detour = change.Gives(TaskFields.After) ? null : task.Detour,
        };
        var step = new FoldStep(
            state.WithTask(order.Id, changed, entry.At),
            Reason: rework.Count > 0 ? $"{order.Id}/{task.Id} still waits for its rework, {Precedence.List(rework)}." : null);
        return change.Gives(TaskFields.After) ? new LinkCycles(state, order.Id, "data.after", entry.At).Through(step, changed) : step;
    }

    /// <summary>What only shows once the new fields stand beside the old ones.</summary>
    private static string? FaultOf(TaskSpec task, string name) => task switch
    {
        { Modes.Count: 0, WorkHours: null } => $"data.modes, data.workHours: {name} would have neither. Give one of them.",
        { Modes.Count: > 0, Needs.Count: > 0 } => $"data.needs: {name} has modes, and each mode has its own crew. Send modes.",
        { Modes.Count: > 0, Equipment.Count: > 0 } => $"data.equipment: {name} has modes, and each mode has its own equipment. Send modes.",
        { WorkHours: not null } and ({ MinCrew: 0 } or { MaxCrew: 0 }) =>
            $"data.minCrew, data.maxCrew: {name} would have workHours and a crew of 0. Both must be 1 or more.",
        _ when task.MaxCrew < task.MinCrew =>
            $"data.minCrew, data.maxCrew: {name} would have maxCrew {task.MaxCrew}, which is less than minCrew {task.MinCrew}.",
        _ => null,
    };
}
