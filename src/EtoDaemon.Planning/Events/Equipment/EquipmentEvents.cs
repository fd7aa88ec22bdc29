using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Equipment is out of use.</summary>
/// <param name="Until">Without it, each plan assumes 24 more hours, and warns.</param>
/// <param name="Units">By default, all.</param>
[Event("eto.equipment.down")]
internal sealed record EquipmentDown(string Equipment, Moment From, [EndTime] Moment? Until, [Count(1, Limits.Units)] int? Units = null)
    : EventData
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => OutageFold.Add(state, this, entry.At);

    public override string Tell(EventWords words) =>
        $"{Equipment} down{(Units is { } units ? $" ({Words.Count(units, "unit")})" : "")} from {words.Time(From)} {words.Until(Until)}";

    public override string TellMany(int count) => Words.Count(count, "equipment outage");

    public override CauseDetail About(DateTimeZone zone) => new() { Equipment = Equipment, From = From.In(zone), Until = Until?.In(zone) };
}

/// <summary>Ends, at the event's time, each outage of the equipment that has begun.</summary>
[Event("eto.equipment.restored")]
internal sealed record EquipmentRestored(string Equipment) : EventData
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => OutageFold.Restore(state, Equipment, entry.At);

    public override string Tell(EventWords words) => $"{Equipment} restored";

    public override string TellMany(int count) => Words.Count(count, "equipment repair");

    public override CauseDetail About(DateTimeZone zone) => new() { Equipment = Equipment };
}
