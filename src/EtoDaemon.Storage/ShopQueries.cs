namespace EtoDaemon.Storage;

/// <summary>The questions that displays and producers ask often.</summary>
internal static class ShopQueries
{
    public static async Task<long> PlanVersionAsync(this Database database, string shop, CancellationToken cancellation) =>
        (await database.Reads.CreateCommand("SELECT plan_version FROM shops WHERE shop = $1").With(shop)
            .ListAsync(row => row.GetInt64(0), cancellation)).SingleOrDefault();

    /// <param name="version">Null for the newest.</param>
    public static async Task<(long Version, byte[] Gzip)?> ReadPlanAsync(
        this Database database, string shop, long? version, CancellationToken cancellation) =>
        await database.Reads.CreateCommand("""
            SELECT version, json_gzip FROM plans
            WHERE shop = $1 AND version = coalesce($2, (SELECT plan_version FROM shops WHERE shop = $1))
            """).With(shop).With(version, "bigint")
            .ListAsync(row => (row.GetInt64(0), row.GetFieldValue<byte[]>(1)), cancellation) is [var found]
            ? found
            : null;

    /// <summary>How far the shop's events are stored and folded, and its now at that fold.</summary>
    public static async Task<(long LastEvent, long FoldedEvent, Instant? Now)> ProgressAsync(
        this Database database, string shop, CancellationToken cancellation) =>
        (await database.Reads.CreateCommand("""
            SELECT h.last_event, coalesce(s.folded_event, 0), s.now FROM event_heads h LEFT JOIN shops s USING (shop) WHERE shop = $1
            """).With(shop).ListAsync(row => (row.GetInt64(0), row.GetInt64(1), row.GetFieldValue<DateTime?>(2).ToInstant()), cancellation))
        .SingleOrDefault();
}
