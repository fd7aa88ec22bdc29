using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Takes back an event, as if it had never been sent.</summary>
[Event("eto.event.retracted")]
internal sealed record EventRetracted([Inline] EventKey Target) : EventData
{
    /// <summary>What the target said. Only the events of a <see cref="LedgerUpdate"/> have it, for a plan's cause.</summary>
    [NotInJson]
    public EventData? Undone { get; init; }

    /// <summary>It is the ledger that leaves the target out.</summary>
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => new(state);

    public override string Tell(EventWords words) => $"event {Target.Id} retracted{(Undone is null ? "" : $" ({Undone.Tell(words)})")}";

    public override CauseDetail? About(DateTimeZone zone) => Undone?.About(zone) is { } target
        ? new() { Order = target.Order, Task = target.Task, Worker = target.Worker, Equipment = target.Equipment }
        : null;
}

/// <summary>Plan again now.</summary>
/// <param name="Seconds">How long to search.</param>
[Event("eto.replan.requested"), Optional]
internal sealed record ReplanRequested([Number(0, Limits.ReplanSeconds)] double? Seconds = null) : EventData
{
    /// <summary>It is the planner that answers it.</summary>
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => new(state);

    public override string Tell(EventWords words) => "replan requested";
}
