using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>A new task in an order, such as rework.</summary>
/// <param name="Before">Tasks that wait for the new one.</param>
[Event("eto.task.added")]
internal sealed record TaskAdded(
    string Order, [Inline] TaskSpec Task, [Optional, DistinctIds(Limits.TasksPerOrder)] IReadOnlyList<string> Before) : OrderEvent(Order)
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => state.Closed.GetValueOrDefault(Order) is null
        ? base.Apply(state, entry)
        : new(state, EventStatus.Rejected, $"data.order: \"{Order}\" was finished long ago. Place the rework as a new order.");

    public override Rank RankAt(ShopState before) => Rank.AddedTask;

    public override string Tell(EventWords words) => $"{words.Task(Order, Task.Id)} added"
        + (Before.Count > 0 ? $" before {Words.List(Before.Select(id => words.TaskAlone(Order, id)))}" : "");

    public override CauseDetail About(DateTimeZone zone) => new() { Order = Order, Task = Task.Id };

    protected override FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry) => OrderFold.Add(state, order, this, entry);
}

/// <summary>Its successors wait for its predecessors instead.</summary>
[Event("eto.task.removed")]
internal sealed record TaskRemoved(string Order, string Task) : TaskEvent(Order, Task)
{
    public override string Tell(EventWords words) => $"{words.Task(this)} removed";
}

/// <summary>Fixes a task's start. Where that cannot hold, the plan warns with pin-conflict.</summary>
/// <param name="Mode">From 1.</param>
[Event("eto.task.pinned")]
internal sealed record TaskPinned(
    string Order, string Task, Moment Start, [Count(1, Limits.ModesPerTask)] int? Mode = null, [Crew] IReadOnlyList<string>? Workers = null)
    : TaskEvent(Order, Task)
{
    public override string Tell(EventWords words) => $"{words.Task(this)} pinned to {words.Time(Start)}{words.With(Workers)}";

    public override CauseDetail About(DateTimeZone zone) => base.About(zone) with { From = Start.In(zone) };

    public override IReadOnlyList<string> NamedWorkers() => Workers ?? [];
}

/// <summary>Frees a pinned task.</summary>
[Event("eto.task.unpinned")]
internal sealed record TaskUnpinned(string Order, string Task) : TaskEvent(Order, Task)
{
    public override string Tell(EventWords words) => $"{words.Task(this)} unpinned";
}
