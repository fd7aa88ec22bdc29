using Microsoft.EntityFrameworkCore;

namespace EtoDaemon.Api;

/// <param name="Version">0 until it is configured.</param>
/// <param name="Delivery">How its plan's publication through RabbitMQ went. Left out once Eto__KeepOutboxHours have passed.</param>
internal sealed record ShopItem(
    string Shop, string? Name, string? TimeZone, long Version, DateTime? AsOf, double? MakespanHours, double? LateHours,
    int WaitingEvents, int RejectedEvents, Delivery? Delivery);

internal static class ShopRoutes
{
    /// <summary>Lists the shops</summary>
    /// <response code="200">Every subject that events have named.</response>
    public static async Task<IEnumerable<ShopItem>> ListShopsAsync(Database database, CancellationToken cancellation)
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
                    .Select(sent => (Delivery?)Outbox.DeliveryOf(sent.Delivery, sent.SentAt != null)).FirstOrDefault()))
            .ToListAsync(cancellation));
        return shops.Select(shop => shop with { Name = StoredText.Unescape(shop.Name) });
    }
}
