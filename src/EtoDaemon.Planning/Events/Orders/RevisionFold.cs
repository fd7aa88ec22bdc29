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
            return known is null ? new TaskFacts { Spec = task } : known with { Spec = task, AddedBefore = null, Detour = null };
        }

        var order = old with
        {
            Placed = revised.AppliedTo(old.Placed),
            Release = revised.Gives(OrderFields.Release) ? spec.Release?.In(state.Zone) : old.Release,
            Due = revised.Gives(OrderFields.Due) ? spec.Due?.In(state.Zone) : old.Due,
            Weight = revised.Gives(OrderFields.Weight) ? spec.Weight : old.Weight,
            MaxParallel = revised.Gives(OrderFields.MaxParallel) ? spec.MaxParallel : old.MaxParallel,
            Tasks = [.. spec.Tasks.Select(Revised), .. unlisted[true].Select(task => bypass.Around(task, old.Id, ids.Contains))],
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

        var next = Detours.Begin(state, bypass, state.Links.WaitersOf(old.Id).Remove(old.Id), entry.At);
        if (bypass.IsOverLimit)
        {
            return TooManyLinks(state, "data.tasks", old);
        }

        var gained = listed.Where(id => state.Task(old, id) is null).ToHashSet();
        next = Detours.End(next.WithOrder(old, order, entry.At), old.Id, gained, entry.At);
        return new LinkCycles(state, old.Id, "data.tasks.after", entry.At).AcrossOrders(new(next, Reason: Note(unlisted)), order.Tasks);
    }

    public static FoldStep Remove(ShopState state, OrderFacts order, TaskFacts task, Instant at)
    {
        var bypass = new Bypass(order.Id, new() { [task.Id] = task.Spec });
        var next = Detours.Begin(state, bypass, state.Links.WaitersOf(order.Id).Add(order.Id), at);
        return bypass.IsOverLimit
            ? TooManyLinks(state, "data.task", order)
            : new(
                next.WithoutTask(next.Order(order.Id)! with { Removed = Remembering(order.Removed, [task]) }, task.Id, at),
                Reason: task.Started is null ? null : $"{order.Id}/{task.Id} was running. Its crew is free.");
    }

    private static bool Stays(TaskFacts unlisted) => unlisted.Started is not null || unlisted.Completed is not null
        || unlisted.AddedBefore is not null;

    private static ImmutableList<string> Remembering(ImmutableList<string> earlier, IEnumerable<TaskFacts> removed)
    {
        var all = earlier.AddRange(removed.Select(task => task.Id));
        return all.RemoveRange(0, Math.Max(0, all.Count - RemovedTasksKept));
    }

    private static FoldStep TooManyLinks(ShopState state, string field, OrderFacts order) => Rejected(
        state,
        $"{field}: passing on the predecessors of what order \"{order.Id}\" loses would take more than "
        + $"{Bypass.MostLinks:N0} links. Give such a task 0 hours instead.");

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
