namespace EtoDaemon.Storage;

/// <summary>What became of the attempt to publish a plan. It is stored by its name, so a name must never change.</summary>
internal enum Delivery
{
    Pending,
    Sent,

    /// <summary>Too large for the broker as a whole, so it went without its changes.</summary>
    ChangesOmitted,

    /// <summary>Too large even then, so only a notice went.</summary>
    Oversize,

    /// <summary>At least one queue would not take it. The others have it.</summary>
    Refused,

    /// <summary>The broker routed it, but at least one queue did not answer.</summary>
    Unconfirmed,

    /// <summary>Its stored bytes are damaged.</summary>
    Unreadable,
}

/// <param name="IsOvertaken">The shop has a newer plan.</param>
internal sealed record UnsentPlan(long Version, byte[] Gzip, string? TraceParent, Delivery Delivery, bool IsOvertaken);

internal static class Outbox
{
    /// <summary>Null also where the shop has passed to another replica.</summary>
    public static async Task<UnsentPlan?> ReadOldestUnsentAsync(this Database database, string shop, CancellationToken cancellation) =>
        (await database.Work.CreateCommand("""
            SELECT o.version, p.json_gzip, o.trace_parent, o.delivery, o.version < s.plan_version
            FROM outbox o JOIN plans p USING (shop, version) JOIN shops s USING (shop)
            WHERE o.shop = $1 AND o.sent_at IS NULL AND s.owner = $2
            ORDER BY o.version LIMIT 1
            """).With(shop).With(database.Replica)
            .ListAsync(
                row => new UnsentPlan(
                    row.GetInt64(0), row.GetFieldValue<byte[]>(1), row.TextOrNull(2),
                    DeliveryOf(row.TextOrNull(3), closed: false), row.GetBoolean(4)),
                cancellation)).SingleOrDefault();

    /// <param name="close">The plan will not be sent again.</param>
    public static Task NoteDeliveryAsync(
        this Database database, string shop, long version, Delivery delivery, bool close, CancellationToken cancellation) =>
        database.Work.CreateCommand("""
            UPDATE outbox SET delivery = $3, sent_at = CASE WHEN $4 THEN now() END WHERE shop = $1 AND version = $2 AND sent_at IS NULL
            """).With(shop).With(version).With(delivery.ToString()).With(close).RunAsync(cancellation);

    /// <summary>Release 0.1.0 stored no delivery, and closed a row only once its plan was sent.</summary>
    public static Delivery DeliveryOf(string? stored, bool closed) =>
        Enum.TryParse<Delivery>(stored, out var delivery) ? delivery : closed ? Delivery.Sent : Delivery.Pending;
}
