using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What one event did.</summary>
/// <param name="Awaits">For a waiting event, the order that must appear or change first. Null means the shop's set-up.</param>
internal readonly record struct FoldStep(
    ShopState State,
    EventStatus Status = EventStatus.Applied,
    string? Reason = null,
    string? Awaits = null)
{
    public static FoldStep AwaitsTask(ShopState state, string field, OrderFacts order, string task) =>
        new(state, EventStatus.Waiting, order.Removed.Contains(task)
            ? $"data.{field}: \"{task}\" was removed from order \"{order.Id}\". The event applies if the task comes back."
            : $"data.{field}: order \"{order.Id}\" has no task \"{task}\" yet.", order.Id);

    /// <summary>For an event that is out of date once its task was removed.</summary>
    public static FoldStep ForMissingTask(ShopState state, OrderFacts order, string task) => order.Removed.Contains(task)
        ? new(state, Reason: $"No effect: {order.Id}/{task} was removed.")
        : AwaitsTask(state, "task", order, task);

    public static FoldStep AwaitsWorker(ShopState state, string worker) =>
        new(state, EventStatus.Waiting, $"data.worker: \"{worker}\" is not among the shop's workers yet.");

    public static FoldStep Backwards(ShopState state, Instant from, Instant until) =>
        new(state, EventStatus.Rejected, $"data.until: {until} is before data.from, {from}.");
}
