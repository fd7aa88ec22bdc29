using EtoDaemon.Formats.Exports;
using EtoDaemon.Formats.MsProject.Writing;
using EtoDaemon.Publishing;
using EtoDaemon.Replanning;
using static EtoDaemon.Api.PlanRoutes;

namespace EtoDaemon.Api;

internal static class ExportRoutes
{
    public const string CsvType = "text/csv; charset=utf-8";
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>A large workbook takes seconds and much memory, so exports take turns.</summary>
    private static readonly SemaphoreSlim Exporting = new(1);

    /// <summary>Gives the newest plan as CSV</summary>
    /// <response code="200" type="text/csv">The file.</response>
    /// <response code="404">The shop has no plan.</response>
    public static async Task<IResult> GetPlanCsvAsync(string shop, PlanFeed feed, Readiness readiness, CancellationToken cancellation) =>
        await ExportAsync(await FindNewestAsync(shop, feed, readiness, cancellation), PlanCsv.ToBytes, CsvType, "csv", cancellation);

    /// <summary>Gives the newest plan as a workbook</summary>
    /// <response code="200" type="xlsx">The file.</response>
    /// <response code="404">The shop has no plan.</response>
    public static async Task<IResult> GetPlanWorkbookAsync(
        string shop, PlanFeed feed, Readiness readiness, CancellationToken cancellation) =>
        await ExportAsync(
            await FindNewestAsync(shop, feed, readiness, cancellation), PlanWorkbook.ToBytes, WorkbookType, "xlsx", cancellation);

    /// <summary>Gives a what-if's plan as CSV</summary>
    /// <request cref="Plan">The what-if's reply.</request>
    /// <response code="200" type="text/csv">The file.</response>
    /// <response code="400">The body is not a plan of this shop.</response>
    public static Task<IResult> ExportWhatIfCsvAsync(string shop, HttpRequest request) =>
        ExportWhatIfAsync(shop, request, PlanCsv.ToBytes, CsvType, "csv");

    /// <summary>Gives a what-if's plan as a workbook</summary>
    /// <request cref="Plan">The what-if's reply.</request>
    /// <response code="200" type="xlsx">The file.</response>
    /// <response code="400">The body is not a plan of this shop.</response>
    public static Task<IResult> ExportWhatIfWorkbookAsync(string shop, HttpRequest request) =>
        ExportWhatIfAsync(shop, request, PlanWorkbook.ToBytes, WorkbookType, "xlsx");

    /// <summary>Gives the newest plan as MS Project XML</summary>
    /// <response code="200" type="application/xml">The file.</response>
    /// <response code="404">The shop has no plan.</response>
    public static Task<IResult> GetPlanMsProjectAsync(string shop, Database database, CancellationToken cancellation) => InTurnAsync(
        async () =>
        {
            // A plan lacks its tasks' links and equipment, so this export reads the facts that were stored with it.
            var state = (await StoredShop.LoadAsync(database.Reads, shop, cancellation).WaitAsync(Patience.ForReading, cancellation)).State;
            var plan = state.Plan ?? throw NoPlan(shop);
            return await OwnThread.RunAsync(() => Download(plan, ProjectWriter.ToBytes(plan, state.Facts!), "application/xml", "xml"));
        },
        cancellation);

    private static Task<IResult> ExportAsync(
        PlanBytes stored, Func<Plan, byte[]> write, string type, string extension, CancellationToken cancellation) => InTurnAsync(
        () => OwnThread.RunAsync(() =>
        {
            var plan = PlanJson.Read(stored.Json);
            return Download(plan, write(plan), type, extension);
        }),
        cancellation);

    /// <summary>The body is the what-if's reply, since nothing is stored and asking again would search again.</summary>
    private static async Task<IResult> ExportWhatIfAsync(
        string shop, HttpRequest request, Func<Plan, byte[]> write, string type, string extension)
    {
        var body = await Requests.BodyAsync(request);
        IResult Export() => Requests.Json(body, new Findings(), PlanJson.Read) switch
        {
            var plan when plan.Shop == shop => Results.Bytes(write(plan), type, $"{shop}-what-if.{extension}"),
            var plan => throw new BadHttpRequestException(
                $"shop: {UserText.Quote(plan.Shop)} is not the shop asked about, {UserText.Quote(shop)}"),
        };

        return await InTurnAsync(() => OwnThread.RunAsync(Export), request.HttpContext.RequestAborted);
    }

    private static IResult Download(Plan plan, byte[] bytes, string type, string extension) =>
        Results.Bytes(bytes, type, $"{plan.Shop}-v{plan.Version}.{extension}");

    private static async Task<IResult> InTurnAsync(Func<Task<IResult>> export, CancellationToken cancellation)
    {
        await Exporting.WaitAsync(cancellation);
        try
        {
            return await export();
        }
        finally
        {
            Exporting.Release();
        }
    }
}
