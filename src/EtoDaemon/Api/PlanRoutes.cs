using System.Buffers.Binary;
using EtoDaemon.Formats;
using EtoDaemon.Formats.Exports;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.MsProject.Writing;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Publishing;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;
using EtoDaemon.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Net.Http.Headers;

namespace EtoDaemon.Api;

/// <summary>A line of a shop's history. <paramref name="Time"/> is when the plan was made, by the wall clock.</summary>
internal sealed record PlanItem(
    long Version, DateTime Time, DateTime AsOf, string Stage, string? Cause, double MakespanHours, double LateHours, int Changes,
    string? Delivery);

internal static class PlanRoutes
{
    private const string CsvType = "text/csv; charset=utf-8";
    private const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>A large workbook takes seconds and much memory, so exports take turns.</summary>
    private static readonly SemaphoreSlim Exporting = new(1);

    public static async Task<IResult> NewestAsync(string shop, HttpContext context, PlanFeed feed, Readiness readiness) =>
        Send(await FindNewestAsync(shop, feed, readiness, context.RequestAborted), context);

    public static async Task<IResult> CsvAsync(string shop, PlanFeed feed, Readiness readiness, CancellationToken cancellation) =>
        await ExportAsync(
            await FindNewestAsync(shop, feed, readiness, cancellation),
            PlanCsv.ToBytes, CsvType, "csv", cancellation);

    public static async Task<IResult> WorkbookAsync(string shop, PlanFeed feed, Readiness readiness, CancellationToken cancellation) =>
        await ExportAsync(
            await FindNewestAsync(shop, feed, readiness, cancellation), PlanWorkbook.ToBytes, WorkbookType, "xlsx", cancellation);

    public static Task<IResult> WhatIfCsvAsync(string shop, HttpRequest request) =>
        ExportWhatIfAsync(shop, request, PlanCsv.ToBytes, CsvType, "csv");

    public static Task<IResult> WhatIfWorkbookAsync(string shop, HttpRequest request) =>
        ExportWhatIfAsync(shop, request, PlanWorkbook.ToBytes, WorkbookType, "xlsx");

    /// <summary>A plan lacks its tasks' links and equipment, so this export reads the facts that were stored with it.</summary>
    public static Task<IResult> MsProjectAsync(string shop, Database database, CancellationToken cancellation) => InTurnAsync(
        async () =>
        {
            var state = (await StoredShop.LoadAsync(database.Reads, shop, cancellation).WaitAsync(Patience.ForReading, cancellation)).State;
            var plan = state.Plan ?? throw NoPlan(shop);
            return await OwnThread.RunAsync(() => Download(plan, ProjectWriter.ToBytes(plan, state.Facts!), "application/xml", "xml"));
        },
        cancellation);

    public static async Task<IResult> VersionAsync(string shop, string version, HttpContext context, Database database)
    {
        var wanted = Requests.Whole("The version", version, least: 0);
        if (await database.ReadPlanAsync(shop, wanted, context.RequestAborted).WaitAsync(Patience.ForReading) is var (_, gzip))
        {
            return Send(new PlanBytes(wanted, json: null, gzip), context);
        }

        var newest = await database.PlanVersionAsync(shop, context.RequestAborted).WaitAsync(Patience.ForReading);
        throw newest == 0
            ? NoPlan(shop)
            : Requests.NotFound(wanted > 0 && wanted < newest
                ? $"Version {wanted} of {UserText.Quote(shop)} has been pruned."
                : $"{UserText.Quote(shop)} has no version {wanted}; its newest is {newest}.");
    }

    public static async Task<IEnumerable<PlanItem>> HistoryAsync(
        string shop, string? limit, string? before, HttpContext http, Database database)
    {
        var page = Page.Of(limit, before);
        var plans = await database.ReadAsync(context => context.Plans
            .Where(row => row.Shop == shop && row.Version < page.Before)
            .OrderByDescending(row => row.Version)
            .Take(page.Limit)
            .Select(row => new PlanItem(
                row.Version, row.CreatedAt, row.AsOf, row.Stage, row.Cause, row.MakespanHours, row.LateHours, row.Changes,
                context.Outbox.Where(sent => sent.Shop == shop && sent.Version == row.Version)
                    .Select(sent => EnumText.Name(Outbox.DeliveryOf(sent.Delivery, sent.SentAt != null))).FirstOrDefault()))
            .ToListAsync(http.RequestAborted));
        if (plans.Count == 0 && before is null)
        {
            throw NoPlan(shop);
        }

        page.LinkNext(http, plans.Count, plans.LastOrDefault()?.Version ?? 0);
        return plans.Select(plan => plan with { Cause = StoredText.Unescape(plan.Cause) });
    }

    /// <summary>While the database is away, the last plan that this replica saw is better than none.</summary>
    private static async Task<PlanBytes> FindNewestAsync(string shop, PlanFeed feed, Readiness readiness, CancellationToken cancellation)
    {
        if (!readiness.Postgres && feed.Held(shop) is { } held)
        {
            return held;
        }

        try
        {
            return await feed.FreshAsync(shop, cancellation).WaitAsync(Patience.ForReading, cancellation) ?? throw NoPlan(shop);
        }
        catch (Exception error) when (Retrier.IsOutage(error) && feed.Held(shop) is { } last)
        {
            return last;
        }
    }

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
        IResult Export() => Requests.Json(body, new Findings(), PlanReader.Read) switch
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

    private static BadHttpRequestException NoPlan(string shop) =>
        Requests.NotFound($"There is no plan for the shop {UserText.Quote(shop)}. A shop gets one with its eto.shop.configured event.");

    private static IResult Send(PlanBytes plan, HttpContext context)
    {
        var packed = context.Request.GetTypedHeaders().AcceptEncoding.Any(coding => coding.Value == "gzip" && coding.Quality is not 0);
        var headers = context.Response.Headers;
        (headers.CacheControl, headers.Vary) = ("no-cache", HeaderNames.AcceptEncoding);
        if (packed)
        {
            headers.ContentEncoding = "gzip";
        }

        // The checksum in gzip's trailer tells this plan from one of the same version before a restore.
        var checksum = BinaryPrimitives.ReadUInt32LittleEndian(plan.Gzip.AsSpan(^8));
        var tag = new EntityTagHeaderValue($"\"{plan.Version}-{checksum:x8}\"", isWeak: true);
        return Results.Bytes(packed ? plan.Gzip : plan.Json, "application/json; charset=utf-8", entityTag: tag);
    }
}
