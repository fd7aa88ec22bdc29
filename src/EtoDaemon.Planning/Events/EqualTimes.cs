namespace EtoDaemon.Planning.Events;

/// <summary>The order in which the events of one instant apply. What ends a state comes before what begins it anew.</summary>
internal static class EqualTimes
{
    /// <summary>For telling of events: by time, and within an instant as they would apply to a new shop.</summary>
    public static readonly Comparer<LedgerEntry> AsListed = Comparer<LedgerEntry>.Create((one, other) =>
        one.At == other.At && RankOf(one.Event.Data, ShopState.Empty) - RankOf(other.Event.Data, ShopState.Empty) is not 0 and var order
            ? order
            : LedgerEntry.InOrder.Compare(one, other));

    private enum Rank
    {
        Setup,
        CancellationOfEarlierOrder,
        Placing,
        Revising,
        AddedTask,
        PauseOfEarlierStart,
        Start,
        Other,
        Completion,
    }

    /// <param name="before">The shop before that instant.</param>
    public static IReadOnlyList<LedgerEntry> InOrder(IReadOnlyList<LedgerEntry> entries, ShopState before) => entries.Count == 1
        ? entries
        : [.. entries.OrderBy(entry => RankOf(entry.Event.Data, before)).ThenBy(entry => entry, LedgerEntry.InOrder)];

    private static Rank RankOf(EventData data, ShopState before) => data switch
    {
        ShopConfigured => Rank.Setup,
        OrderCancelled cancelled when before.Has(cancelled.Order) => Rank.CancellationOfEarlierOrder,
        OrderPlaced => Rank.Placing,
        OrderRevised => Rank.Revising,
        TaskAdded => Rank.AddedTask,
        TaskPaused paused when before.Order(paused.Order) is { } order && before.Task(order, paused.Task)?.Started is not null =>
            Rank.PauseOfEarlierStart,
        TaskStarted => Rank.Start,
        TaskCompleted => Rank.Completion,
        _ => Rank.Other,
    };
}
