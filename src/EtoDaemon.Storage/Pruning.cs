using Microsoft.EntityFrameworkCore;

namespace EtoDaemon.Storage;

internal sealed record Retention(TimeSpan PlanAge, int PlanCount, TimeSpan SentAge, int SnapshotCount);

/// <summary>Deletes what has outlived its use. Events, each shop's newest plan and every unsent plan always stay.</summary>
internal static class Pruning
{
    private const int PlansPerStatement = 500;

    /// <returns>How many plans were deleted.</returns>
    public static async Task<int> PruneAsync(this Database database, string shop, Retention keep, CancellationToken cancellation)
    {
        await using var context = database.NewContext();
        var (plansBefore, sentBefore) = (DateTime.UtcNow - keep.PlanAge, DateTime.UtcNow - keep.SentAge);
        await context.Outbox.Where(row => row.Shop == shop && row.SentAt < sentBefore).ExecuteDeleteAsync(cancellation);

        var snapshots = context.Snapshots.Where(row => row.Shop == shop);
        await snapshots.OrderByDescending(row => row.LastEvent).Skip(keep.SnapshotCount).ExecuteDeleteAsync(cancellation);

        var newest = await context.Shops.Where(row => row.Shop == shop).Select(row => row.PlanVersion).SingleOrDefaultAsync(cancellation);
        var lastSurplus = newest - keep.PlanCount;
        var old = context.Plans
            .Where(plan => plan.Shop == shop && plan.Version < newest && (plan.Version <= lastSurplus || plan.CreatedAt < plansBefore))
            .Where(plan => !context.Outbox.Any(row => row.Shop == shop && row.Version == plan.Version && row.SentAt == null))
            .OrderBy(plan => plan.Version)
            .Take(PlansPerStatement);
        var total = 0;
        while (await old.ExecuteDeleteAsync(cancellation) is > 0 and var deleted)
        {
            total += deleted;
        }

        return total;
    }
}
