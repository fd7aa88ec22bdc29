namespace EtoDaemon.Planning.Events;

/// <summary>The order in which the events of one instant apply. What ends a state comes before what begins it anew.</summary>
internal enum Rank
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

internal static class EqualTimes
{
    /// <summary>For telling of events: by time, and within an instant as they would apply to a new shop.</summary>
    public static readonly Comparer<LedgerEntry> AsListed = Comparer<LedgerEntry>.Create((one, other) =>
        one.At == other.At && one.Event.Data.RankAt(ShopState.Empty) - other.Event.Data.RankAt(ShopState.Empty) is not 0 and var order
            ? order
            : LedgerEntry.InOrder.Compare(one, other));

    /// <param name="before">The shop before that instant.</param>
    public static IReadOnlyList<LedgerEntry> InOrder(IReadOnlyList<LedgerEntry> entries, ShopState before) => entries.Count == 1
        ? entries
        : [.. entries.OrderBy(entry => entry.Event.Data.RankAt(before)).ThenBy(entry => entry, LedgerEntry.InOrder)];
}
