using EtoDaemon.Formats.Sheets;
using EtoDaemon.Replanning;

namespace EtoDaemon.Api;

internal static class OrderSheetRoutes
{
    /// <summary>Gives a CSV template with the shop's grades and equipment</summary>
    /// <response code="200" type="text/csv">The file.</response>
    /// <response code="404">There is no such shop.</response>
    public static async Task<IResult> GetOrderSheetCsvAsync(string shop, ShopReader shops, CancellationToken cancellation) =>
        Results.File(SheetTemplate.Csv(await SetupAsync(shop, shops, cancellation)), ExportRoutes.CsvType, "orders.csv");

    /// <summary>Gives the template as a workbook</summary>
    /// <response code="200" type="xlsx">The file.</response>
    /// <response code="404">There is no such shop.</response>
    public static async Task<IResult> GetOrderSheetWorkbookAsync(string shop, ShopReader shops, CancellationToken cancellation) =>
        Results.File(SheetTemplate.Xlsx(await SetupAsync(shop, shops, cancellation)), ExportRoutes.WorkbookType, "orders.xlsx");

    /// <summary>Reads an order sheet, a shop file or MS Project XML, and stores nothing</summary>
    /// <param name="revise" type="boolean">The file revises the orders that the shop has.</param>
    /// <param name="name">The file's name, for a project that has none.</param>
    /// <query name="encoding">Such as windows-1252.</query>
    /// <query name="date-order" cref="DateOrder"/>
    /// <query name="decimal-mark" cref="DecimalMark"/>
    /// <request name="File"/>
    /// <response code="200">
    /// Its new orders or, with revise, the events to send and their preview. With any error, there are none.
    /// </response>
    /// <response code="404">There is no such shop.</response>
    /// <response code="413">The file is too large.</response>
    /// <response code="415">The body is a form, not the file itself.</response>
    /// <response code="429">Too many previews and uploads wait for their turn.</response>
    /// <response code="503">It took over Eto__WhatIfSeconds, or the database does not answer.</response>
    public static async Task<UploadReply> ReadOrderSheetAsync(
        string shop, string? revise, string? name, HttpRequest request, Previews previews)
    {
        var options = OptionsOf(request.Query);
        var revises = Requests.Flag("revise", revise);
        var fileName = UserText.Printable(UserText.Shorten(string.IsNullOrWhiteSpace(name) ? "upload" : name, Limits.IdLength));
        var bytes = await FileAsync(request);
        async Task<UploadReply> AnswerAsync(ShopCopy copy)
        {
            UploadedFile Read() => UploadedFile.Read(fileName, bytes, options with { Cancellation = copy.Cancellation }, shop, copy.Facts);
            var upload = copy.Facts.Setup is null
                ? throw Requests.NoShop(shop)
                : await previews.ReadFileAsync(bytes, Read, copy.Cancellation);
            return revises ? await UploadReplies.RevisingAsync(upload, copy) : await UploadReplies.PlacingAsync(upload, copy);
        }

        return await previews.WithCopyAsync(shop, Patience.ForReading, AnswerAsync, request.HttpContext.RequestAborted);
    }

    private static async Task<ShopSetup> SetupAsync(string shop, ShopReader shops, CancellationToken cancellation) =>
        (await shops.ConfiguredAsync(shop, cancellation)).Facts.Setup!;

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
}
