using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>Finds the cycle that an event has closed. Each result is a sentence for its rejection, or null where there is none.</summary>
internal static class LinkCycles
{
    /// <summary>For tasks that are known to close no cycle among the links that their order had resolved before.</summary>
    public static string? AcrossOrders(ShopState state, string order, IEnumerable<TaskFacts> tasks) =>
        state.Links.Around(order) is { } orders ? Among(orders, state, order, tasks) : null;

    public static string? Through(ShopState state, string order, TaskFacts task) =>
        Among(state.Links.Around(order) ?? [order], state, order, [task]);

    private static string? Among(HashSet<string> orders, ShopState state, string order, IEnumerable<TaskFacts> tasks)
    {
        IReadOnlyList<TaskKey> Before(TaskKey key) =>
            orders.Contains(key.Order) && state.Order(key.Order) is { } owner && state.Task(owner, key.Task) is { } task
                ? [.. task.Spec.AllLinks.Select(link => new TaskKey(link.Order ?? key.Order, link.Task))]
                : [];

        return Precedence.Cycle(tasks.Select(task => new TaskKey(order, task.Id)), Before) is { } cycle
            ? $"there would be a cycle, {cycle}. Remove one of these links."
            : null;
    }
}
