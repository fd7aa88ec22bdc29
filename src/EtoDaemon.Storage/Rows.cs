namespace EtoDaemon.Storage;

/// <summary>
/// The end of a shop's event log. Writers lock it, so within a shop numbers commit in order and "after number N" skips nothing.
/// </summary>
internal sealed record EventHeadRow(string Shop, long LastEvent, DateTime LastReceivedAt);

/// <summary>An event as it arrived. Only its status and reason ever change. Users' text is escaped by <see cref="StoredText"/>.</summary>
/// <param name="Shop">Empty for a rejected message that names no shop.</param>
/// <param name="Number">Rises in order of arrival. Repeats leave gaps.</param>
/// <param name="Identity">See <see cref="EventIdentity"/>.</param>
/// <param name="Time">Its own time, or the one that it was given for want of one. Null where it is unreadable.</param>
/// <param name="TimeIsLocal">The time had no offset, so it is a reading of the shop's clock rather than of UTC.</param>
/// <param name="Status">A readable event is stored as applied. That counts once <see cref="ShopRow.FoldedEvent"/> reaches it.</param>
/// <param name="Grandfathered">See <see cref="ShopEvent.IsGrandfathered"/>. Only a migration sets it.</param>
/// <param name="Warnings">A JSON array of sentences.</param>
internal sealed record EventRow(
    string Shop, long Number, Guid Identity, string Source, string? Id, string? Type, DateTime? Time, bool TimeIsLocal,
    DateTime ReceivedAt, EventStatus Status, string? Reason, bool Grandfathered, string? Warnings, string? TraceParent, byte[] Body);

/// <summary>Where a shop's planning stands. Apart from its event head, so that intake and replanning never wait for each other.</summary>
/// <param name="Revision">Rises with each commit, and fences the next.</param>
/// <param name="FoldedEvent">The number of the last event that the plan and the statuses take into account.</param>
/// <param name="RulesVersion">The <see cref="LedgerSnapshot.Version"/> of the program that last committed.</param>
/// <param name="Now">The shop's now at the last commit.</param>
/// <param name="WakeAt">When the next event that is dated ahead applies.</param>
internal sealed record ShopRow(
    string Shop, Guid? Owner, long Revision, long FoldedEvent, long PlanVersion, int RulesVersion, DateTime? Now, DateTime? WakeAt,
    bool SearchPending, TimeSpan? SearchTime, string? Name, string? TimeZone);

/// <param name="JsonGzip">The very bytes that are published.</param>
internal sealed record PlanRow(
    string Shop, long Version, DateTime CreatedAt, DateTime AsOf, string Stage, string? Cause, double MakespanHours, double LateHours,
    int Changes, byte[] JsonGzip);

/// <param name="SentAt">When the relay was done with it.</param>
/// <param name="Delivery">How the last attempt went. See <see cref="Outbox.DeliveryOf"/>.</param>
internal sealed record OutboxRow(string Shop, long Version, string? TraceParent, DateTime? SentAt, string? Delivery);

/// <summary>A cache of the fold over a shop's events up to a number. Deleting it loses nothing.</summary>
internal sealed record SnapshotRow(string Shop, long LastEvent, byte[] Body);

internal sealed record ReplicaRow(Guid Id, string Host, DateTime ExpiresAt);
