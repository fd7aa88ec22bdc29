using System.Globalization;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What placing an order, changing it, holding it and adding to it do to the facts.</summary>
internal static class OrderFold
{
    public static FoldStep Place(ShopState state, OrderSpec spec, LedgerEntry entry)
    {
        if (state.Has(spec.Id))
        {
            var whole = state.Order(spec.Id)?.Placed;
            var placed = whole is null ? state.Closed[spec.Id]!.Placed : Fingerprint.Of(whole);
            return placed == Fingerprint.Of(spec) ? new(state)
                : (whole is null ? placed : PrintWithoutElapsed(whole)) == PrintWithoutElapsed(spec)
                    ? new(state, Reason: OnlyElapsedDiffers(EventTypes.OrderRevised))
                    : PlaceOther(state, spec, entry);
        }

        if (OverLimit(state, spec.Tasks.Count, entry) is { } excess)
        {
            return new(state, EventStatus.Rejected, $"data.tasks: order \"{spec.Id}\" {excess}");
        }

        var tasks = IndexedTasks.AsPlaced(spec);
        var order = new OrderFacts
        {
            Placed = spec,
            PlacedAt = entry.At,
            Release = spec.Release?.In(state.Zone),
            Due = spec.Due?.In(state.Zone),
            Weight = spec.Weight,
            MaxParallel = spec.MaxParallel,
            Tasks = tasks.Tasks,
        };
        var next = state.Place(order, tasks, entry.At);
        if (state.Closed.ContainsKey(order.Id))
        {
            next = Detours.End(next, order.Id, [.. spec.Tasks.Select(task => task.Id)], entry.At);
        }

        return new LinkCycles(state, order.Id, "data.tasks.after", entry.At).AcrossOrders(new(next), order.Tasks);
    }

    public static FoldStep Change(ShopState state, OrderFacts order, OrderChanged change) => new(state.WithTerms(order, order with
    {
        Release = change.Release is { } release ? release.To?.In(state.Zone) : order.Release,
        Due = change.Due is { } due ? due.To?.In(state.Zone) : order.Due,
        Weight = change.Weight is { } weight ? weight.To ?? 1 : order.Weight,
        MaxParallel = change.MaxParallel is { } maxParallel ? maxParallel.To : order.MaxParallel,
    }));

    public static FoldStep Hold(ShopState state, OrderFacts order, OrderHeld held, Instant at)
    {
        var until = held.Until?.In(state.Zone);
        var note = until <= at ? $"data.until: {until} is not after the event's time, so order \"{order.Id}\" is not held." : null;
        var from = order.Hold is { } earlier && !(earlier.Until <= at) ? earlier.From : at;
        return new(state.WithTerms(order, order with { Hold = new OrderHold(from, until, held.Reason) }), Reason: note);
    }

    public static FoldStep Add(ShopState state, OrderFacts order, TaskAdded added, LedgerEntry entry)
    {
        var spec = added.Task.Within(order.Id, id => state.Task(order, id) is not null);
        if (state.Task(order, spec.Id) is { } existing)
        {
            var isSameElapsed = existing.Spec.Modes.Select(mode => mode.Elapsed).SequenceEqual(spec.Modes.Select(mode => mode.Elapsed));
            var known = WithoutElapsed(existing.Spec).Within(order.Id, id => state.Task(order, id) is not null);
            return IsRepeat(state, order, known, added with { Task = WithoutElapsed(spec) })
                ? new(state, Reason: isSameElapsed ? null : OnlyElapsedDiffers(EventTypes.TaskChanged))
                : new(
                    state,
                    EventStatus.Rejected,
                    $"data.task: order \"{order.Id}\" already has a task \"{spec.Id}\". Give the rework its own id.");
        }

        foreach (var (field, id) in spec.After.Select(id => ("after", id)).Concat(added.Before.Select(id => ("before", id))))
        {
            if (id != spec.Id && state.Task(order, id) is null)
            {
                return FoldStep.AwaitsTask(state, field, order, id);
            }
        }

        if (OverLimit(state, 1, entry) is { } excess)
        {
            return new(state, EventStatus.Rejected, $"data.task: \"{spec.Id}\" {excess}");
        }

        var before = added.Before.ToHashSet();
        IReadOnlyList<string> After(string id)
        {
            var after = id == spec.Id ? spec.After : state.Task(order, id)!.Spec.After;
            return before.Contains(id) ? [.. after, spec.Id] : after;
        }

        if ((before.Count > 0 || spec.After.Contains(spec.Id)) && Precedence.Cycle([spec.Id], After) is { } cycle)
        {
            return new(state, EventStatus.Rejected, $"data.after, data.before: order \"{order.Id}\" would have a cycle, {cycle}.");
        }

        var next = state.WithTask(order.Id, new TaskFacts { Spec = spec, AddedBefore = added.Before }, entry.At);
        foreach (var later in before.Select(id => state.Task(order, id)!))
        {
            next = next.WithTask(order.Id, later with { Spec = later.Spec with { After = After(later.Id) } }, entry.At);
        }

        next = Detours.End(next, order.Id, [spec.Id], entry.At);

        // Unless it is put before others, only a link that had no target so far can lead back to the new task.
        var task = next.Task(order, spec.Id)!;
        var cycles = new LinkCycles(state, order.Id, "data.after, data.before", entry.At);
        return before.Count > 0 || spec.Links.Any(link => link.Order is null && link.Task == spec.Id)
            ? cycles.Through(new(next), task)
            : cycles.AcrossOrders(new(next), [task]);
    }

    /// <summary>0.1.0 ignored that field and so took such an event for a repeat, which must not now be rejected.</summary>
    private static string OnlyElapsedDiffers(string remedy) =>
        $"No effect: it was sent before, and only a mode's \"elapsed\" differs. To change that, send {remedy}.";

    private static ulong PrintWithoutElapsed(OrderSpec order) =>
        Fingerprint.Of(order with { Tasks = [.. order.Tasks.Select(WithoutElapsed)] });

    private static TaskSpec WithoutElapsed(TaskSpec task) =>
        task with { Modes = [.. task.Modes.Select(mode => mode with { Elapsed = false })] };

    /// <summary>
    /// In 0.1.0, an order that was cancelled and placed in one instant vanished. Whoever then placed it once more must keep that order.
    /// </summary>
    private static FoldStep PlaceOther(ShopState state, OrderSpec spec, LedgerEntry entry) => entry.Event.IsGrandfathered
        ? Place(state.Cancel(spec.Id), spec, entry) with { Reason = $"It replaces the order \"{spec.Id}\" that was placed before." }
        : new(
            state,
            EventStatus.Rejected,
            $"data.order: \"{spec.Id}\" was already placed with other content. "
            + $"Send it as {EventTypes.OrderRevised}, or send {EventTypes.OrderCancelled} and then place it anew.");

    public static string? OverLimit(ShopState state, int more, LedgerEntry entry) =>
        (long)state.OpenTasks + more is var open && open > state.Facts.MaxOpenTasks && !entry.Event.IsGrandfathered
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"would bring the shop to {open:N0} open tasks, and the limit is {state.Facts.MaxOpenTasks:N0}. "
                + $"Complete or cancel other orders, and then send it again under a new id.")
            : null;

    private static bool IsRepeat(ShopState state, OrderFacts order, TaskSpec existing, TaskAdded added) =>
        FactsComparison.Same(existing with { After = added.Task.After }, added.Task)
        && !added.Task.After.Except(existing.After).Any()
        && added.Before.All(id => state.Task(order, id)?.Spec.After.Contains(existing.Id) == true);
}
