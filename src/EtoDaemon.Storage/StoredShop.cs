using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Storage;

/// <summary>A shop as its last commit left it.</summary>
internal sealed record StoredShop(Guid? Owner, long Revision, ShopLedger Ledger, PlanningState State)
{
    public DateTime? PlannedAt { get; init; }

    /// <summary>Whether a release that folded events differently made its plan and statuses.</summary>
    public bool HasOtherRules { get; init; }

    public static async Task<StoredShop> LoadAsync(NpgsqlDataSource source, string shop, CancellationToken cancellation)
    {
        var rows = await source.CreateCommand("""
            SELECT s.owner, s.revision, s.folded_event, s.now, s.search_pending, s.search_time, p.json_gzip, p.created_at, s.rules_version
            FROM shops s LEFT JOIN plans p ON p.shop = s.shop AND p.version = s.plan_version WHERE s.shop = $1
            """).With(shop).ListAsync(
            row => (
                Owner: row.GetFieldValue<Guid?>(0),
                Revision: row.GetInt64(1),
                Folded: row.GetInt64(2),
                Now: row.GetFieldValue<DateTime?>(3).ToInstant(),
                SearchPending: row.GetBoolean(4),
                SearchTime: row.GetFieldValue<TimeSpan?>(5),
                Plan: row.IsDBNull(6) ? null : row.GetFieldValue<byte[]>(6),
                PlannedAt: row.GetFieldValue<DateTime?>(7),
                HasOtherRules: row.GetInt32(8) != LedgerSnapshot.Version),
            cancellation);
        var stored = rows.SingleOrDefault();
        var ledger = await ShopLedger.LoadAsync(source, shop, stored.Folded, stored.Now, cancellation);
        var state = new PlanningState(shop)
        {
            Plan = stored.Plan is null ? null : PlanJson.Read(WithinLimit(Gzip.Unpack(stored.Plan), ledger.Facts)),
            Facts = ledger.Facts,
            SearchPending = stored.SearchPending,
            RequestedTime = stored.SearchTime,
        };
        return new StoredShop(stored.Owner, stored.Revision, ledger, state)
        {
            PlannedAt = stored.PlannedAt,
            HasOtherRules = stored.HasOtherRules,
        };
    }

    /// <summary>A plan from before the limit on open tasks may not fit in memory, and the next plan needs only a part of it.</summary>
    private static byte[] WithinLimit(byte[] plan, Facts facts) =>
        OpenTaskLimit.OrdersLeftOut(facts) is { Count: > 0 } leftOut ? PlanExcerpt.WithoutOrders(plan, leftOut) : plan;
}
