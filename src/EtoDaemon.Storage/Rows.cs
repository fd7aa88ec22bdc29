using EtoDaemon.Planning.Events;

namespace EtoDaemon.Storage;

/// <summary>
/// The end of a shop's event log. Writers lock it, so within a shop numbers commit in order and "after number N" skips nothing.
/// </summary>
internal sealed class EventHeadRow
{
    public required string Shop { get; init; }

    public long LastEvent { get; init; }

    public DateTime LastReceivedAt { get; init; }
}

/// <summary>An event as it arrived. Only its status and reason ever change. Users' text is escaped by <see cref="StoredText"/>.</summary>
internal sealed class EventRow
{
    /// <summary>Empty for a rejected message that names no shop.</summary>
    public required string Shop { get; init; }

    /// <summary>Rises in order of arrival. Repeats leave gaps.</summary>
    public long Number { get; init; }

    /// <summary>See <see cref="EventIdentity"/>.</summary>
    public Guid Identity { get; init; }

    public required string Source { get; init; }

    public string? Id { get; init; }

    public string? Type { get; init; }

    /// <summary>Its own time, or the one that it was given for want of one. Null where it is unreadable.</summary>
    public DateTime? Time { get; init; }

    /// <summary>The time had no offset, so <see cref="Time"/> is a reading of the shop's clock rather than of UTC.</summary>
    public bool TimeIsLocal { get; init; }

    public DateTime ReceivedAt { get; init; }

    /// <summary>
    /// A readable event is stored as applied, which most turn out to be. That counts once <see cref="ShopRow.FoldedEvent"/> reaches
    /// it.
    /// </summary>
    public EventStatus Status { get; init; }

    public string? Reason { get; init; }

    /// <summary>See <see cref="ShopEvent.IsGrandfathered"/>. Only a migration sets it.</summary>
    public bool Grandfathered { get; init; }

    /// <summary>A JSON array of sentences.</summary>
    public string? Warnings { get; init; }

    public string? TraceParent { get; init; }

    public required byte[] Body { get; init; }
}

/// <summary>Where a shop's planning stands. Apart from its event head, so that intake and replanning never wait for each other.</summary>
internal sealed class ShopRow
{
    public required string Shop { get; init; }

    public Guid? Owner { get; init; }

    /// <summary>Rises with each commit, and fences the next.</summary>
    public long Revision { get; init; }

    /// <summary>The number of the last event that the plan and the statuses take into account.</summary>
    public long FoldedEvent { get; init; }

    public long PlanVersion { get; init; }

    /// <summary>The <see cref="LedgerSnapshot.Version"/> of the program that last committed.</summary>
    public int RulesVersion { get; init; }

    /// <summary>The shop's now at the last commit.</summary>
    public DateTime? Now { get; init; }

    /// <summary>When the next event that is dated ahead applies.</summary>
    public DateTime? WakeAt { get; init; }

    public bool SearchPending { get; init; }

    public TimeSpan? SearchTime { get; init; }

    public string? Name { get; init; }

    public string? TimeZone { get; init; }
}

internal sealed class PlanRow
{
    public required string Shop { get; init; }

    public long Version { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime AsOf { get; init; }

    public required string Stage { get; init; }

    public string? Cause { get; init; }

    public double MakespanHours { get; init; }

    public double LateHours { get; init; }

    public int Changes { get; init; }

    /// <summary>The very bytes that are published.</summary>
    public required byte[] JsonGzip { get; init; }
}

internal sealed class OutboxRow
{
    public required string Shop { get; init; }

    public long Version { get; init; }

    public string? TraceParent { get; init; }

    /// <summary>When the relay was done with it.</summary>
    public DateTime? SentAt { get; init; }

    /// <summary>How the last attempt went. See <see cref="Outbox.DeliveryOf"/>.</summary>
    public string? Delivery { get; init; }
}

/// <summary>A cache of the fold over a shop's events up to a number. Deleting it loses nothing.</summary>
internal sealed class SnapshotRow
{
    public required string Shop { get; init; }

    public long LastEvent { get; init; }

    public required byte[] Body { get; init; }
}

internal sealed class ReplicaRow
{
    public Guid Id { get; init; }

    public required string Host { get; init; }

    public DateTime ExpiresAt { get; init; }
}
