using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>
/// Rejects an event that has closed a cycle. A link that only counts again because its task came back gives way instead: 0.2.0 had
/// dropped it for good, and so applied such events.
/// </summary>
/// <param name="before">The shop without the event.</param>
/// <param name="field">Of the event, for the reason.</param>
internal sealed class LinkCycles(ShopState before, string order, string field, Instant at)
{
    /// <summary>For tasks that are known to close no cycle among the links that their order had resolved before.</summary>
    public FoldStep AcrossOrders(FoldStep step, IEnumerable<TaskFacts> tasks) =>
        step.State.Links.Around(order) is { } orders ? Among(orders, step, tasks) : step;

    public FoldStep Through(FoldStep step, TaskFacts task) => Among(step.State.Links.Around(order) ?? [order], step, [task]);

    private FoldStep Among(HashSet<string> orders, FoldStep step, IEnumerable<TaskFacts> tasks)
    {
        var state = step.State;
        var yielded = new List<string>();
        IReadOnlyList<TaskKey> Predecessors(TaskKey key) => orders.Contains(key.Order) && state.Task(key.Order, key.Task) is { } task
            ? [.. task.Spec.AllLinks.Select(link => new TaskKey(link.Order ?? key.Order, link.Task))]
            : [];

        ShopState WithoutReturned(TaskKey waiter, TaskKey feeder) => state.Task(waiter.Order, waiter.Task) is { Detour: { } detour } task
            ? Detours.Follow(state, waiter.Order, task, detour.With(feeder.Order, [feeder.Task], areBack: false), at)
            : state;

        while (Precedence.Loop(tasks.Select(task => new TaskKey(order, task.Id)), Predecessors) is { } loop)
        {
            var returned = loop.Zip(loop.Skip(1), (waiter, feeder) => new { waiter, feeder, State = WithoutReturned(waiter, feeder) })
                .FirstOrDefault(link => !ReferenceEquals(link.State, state));
            if (returned is null)
            {
                var reason = $"{field}: there would be a cycle, {Precedence.InWords(loop)}. Remove one of these links.";
                return new(before, EventStatus.Rejected, reason);
            }

            state = returned.State;
            yielded.Add($"{returned.waiter} after {returned.feeder}");
        }

        var note = $"Links to a task that came back do not count where they would close a cycle: {Precedence.List(yielded)}.";
        return yielded.Count == 0 ? step : new(state, Reason: $"{step.Reason} {note}".TrimStart());
    }
}
