using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What a task's removal, and its return, do to the tasks that wait for it.</summary>
internal static class Detours
{
    /// <param name="orders">Those whose tasks are led round the removed ones.</param>
    public static ShopState Begin(ShopState state, Bypass bypass, IEnumerable<string> orders, Instant at) => orders
        .SelectMany(order => state.WaitingIn(order, bypass.Order, bypass.Removed), (order, task) => (Order: order, Task: task))
        .Aggregate(state, (next, waiter) =>
            next.WithTask(waiter.Order, bypass.Around(waiter.Task, waiter.Order, id => state.Task(waiter.Order, id) is not null), at));

    /// <summary>Links from other orders count again, where they led to one of the tasks that an order has just gained.</summary>
    public static ShopState End(ShopState state, string feeder, HashSet<string> gained, Instant at) => state.Links.WaitersOf(feeder)
        .Remove(feeder)
        .SelectMany(order => state.WaitingIn(order, feeder, gained), (order, task) => (Order: order, Task: task))
        .Aggregate(state, (next, waiter) => Follow(next, waiter.Order, waiter.Task, waiter.Task.Detour?.With(feeder, gained, true), at));

    /// <summary>Gives a task the links of another detour. Those that it has from elsewhere, such as rework, stay.</summary>
    public static ShopState Follow(ShopState state, string order, TaskFacts task, Detour? detour, Instant at)
    {
        if (ReferenceEquals(detour, task.Detour))
        {
            return state;
        }

        var before = task.Detour!.Links();
        var after = detour!.Links();
        var links = task.Spec.LinksFrom(order).Except(before.Except(after)).Concat(after.Except(before));
        var spec = task.Spec with { After = [], Links = [.. links] };
        return state.WithTask(order, task with { Spec = spec.Within(order, id => state.Task(order, id) is not null), Detour = detour }, at);
    }
}
