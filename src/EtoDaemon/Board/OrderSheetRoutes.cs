using EtoDaemon.Api;
using EtoDaemon.Formats;
using EtoDaemon.Formats.Sheets;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Replanning;

namespace EtoDaemon.Board;

/// <summary>
/// Reads an uploaded file and stores nothing: the board then sends its orders as one array of events, or tries them first.
/// </summary>
internal static class OrderSheetRoutes
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static void MapOrderSheets(this RouteGroupBuilder shop)
    {
        shop.MapPost("/order-sheet", ReadAsync);
        shop.MapGet("/order-sheet.csv", async (string shop, ShopReader shops, CancellationToken cancellation) =>
            Results.File(SheetTemplate.Csv(await SetupAsync(shop, shops, cancellation)), "text/csv; charset=utf-8", "orders.csv"));
        shop.MapGet("/order-sheet.xlsx", async (string shop, ShopReader shops, CancellationToken cancellation) =>
            Results.File(SheetTemplate.Xlsx(await SetupAsync(shop, shops, cancellation)), Workbook, "orders.xlsx"));
    }

    private static async Task<ShopSetup> SetupAsync(string shop, ShopReader shops, CancellationToken cancellation) =>
        (await shops.ConfiguredAsync(shop, cancellation)).Facts.Setup!;

    private static async Task<IResult> ReadAsync(string shop, string? revise, string? name, HttpRequest request, Previews previews)
    {
        var (options, revises) = (OptionsOf(request.Query), Requests.Flag("revise", revise));
        var fileName = UserText.Printable(UserText.Shorten(string.IsNullOrWhiteSpace(name) ? "upload" : name, Limits.IdLength));
        var bytes = await FileAsync(request);
        async Task<object> AnswerAsync(ShopCopy copy)
        {
            UploadedFile Read() => UploadedFile.Read(fileName, bytes, options with { Cancellation = copy.Cancellation }, shop, copy.Facts);
            var upload = copy.Facts.Setup is null ? throw NoShop(shop) : await previews.ReadFileAsync(bytes, Read, copy.Cancellation);
            return revises ? await UploadReplies.RevisingAsync(upload, copy) : await UploadReplies.PlacingAsync(upload, copy);
        }

        var reply = await previews.WithCopyAsync(shop, Patience.ForReading, AnswerAsync, request.HttpContext.RequestAborted);
        return Results.Json(reply, ApiFeature.Json);
    }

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
