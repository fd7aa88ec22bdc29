using System.Text.Json;
using EtoDaemon.Api;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;
using NodaTime;

namespace EtoDaemon.Board;

/// <summary>What a plan does not say of a shop. The set-up and an order come as an event's data, to be edited and sent back.</summary>
internal static class FactRoutes
{
    public static void MapFacts(this RouteGroupBuilder shop)
    {
        shop.MapGet("/setup", SetupAsync);
        shop.MapGet("/order", OrderAsync);
        shop.MapGet("/equipment", EquipmentAsync);
    }

    /// <summary>Refuses a shop that is not set up.</summary>
    public static async Task<(Facts Facts, Instant Now)> ConfiguredAsync(
        this ShopReader shops, string shop, CancellationToken cancellation) =>
        await shops.FactsAsync(shop, cancellation).WaitAsync(Patience.ForReading, cancellation) is { Facts.Setup: not null } found
            ? found
            : throw Requests.NotFound($"There is no shop {UserText.Quote(shop)}.");

    private static async Task<IResult> SetupAsync(string shop, ShopReader shops, ServeSettings settings, CancellationToken cancellation)
    {
        var (facts, now) = await shops.ConfiguredAsync(shop, cancellation);
        return Reply(json =>
        {
            json.PutObject("setup", facts.Setup, ShopJson.WriteMembers);
            json.Put("time", TimeOfEdit(now, settings));
        });
    }

    // An order's id may hold a slash, which proxies treat in different ways within a path.
    private static async Task<IResult> OrderAsync(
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
        return Reply(json =>
        {
            json.PutObject("order", current, OrderJson.WriteMembers);
            json.PutObject("hold", order.Hold is { } hold && !(hold.Until <= now) ? hold : null, (_, held) =>
            {
                json.Put("until", held.Until);
                json.Put("reason", held.Reason);
            });
            json.PutObjects("progress", order.Tasks, WriteProgress);
            json.Put("time", TimeOfEdit(now, settings));
        });
    }

    private static void WriteProgress(Utf8JsonWriter json, TaskFacts task)
    {
        json.Put("task", task.Id);
        json.PutIfTrue("rework", task.AddedBefore is not null);
        json.Put("percentDone", task.ShareLeft < 1 ? Math.Round(100 * (1 - task.ShareLeft), 2) : null);
        json.Put("extraHours", task.ExtraMinutes != 0 ? task.ExtraMinutes / 60.0 : null);
        json.Put("notBefore", task.NotBefore);
        json.Put("reason", task.DelayReason);
    }

    private static async Task<IResult> EquipmentAsync(string shop, ShopReader shops, CancellationToken cancellation)
    {
        var (facts, now) = await shops.ConfiguredAsync(shop, cancellation);
        var outages = facts.Outages.Where(outage => outage.Until > now).ToLookup(outage => outage.Equipment);
        var uses = (
            from order in facts.Orders
            from task in order.Tasks
            where task.Completed is null
            from way in task.Spec.Modes.Select((mode, index) => (Mode: (int?)index + 1, mode.Equipment))
                .DefaultIfEmpty((null, task.Spec.Equipment))
            from held in way.Equipment
            where held.Value > 0 && !order.Placed.Equipment.ContainsKey(held.Key)
            select (Equipment: held.Key, Order: order.Id, Task: task.Id, way.Mode, Units: held.Value)).ToLookup(use => use.Equipment);
        return Reply(json => json.PutObjects("equipment", facts.Setup!.Equipment, (_, kind) =>
        {
            json.Put("equipment", kind.Key);
            json.Put("units", kind.Value);
            json.PutObjects("outages", outages[kind.Key], (_, outage) =>
            {
                json.Put("from", outage.From);
                json.Put("until", outage.Until == OpenEnds.None ? (Instant?)null : outage.Until);
                json.PutIfTrue("open", outage.Until == OpenEnds.None);
                json.Put("units", outage.Units);
            });
            json.PutObjects("uses", uses[kind.Key], (_, use) =>
            {
                json.Put("order", use.Order);
                json.Put("task", use.Task);
                json.Put("mode", use.Mode);
                json.Put("units", use.Units);
            });
        }));
    }

    /// <summary>The events clock stands at the latest event, and an edit of that same instant could apply before it.</summary>
    private static Instant? TimeOfEdit(Instant now, ServeSettings settings) =>
        settings.Clock == ClockKind.Wall ? null : now + Duration.FromSeconds(1);

    private static IResult Reply(Action<Utf8JsonWriter> writeMembers) => Results.Bytes(
        JsonText.Write(json =>
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }),
        "application/json; charset=utf-8");
}
