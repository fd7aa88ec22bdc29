using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What outages do to the facts.</summary>
internal static class OutageFold
{
    public static FoldStep Add(ShopState state, EquipmentDown down, Instant at)
    {
        var outage = new Outage(down.Equipment, down.From.In(state.Zone), down.Until?.In(state.Zone) ?? OpenEnds.None, down.Units);
        if (outage.Until < outage.From)
        {
            return FoldStep.Backwards(state, outage.From, outage.Until);
        }

        // Two reports of one unit each are two units; two reports of all units are one outage.
        var isRepeat = outage.Units is null
            && state.Outages.EndingFrom(outage.Equipment, outage.Until).TakeWhile(old => old.Until == outage.Until).Contains(outage);
        var retention = new Retention(state.Facts, at);
        return !state.Facts.Setup!.Equipment.ContainsKey(outage.Equipment) ? AwaitsEquipment(state, outage.Equipment)
            : isRepeat || outage.Units <= 0 || outage.Until == outage.From || retention.Forgets(outage.Until) ? new(state)
            : new(state.With(state.Outages.Retaining(retention).Exchange([], [outage])));
    }

    public static FoldStep Restore(ShopState state, string equipment, Instant at)
    {
        var begun = state.Outages.EndingFrom(equipment, at + Duration.Epsilon).Where(outage => outage.From <= at).ToList();
        var ended = begun.Where(outage => outage.From < at).Select(outage => outage with { Until = at });
        return begun.Count > 0 ? new(state.With(state.Outages.Exchange(begun, ended)))
            : state.Facts.Setup!.Equipment.ContainsKey(equipment) ? new(state, Reason: $"No effect: {equipment} was not down at that time.")
            : AwaitsEquipment(state, equipment);
    }

    private static FoldStep AwaitsEquipment(ShopState state, string equipment) =>
        new(state, EventStatus.Waiting, $"data.equipment: \"{equipment}\" is not among the shop's equipment yet.");
}
