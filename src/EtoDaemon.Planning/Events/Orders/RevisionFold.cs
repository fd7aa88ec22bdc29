using System.Collections.Immutable;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What revising an order and removing its tasks do to the facts. What the floor has reported of a task stays with it.</summary>
internal static class RevisionFold
{
    private const int RemovedTasksKept = 10_000;

    public static FoldStep Revise(ShopState state, OrderRevised revised, LedgerEntry entry)
    {
        var spec = revised.Order;
        if (state.Order(spec.Id) is not { } old)
        {
            return state.Closed.GetValueOrDefault(spec.Id) is { } past && past.Placed != Fingerprint.Of(spec)
                ? Rejected(state, $"data.order: \"{spec.Id}\" was finished long ago. Place the new work as a new order.")
                : Precedence.FaultOf(spec) is { } fault ? Rejected(state, fault) : OrderFold.Place(state, spec, entry);
        }

        var listed = spec.Tasks.Select(task => task.Id).ToHashSet();
        var unlisted = old.Tasks.Where(task => !listed.Contains(task.Id)).ToLookup(Stays);
        var bypass = new Bypass(old.Id, unlisted[false].ToDictionary(task => task.Id, task => task.Spec));
        var rework = unlisted[true].Where(task => task.AddedBefore is not null).Select(task => task.Id).ToHashSet();
        var ids = listed.Concat(unlisted[true].Select(task => task.Id)).ToHashSet();
        TaskFacts Revised(TaskSpec task)
        {
            var known = state.Task(old, task.Id);
            if (known is not null && rework.Count > 0)
            {
                var toRework = bypass.Around(known.Spec, old.Id).AllLinks
                    .Where(link => (link.Order ?? old.Id) == old.Id && rework.Contains(link.Task) && !task.AllLinks.Any(given =>
                        given.Order is null && given.Task == link.Task));
                task = task with { Links = [.. task.Links, .. toRework] };
            }

            task = task.Within(old.Id, ids.Contains);
            return known is null ? new TaskFacts { Spec = task } : known with { Spec = task, AddedBefore = null };
        }

        var order = old with
        {
            Placed = revised.AppliedTo(old.Placed),
            Release = revised.Gives(OrderFields.Release) ? spec.Release?.In(state.Zone) : old.Release,
            Due = revised.Gives(OrderFields.Due) ? spec.Due?.In(state.Zone) : old.Due,
            Weight = revised.Gives(OrderFields.Weight) ? spec.Weight : old.Weight,
            MaxParallel = revised.Gives(OrderFields.MaxParallel) ? spec.MaxParallel : old.MaxParallel,
            Tasks = [.. spec.Tasks.Select(Revised), .. unlisted[true].Select(task => Around(bypass, task, old.Id, ids.Contains))],
            Removed = Remembering(old.Removed.RemoveAll(ids.Contains), unlisted[false]),
        };
        if (Precedence.FaultOf(spec with { Tasks = [.. order.Tasks.Select(task => task.Spec)] }) is { } unsound)
        {
            return Rejected(state, rework.Count > 0 && Precedence.FaultOf(spec) is null
                ? $"{unsound} Rework that is not listed keeps its links: list or remove "
                    + $"{Precedence.List(rework.Order(StringComparer.Ordinal))}."
                : unsound);
        }

        var more = order.Tasks.Count - old.Tasks.Count;
        if (more > 0 && OrderFold.OverLimit(state, more, entry) is { } excess)
        {
            return Rejected(state, $"data.tasks: order \"{spec.Id}\" {excess}");
        }

        var step = Replace(state, old, order, unlisted[false].Any() ? bypass : null, "data.tasks", entry.At);
        return step.Status == EventStatus.Applied && LinkCycles.AcrossOrders(step.State, order.Id, order.Tasks) is { } cycle
            ? Rejected(state, $"data.tasks.after: {cycle}")
            : step with { Reason = step.Reason ?? Note(unlisted) };
    }

    public static FoldStep Remove(ShopState state, OrderFacts old, TaskFacts task, Instant at)
    {
        var bypass = new Bypass(old.Id, new Dictionary<string, TaskSpec> { [task.Id] = task.Spec });
        var others = old.Tasks.Where(other => other.Id != task.Id);
        var order = old with
        {
            Tasks = [.. others.Select(other => Around(bypass, other, old.Id, id => state.Task(old, id) is not null))],
            Removed = Remembering(old.Removed.Remove(task.Id), [task]),
        };
        var step = Replace(state, old, order, bypass, "data.task", at);
        return step with { Reason = step.Reason ?? (task.Started is null ? null : $"{old.Id}/{task.Id} was running. Its crew is free.") };
    }

    private static bool Stays(TaskFacts unlisted) => unlisted.Started is not null || unlisted.Completed is not null
        || unlisted.AddedBefore is not null;

    private static TaskFacts Around(Bypass bypass, TaskFacts task, string order, Func<string, bool> hasTask) =>
        bypass.Around(task.Spec, order) is var spec && ReferenceEquals(spec, task.Spec)
            ? task
            : task with { Spec = spec.Within(order, hasTask) };

    private static ImmutableList<string> Remembering(ImmutableList<string> earlier, IEnumerable<TaskFacts> removed) =>
        [.. earlier.Concat(removed.Select(task => task.Id)).TakeLast(RemovedTasksKept)];

    /// <param name="bypass">For the successors in other orders. Null where no task is removed.</param>
    private static FoldStep Replace(ShopState state, OrderFacts old, OrderFacts order, Bypass? bypass, string field, Instant at)
    {
        var next = state;
        foreach (var other in bypass is null ? [] : state.Links.WaitersOf(order.Id).Remove(order.Id).Select(id => state.Order(id)!))
        {
            foreach (var task in other.Tasks.Where(task => task.Spec.Links.Count > 0))
            {
                next = next.WithTask(other.Id, Around(bypass!, task, other.Id, id => state.Task(other, id) is not null), at);
            }
        }

        return bypass is { IsOverLimit: true }
            ? Rejected(
                state,
                $"{field}: passing on the predecessors of what order \"{order.Id}\" loses would take more than "
                + $"{Bypass.MostLinks:N0} links. Give such a task 0 hours instead.")
            : new(next.WithOrder(old, order, at));
    }

    /// <summary>What the sender may not expect.</summary>
    private static string? Note(ILookup<bool, TaskFacts> unlisted)
    {
        static string? Sentence(string words, IEnumerable<TaskFacts> tasks) =>
            tasks.Any() ? $"{words}: {Precedence.List(tasks.Select(task => task.Id))}." : null;

        var running = unlisted[true].Where(task => task is { Started: not null, Completed: null, AddedBefore: null });
        string?[] sentences =
        [
            Sentence("Not listed, but kept because running", running),
            Sentence("Removed although partly done", unlisted[false].Where(task => task.ShareLeft < 1)),
        ];
        return string.Join(' ', sentences.OfType<string>()) is [_, ..] note ? note : null;
    }

    private static FoldStep Rejected(ShopState state, string reason) => new(state, EventStatus.Rejected, reason);
}
