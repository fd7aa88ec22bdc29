using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>An event at its place in time.</summary>
/// <param name="Fault">Why it is rejected whatever the other events say.</param>
internal sealed record LedgerEntry(ShopEvent Event, Instant At, string? Fault)
{
    /// <summary>By time, then by id and source. <see cref="EqualTimes"/> has the order in which the events of one instant apply.</summary>
    public static readonly Comparer<LedgerEntry> InOrder = Comparer<LedgerEntry>.Create((one, other) =>
    {
        var order = one.At.CompareTo(other.At);
        order = order != 0 ? order : string.CompareOrdinal(one.Event.Key.Id, other.Event.Key.Id);
        return order != 0 ? order : string.CompareOrdinal(one.Event.Key.Source, other.Event.Key.Source);
    });
}

/// <summary>Where an event stands. An applied one has a reason only where it was retracted or had an unexpected effect.</summary>
internal sealed record EventOutcome(EventKey Key, EventStatus Status, string? Reason);

/// <param name="Applied">The events that took effect since the last update, in order of time.</param>
/// <param name="Outcomes">The events whose status or reason is new.</param>
internal sealed record LedgerUpdate(Shops.Facts Facts, Instant Now, IReadOnlyList<ShopEvent> Applied, IReadOnlyList<EventOutcome> Outcomes);
