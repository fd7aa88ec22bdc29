using System.Text.Json;
using EtoDaemon.Api;
using EtoDaemon.Formats;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;
using NodaTime;

namespace EtoDaemon.Board;

/// <summary>A sheet's orders, each the data of an <c>eto.order.placed</c> event. Where there is any error, there are none.</summary>
internal sealed record SheetReply(
    IReadOnlyList<JsonElement> Orders, IReadOnlyList<SheetFinding> Errors, IReadOnlyList<SheetFinding> Warnings);

/// <summary>
/// Reads an uploaded sheet and stores nothing: the board then sends its orders as one array of events, or tries them first.
/// </summary>
internal static class OrderSheetRoutes
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    // A workbook takes many times its size in memory, so uploads take turns.
    private static readonly SemaphoreSlim Turn = new(1);

    public static void MapOrderSheets(this WebApplication app)
    {
        var shop = app.MapGroup("/api/shops/{shop}").AddEndpointFilter(ApiFeature.GuardAsync);
        shop.MapPost("/order-sheet", ReadAsync);
        shop.MapGet("/order-sheet.csv", async (string shop, ShopReader shops, CancellationToken cancellation) =>
            Results.File(SheetTemplate.Csv(await SetupAsync(shop, shops, cancellation)), "text/csv; charset=utf-8", "orders.csv"));
        shop.MapGet("/order-sheet.xlsx", async (string shop, ShopReader shops, CancellationToken cancellation) =>
            Results.File(SheetTemplate.Xlsx(await SetupAsync(shop, shops, cancellation)), Workbook, "orders.xlsx"));
    }

    private static async Task<ShopSetup> SetupAsync(string shop, ShopReader shops, CancellationToken cancellation) =>
        (await shops.FactsAsync(shop, cancellation).WaitAsync(Patience.ForReading, cancellation)).Facts.Setup ?? throw NoShop(shop);

    private static async Task<IResult> ReadAsync(string shop, HttpRequest request, ShopReader shops, ServeSettings settings)
    {
        var cancellation = request.HttpContext.RequestAborted;
        var options = OptionsOf(request.Query);
        var bytes = await FileAsync(request);
        await Turn.WaitAsync(cancellation);
        try
        {
            var ledger = (await shops.LoadAsync(shop, cancellation).WaitAsync(Patience.ForReading, cancellation)).Ledger;
            var wall = settings.Clock == ClockKind.Wall ? WallClock.Now : (Instant?)null;
            var facts = ledger.Advance(wall).Facts;
            var sheet = OrderSheet.Read(bytes, options with { Setup = facts.Setup ?? throw NoShop(shop) });

            // Placing the orders in this private copy shows whether the shop would reject any, and so take only part of the sheet.
            var time = Moment.Of(ledger.Now ?? WallClock.Now);
            var trial = sheet.Orders.ToDictionary(order => new EventKey("order-sheet", Guid.NewGuid().ToString()));
            await ledger.AddAsync(
                [.. trial.Select(pair => new ShopEvent(pair.Key, shop, time, new OrderPlaced(pair.Value)))],
                ledger.LastEvent,
                cancellation);
            var rejected = ledger.Advance(wall).Outcomes
                .Where(outcome => outcome.Status == EventStatus.Rejected && trial.ContainsKey(outcome.Key));
            var reply = Reply(sheet, facts, [.. rejected.Select(outcome => (trial[outcome.Key].Id, outcome.Reason))]);
            return Results.Json(reply, ApiFeature.Json);
        }
        finally
        {
            Turn.Release();
        }
    }

    private static SheetReply Reply(SheetResult sheet, Facts facts, List<(string Order, string? Reason)> rejected)
    {
        var known = facts.Orders.Select(order => order.Id).ToHashSet();
        List<SheetFinding> errors = [.. sheet.Errors, .. rejected.Select(each => AboutOrder(each.Order, known.Contains(each.Order)
            ? "is already in the shop with other content; take it out of the sheet, or give it a new id"
            : $"would be rejected: {each.Reason}"))];
        if (errors.Count > 0)
        {
            return new SheetReply([], errors, sheet.Warnings);
        }

        var byKnown = sheet.Orders.ToLookup(order => known.Contains(order.Id));
        return new SheetReply(
            [.. byKnown[false].Select(ToJson)],
            [],
            [.. sheet.Warnings, .. byKnown[true].Select(order => AboutOrder(order.Id, "is already in the shop and is left as it is"))]);
    }

    private static SheetFinding AboutOrder(string order, string remark) => new(null, null, null, $"order {UserText.Quote(order)} {remark}");

    private static JsonElement ToJson(OrderSpec order) => JsonElement.Parse(JsonText.Write(json =>
    {
        json.WriteStartObject();
        OrderJson.WriteMembers(json, order);
        json.WriteEndObject();
    }));

    private static SheetOptions OptionsOf(IQueryCollection query) => new()
    {
        Encoding = query[Doubt.Encoding].ToString() is { Length: > 0 } name
            ? TextEncodings.Find(name) ?? throw Wrong(Doubt.Encoding, name, "an encoding such as windows-1252 or gb18030")
            : null,
        DateOrder = Choice<DateOrder>(query, Doubt.DateOrder),
        DecimalMark = Choice<DecimalMark>(query, Doubt.DecimalMark),
    };

    private static T? Choice<T>(IQueryCollection query, string setting)
        where T : struct, Enum => query[setting].ToString() is { Length: > 0 } value
        ? EnumText.Parse<T>(value) ?? throw Wrong(setting, value, string.Join(" or ", EnumText.Names<T>()))
        : null;

    private static async Task<ReadOnlyMemory<byte>> FileAsync(HttpRequest request)
    {
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new BadHttpRequestException("Send the file itself as the body, not a form.", StatusCodes.Status415UnsupportedMediaType);
        }

        try
        {
            return await Requests.BodyAsync(request);
        }
        catch (BadHttpRequestException refusal) when (refusal.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new BadHttpRequestException(
                $"The file is over the limit of {Limits.InMegabytes(Limits.UploadBytes)}.", refusal.StatusCode);
        }
    }

    private static BadHttpRequestException Wrong(string setting, string value, string wanted) =>
        new($"{setting} is {UserText.Quote(value)}; it must be {wanted}.");

    private static BadHttpRequestException NoShop(string shop) => Requests.NotFound($"There is no shop {UserText.Quote(shop)}.");
}
