namespace EtoDaemon.Storage;

internal sealed record PruningRules(TimeSpan PlanAge, int PlanCount, TimeSpan SentAge, int SnapshotCount);

/// <summary>Deletes what has outlived its use. Events, each shop's newest plan and every unsent plan always stay.</summary>
internal static class Pruning
{
    private const int PlansPerStatement = 500;

    /// <returns>How many plans were deleted.</returns>
    public static async Task<int> PruneAsync(this Database database, string shop, PruningRules keep, CancellationToken cancellation)
    {
        await database.Reads.CreateCommand("""
            WITH sent AS (DELETE FROM outbox WHERE shop = $1 AND sent_at < now() - $2)
            DELETE FROM snapshots WHERE shop = $1
                AND last_event <= (SELECT last_event FROM snapshots WHERE shop = $1 ORDER BY last_event DESC OFFSET $3 LIMIT 1)
            """).With(shop).With(keep.SentAge).With(keep.SnapshotCount).RunAsync(cancellation);

        var total = 0;
        for (var deleted = PlansPerStatement; deleted == PlansPerStatement; total += deleted)
        {
            deleted = (await database.Reads.CreateCommand("""
                DELETE FROM plans WHERE shop = $1 AND version IN (
                    SELECT p.version FROM plans p JOIN shops s USING (shop)
                    WHERE shop = $1 AND p.version < s.plan_version AND (p.version <= s.plan_version - $2 OR p.created_at < now() - $3)
                        AND NOT EXISTS (SELECT FROM outbox o WHERE o.shop = $1 AND o.version = p.version AND o.sent_at IS NULL)
                    ORDER BY p.version LIMIT $4)
                RETURNING version
                """).With(shop).With(keep.PlanCount).With(keep.PlanAge).With(PlansPerStatement)
                .ListAsync(row => row.GetInt64(0), cancellation)).Count;
        }

        return total;
    }
}
