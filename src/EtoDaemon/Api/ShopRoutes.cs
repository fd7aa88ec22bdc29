using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Events;
using EtoDaemon.Storage;
using Microsoft.EntityFrameworkCore;

namespace EtoDaemon.Api;

/// <summary>A subject that events have named. Until it is configured, its <paramref name="Version"/> is 0 and it has no plan.</summary>
internal sealed record ShopItem(
    string Shop, string? Name, string? TimeZone, long Version, DateTime? AsOf, double? MakespanHours, double? LateHours,
    int WaitingEvents, int RejectedEvents, string? Delivery);

internal static class ShopRoutes
{
    public static async Task<IEnumerable<ShopItem>> ListAsync(Database database, CancellationToken cancellation)
    {
        var shops = await database.ReadAsync(context => (
            from shop in context.Shops
            join row in context.Plans on new { shop.Shop, Version = shop.PlanVersion } equals new { row.Shop, row.Version } into newest
            from plan in newest.DefaultIfEmpty()
            orderby shop.Shop
            select new ShopItem(
                shop.Shop,
                shop.Name,
                shop.TimeZone,
                shop.PlanVersion,
                plan.AsOf,
                plan.MakespanHours,
                plan.LateHours,
                context.Events.Count(item => item.Shop == shop.Shop && item.Status == EventStatus.Waiting),
                context.Events.Count(item => item.Shop == shop.Shop && item.Status == EventStatus.Rejected),
                context.Outbox.Where(sent => sent.Shop == shop.Shop && sent.Version == shop.PlanVersion)
                    .Select(sent => EnumText.Name(Outbox.DeliveryOf(sent.Delivery, sent.SentAt != null))).FirstOrDefault()))
            .ToListAsync(cancellation));
        return shops.Select(shop => shop with { Name = StoredText.Unescape(shop.Name) });
    }
}
