using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>A new order.</summary>
[Event("eto.order.placed")]
internal sealed record OrderPlaced([Inline] OrderSpec Order) : EventData
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => OrderFold.Place(state, Order, entry);

    public override Rank RankAt(ShopState before) => Rank.Placing;

    public override string Tell(EventWords words) => $"order {Order.Id} placed with {Words.Count(Order.Tasks.Count, "task")}";

    public override CauseDetail About(DateTimeZone zone) => new() { Order = Order.Id };
}

/// <summary>Changes the fields that it names.</summary>
[Event("eto.order.changed")]
internal sealed record OrderChanged(string Order) : OrderEvent(Order)
{
    /// <summary>Null removes it.</summary>
    public Change<Moment>? Release { get; init; }

    /// <summary>Null removes it.</summary>
    [DueTime]
    public Change<Moment>? Due { get; init; }

    /// <summary>Null means 1.</summary>
    [Weight]
    public Change<double>? Weight { get; init; }

    /// <summary>Null removes the limit.</summary>
    [Count(1, Limits.TasksPerOrder)]
    public Change<int>? MaxParallel { get; init; }

    public override bool SaysNothing() => this == new OrderChanged(Order);

    public override string Tell(EventWords words) => $"order {Order} changed" + EventWords.Listed(
        Release is null ? null : Release.Value.To is { } from ? $"release {words.Time(from)}" : "no release date",
        Due is null ? null : Due.Value.To is { } by ? $"due {words.Time(by)}" : "no due date",
        Weight is null ? null : $"weight {Words.Number(Weight.Value.To ?? 1)}",
        MaxParallel is null ? null : MaxParallel.Value.To is { } most ? $"{Words.Count(most, "task")} at once" : "no limit on floor space");

    protected override FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry) => OrderFold.Change(state, order, this);
}

/// <summary>No task of the order starts for now. Running tasks go on.</summary>
/// <param name="Until">Without it, the unstarted tasks are unplanned.</param>
[Event("eto.order.held")]
internal sealed record OrderHeld(string Order, Moment? Until = null, [Remark] string? Reason = null) : OrderEvent(Order)
{
    public override string Tell(EventWords words) => $"order {Order} held {words.Until(Until)}{Words.Because(Reason)}";

    public override CauseDetail About(DateTimeZone zone) => base.About(zone) with { Until = Until?.In(zone), Reason = Reason };

    protected override FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry) =>
        OrderFold.Hold(state, order, this, entry.At);
}

/// <summary>Ends the order's hold.</summary>
[Event("eto.order.resumed")]
internal sealed record OrderResumed(string Order) : OrderEvent(Order)
{
    public override string Tell(EventWords words) => $"order {Order} resumed";

    protected override FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry) =>
        new(state.WithTerms(order, order with { Hold = null }));
}

/// <summary>The order's tasks leave the plan.</summary>
[Event("eto.order.cancelled")]
internal sealed record OrderCancelled(string Order) : OrderEvent(Order)
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) =>
        state.Closed.ContainsKey(Order) ? new(state.Cancel(Order)) : base.Apply(state, entry);

    public override Rank RankAt(ShopState before) => before.Has(Order) ? Rank.CancellationOfEarlierOrder : Rank.Other;

    public override string Tell(EventWords words) => $"order {Order} cancelled";

    protected override FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry) => new(state.Cancel(Order));
}
