using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What an event says and does. Its reader, its writer and its schema are generated from its properties.</summary>
internal abstract record EventData
{
    public string Type => EventTypes.Of(this);

    /// <summary>Its effect. An event that changes nothing returns the same state.</summary>
    public abstract FoldStep Apply(ShopState state, LedgerEntry entry);

    /// <summary>In one line, such as "T-7/rotor delayed 6 h".</summary>
    public abstract string Tell(EventWords words);

    /// <summary>Several of its type, such as "3 tasks delayed".</summary>
    public virtual string TellMany(int count) => $"{Words.Count(count, Type.Split('.')[1])} {Type.Split('.')[2]}";

    /// <summary>Its subject and its main figures. Null for an event about the whole shop.</summary>
    public virtual CauseDetail? About(DateTimeZone zone) => null;

    public virtual IReadOnlyList<string> NamedWorkers() => [];

    /// <param name="before">The shop before the event's instant.</param>
    public virtual Rank RankAt(ShopState before) => Rank.Other;

    /// <summary>Whether it has none of the optional fields that give it an effect.</summary>
    public virtual bool SaysNothing() => false;
}

/// <summary>It waits until its order is placed.</summary>
internal abstract record OrderEvent(string Order) : EventData
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) =>
        state.Order(Order) is { } order ? ApplyTo(order, state, entry)
        : state.Closed.TryGetValue(Order, out var finished)
            ? new(state, Reason: $"No effect: order \"{Order}\" was {(finished is null ? "cancelled" : "finished long ago")}.")
            : new(state, EventStatus.Waiting, $"data.order: \"{Order}\" has not been placed yet.", Order);

    public override CauseDetail About(DateTimeZone zone) => new() { Order = Order };

    protected abstract FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry);
}

internal abstract record TaskEvent(string Order, string Task) : OrderEvent(Order)
{
    public override CauseDetail About(DateTimeZone zone) => new() { Order = Order, Task = Task };

    protected override FoldStep ApplyTo(OrderFacts order, ShopState state, LedgerEntry entry) =>
        ReportFold.Apply(state, order, this, entry);
}

internal abstract record WorkerEvent(string Worker) : EventData
{
    public override CauseDetail About(DateTimeZone zone) => new() { Worker = Worker };

    public override IReadOnlyList<string> NamedWorkers() => [Worker];
}

/// <summary>A field that is left out keeps its value. One that is sent as null has a change to nothing.</summary>
internal readonly record struct Change<T>(T? To)
    where T : struct;
