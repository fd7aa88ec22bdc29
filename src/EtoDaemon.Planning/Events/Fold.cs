using System.Diagnostics;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>What each type of event does to the facts. One that changes nothing returns the same <see cref="Facts"/>.</summary>
internal static class Fold
{
    public static FoldStep Apply(ShopState state, LedgerEntry entry) => entry.Event.Data switch
    {
        ShopConfigured configured => SetupFold.Configure(state, configured.Setup, entry.At),
        _ when state.Facts.Setup is null =>
            new(state, EventStatus.Waiting,
                $"subject: shop \"{entry.Event.Shop}\" is not configured yet. Send {EventTypes.ShopConfigured}."),
        OrderPlaced placed => OrderFold.Place(state, placed.Order, entry),
        OrderChanged changed => ForOrder(state, changed.Order, order => OrderFold.Change(state, order, changed)),
        OrderRevised revised => RevisionFold.Revise(state, revised, entry),
        OrderHeld held => ForOrder(state, held.Order, order => OrderFold.Hold(state, order, held, entry.At)),
        OrderResumed resumed => ForOrder(state, resumed.Order, order => new(state.WithTerms(order, order with { Hold = null }))),
        OrderCancelled cancelled when state.Closed.ContainsKey(cancelled.Order) => new(state.Cancel(cancelled.Order)),
        OrderCancelled cancelled => ForOrder(state, cancelled.Order, order => new(state.Cancel(order.Id))),
        TaskAdded added when state.Closed.GetValueOrDefault(added.Order) is not null =>
            new(state, EventStatus.Rejected, $"data.order: \"{added.Order}\" was finished long ago. Place the rework as a new order."),
        TaskAdded added => ForOrder(state, added.Order, order => OrderFold.Add(state, order, added, entry)),
        TaskChanged changed => ForOrder(state, changed.Order, order => TaskChangeFold.Apply(state, order, changed, entry)),
        TaskEvent report => ForOrder(state, report.Order, order => ReportFold.Apply(state, order, report, entry)),
        WorkerChanged changed => WorkerFold.Change(state, changed, entry.At),
        WorkerLeft left => WorkerFold.Leave(state, left.Worker, entry.At),
        WorkerOvertime overtime => OvertimeFold.Add(state, overtime, entry.At),
        WorkerAbsent absent => AbsenceFold.Add(state, absent, entry.At),
        WorkerReturned returned => AbsenceFold.Return(state, returned.Worker, entry.At),
        EquipmentDown down => OutageFold.Add(state, down, entry.At),
        EquipmentRestored restored => OutageFold.Restore(state, restored.Equipment, entry.At),

        // The planner answers a request, and the ledger a retraction.
        ReplanRequested or EventRetracted => new(state),
        var other => throw NoRuleFor(other),
    };

    /// <summary>A type that was forgotten must not count as applied. A test folds one event of each.</summary>
    public static UnreachableException NoRuleFor(EventData data) => new($"The fold has no rule for {data.Type}.");

    private static FoldStep ForOrder(ShopState state, string id, Func<OrderFacts, FoldStep> apply) =>
        state.Order(id) is { } order ? apply(order)
        : state.Closed.TryGetValue(id, out var finished)
            ? new(state, Reason: $"No effect: order \"{id}\" was {(finished is null ? "cancelled" : "finished long ago")}.")
            : new(state, EventStatus.Waiting, $"data.order: \"{id}\" has not been placed yet.", id);
}
