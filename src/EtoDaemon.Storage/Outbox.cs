namespace EtoDaemon.Storage;

internal sealed record UnsentPlan(long Version, byte[] Json, string? TraceParent);

internal static class Outbox
{
    /// <summary>The shop's oldest unsent plans, in order. None where the shop has passed to another replica.</summary>
    public static Task<List<UnsentPlan>> ReadUnsentAsync(this Database database, string shop, int most, CancellationToken cancellation) =>
        database.Work.CreateCommand("""
            SELECT o.version, p.json_gzip, o.trace_parent
            FROM outbox o JOIN plans p USING (shop, version)
            WHERE o.shop = $1 AND o.sent_at IS NULL AND EXISTS (SELECT FROM shops WHERE shop = $1 AND owner = $2)
            ORDER BY o.version LIMIT $3
            """).With(shop).With(database.Replica).With(most)
            .ListAsync(row => new UnsentPlan(row.GetInt64(0), Gzip.Unpack(row.GetFieldValue<byte[]>(1)), row.TextOrNull(2)), cancellation);

    public static Task MarkSentAsync(this Database database, string shop, long upToVersion, CancellationToken cancellation) =>
        database.Work.CreateCommand("UPDATE outbox SET sent_at = now() WHERE shop = $1 AND version <= $2 AND sent_at IS NULL")
            .With(shop).With(upToVersion).RunAsync(cancellation);
}
