using System.Diagnostics;

namespace EtoDaemon.Planning.Events;

internal static class Fold
{
    /// <summary>Every event waits for the shop's set-up.</summary>
    public static FoldStep Apply(ShopState state, LedgerEntry entry) => state.Facts.Setup is null && entry.Event.Data is not ShopConfigured
        ? new(state, EventStatus.Waiting, $"subject: shop \"{entry.Event.Shop}\" is not configured yet. Send {EventTypes.ShopConfigured}.")
        : entry.Event.Data.Apply(state, entry);

    /// <summary>A type that was forgotten must not count as applied. A test folds one event of each.</summary>
    public static UnreachableException NoRuleFor(EventData data) => new($"The fold has no rule for {data.Type}.");
}
