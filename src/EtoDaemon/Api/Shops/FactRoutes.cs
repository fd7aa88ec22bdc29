using EtoDaemon.Replanning;

namespace EtoDaemon.Api;

/// <summary>What a plan does not say of a shop. The set-up and an order come as an event's data, to be edited and sent back.</summary>
internal static class FactRoutes
{
    /// <summary>Refuses a shop that is not set up.</summary>
    public static async Task<(Facts Facts, Instant Now)> ConfiguredAsync(
        this ShopReader shops, string shop, CancellationToken cancellation) =>
        await shops.FactsAsync(shop, Patience.ForReading, cancellation) is { Facts.Setup: not null } found
            ? found
            : throw Requests.NoShop(shop);

    /// <summary>Gives the shop's set-up as it stands</summary>
    /// <response code="200">With every change of a worker so far.</response>
    /// <response code="404">There is no such shop.</response>
    public static async Task<SetupReply> GetSetupAsync(
        string shop, ShopReader shops, ServeSettings settings, CancellationToken cancellation)
    {
        var (facts, now) = await shops.ConfiguredAsync(shop, cancellation);
        return new SetupReply(facts.Setup!, TimeOfEdit(now, settings));
    }

    /// <summary>Gives an order as it stands, with what the floor has reported</summary>
    /// <param name="id" required="true">The order's id. It may hold a slash, which proxies treat in different ways within a path.</param>
    /// <response code="200">With every revision and all rework so far.</response>
    /// <response code="404">There is no such shop, or the order is unknown, cancelled or long finished.</response>
    public static async Task<OrderFactsReply> GetOrderAsync(
        string shop, string? id, ShopReader shops, ServeSettings settings, CancellationToken cancellation)
    {
        var wanted = id ?? throw new BadHttpRequestException("Name the order, as in order?id=T-7.");
        var (facts, now) = await shops.ConfiguredAsync(shop, cancellation);
        var order = facts.Orders.Find(each => each.Id == wanted)
            ?? throw Requests.NotFound($"The shop has no open or lately finished order {UserText.Quote(wanted)}.");
        var current = order.Placed with
        {
            Release = order.Release is { } release ? Moment.Of(release) : null,
            Due = order.Due is { } due ? Moment.Of(due) : null,
            Weight = order.Weight,
            MaxParallel = order.MaxParallel,
            Tasks = [.. order.Tasks.Select(task => task.Spec)],
        };
        var held = order.Hold is { } hold && !(hold.Until <= now) ? new HoldItem(hold.Until, hold.Reason) : null;
        return new OrderFactsReply(current, held, order.Tasks.Select(ProgressOf), TimeOfEdit(now, settings));
    }

    /// <summary>Gives the shop's equipment, its outages and the open tasks that need it</summary>
    /// <response code="200">An order's own equipment is left out.</response>
    /// <response code="404">There is no such shop.</response>
    public static async Task<EquipmentReply> GetEquipmentAsync(string shop, ShopReader shops, CancellationToken cancellation)
    {
        var (facts, now) = await shops.ConfiguredAsync(shop, cancellation);
        var outages = facts.Outages.Where(outage => outage.Until > now).ToLookup(outage => outage.Equipment, ItemOf);
        var uses = (
            from order in facts.Orders
            from task in order.Tasks
            where task.Completed is null
            from way in task.Spec.Modes.Select((mode, index) => (Mode: (int?)index + 1, mode.Equipment))
                .DefaultIfEmpty((null, task.Spec.Equipment))
            from held in way.Equipment
            where held.Value > 0 && !order.Placed.Equipment.ContainsKey(held.Key)
            select (held.Key, Use: new UseItem(order.Id, task.Id, way.Mode, held.Value))).ToLookup(one => one.Key, one => one.Use);
        return new(facts.Setup!.Equipment.Select(kind => new EquipmentItem(kind.Key, kind.Value, outages[kind.Key], uses[kind.Key])));
    }

    private static ProgressItem ProgressOf(TaskFacts task) => new(
        task.Id,
        task.AddedBefore is null ? null : true,
        task.ShareLeft < 1 ? Math.Round(100 * (1 - task.ShareLeft), 2) : null,
        task.ExtraMinutes != 0 ? task.ExtraMinutes / 60.0 : null,
        task.NotBefore,
        task.DelayReason);

    private static OutageItem ItemOf(Outage outage) => outage.Until == OpenEnds.None
        ? new(outage.From, Until: null, Open: true, outage.Units)
        : new(outage.From, outage.Until, Open: null, outage.Units);

    /// <summary>The events clock stands at the latest event, and an edit of that same instant could apply before it.</summary>
    private static Instant? TimeOfEdit(Instant now, ServeSettings settings) =>
        settings.Clock == ClockKind.Wall ? null : now + Duration.FromSeconds(1);
}
