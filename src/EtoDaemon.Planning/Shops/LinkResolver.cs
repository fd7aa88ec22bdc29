using NodaTime;

namespace EtoDaemon.Planning.Shops;

internal enum LinkState
{
    Known,

    /// <summary>Its order or task has not arrived, so the successor cannot be planned.</summary>
    Unknown,

    /// <summary>Its order was cancelled.</summary>
    Dropped,

    /// <summary>Its order finished and has left the facts.</summary>
    Past,
}

/// <summary>The task that a link waits for.</summary>
/// <param name="Order">Set where it is known, like <paramref name="Task"/>.</param>
/// <param name="Reason">For an unknown one, why the successor is unplanned. For a dropped one, what became of the link.</param>
/// <param name="Passed">
/// The first start or the completion from which the lag counts, once it is reported. Of a past order only the end is remembered, and it
/// stands in.
/// </param>
internal readonly record struct LinkTarget(
    LinkState State, OrderFacts? Order = null, TaskFacts? Task = null, string? Reason = null, Instant? Passed = null);

/// <summary>Finds the targets of links. It indexes only the orders that it is asked about.</summary>
internal sealed class LinkResolver(Facts facts)
{
    private readonly Dictionary<OrderFacts, Dictionary<string, TaskFacts>> _tasks = new(ReferenceEqualityComparer.Instance);
    private Dictionary<string, OrderFacts>? _orders;

    /// <param name="order">The order of the task that has the link.</param>
    public LinkTarget Resolve(OrderFacts order, Link link)
    {
        var id = link.Order ?? order.Id;
        if ((id == order.Id ? order : (_orders ??= facts.Orders.ToDictionary(one => one.Id)).GetValueOrDefault(id)) is not { } other)
        {
            return !facts.Closed.TryGetValue(id, out var past)
                ? new(LinkState.Unknown, Reason: $"waits for {id}/{link.Task}, but order {id} has not been placed")
                : past is null
                    ? new(LinkState.Dropped, Reason: $"no longer waits for {id}/{link.Task}, because order {id} was cancelled")
                    : new(LinkState.Past, Passed: past.Finished);
        }

        if (!_tasks.TryGetValue(other, out var tasks))
        {
            _tasks[other] = tasks = other.Tasks.ToDictionary(task => task.Id);
        }

        return tasks.TryGetValue(link.Task, out var task)
            ? new(LinkState.Known, other, task, Passed: PointOf(task, link))
            : new(LinkState.Unknown, Reason: $"waits for {id}/{link.Task}, but order {id} has no task {link.Task}");
    }

    private static Instant? PointOf(TaskFacts task, Link link) =>
        link.IsFromStart && task.FirstStart() is { } start && !(task.Completed < start) ? start : task.Completed;
}
