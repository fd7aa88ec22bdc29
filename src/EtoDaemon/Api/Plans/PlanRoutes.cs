using System.Buffers.Binary;
using EtoDaemon.Publishing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Net.Http.Headers;

namespace EtoDaemon.Api;

/// <summary>A line of a shop's history.</summary>
/// <param name="Time">When the plan was made, by the wall clock.</param>
/// <param name="Delivery">How its publication through RabbitMQ went. Left out once Eto__KeepOutboxHours have passed.</param>
internal sealed record PlanItem(
    long Version, DateTime Time, DateTime AsOf, [OneOf(typeof(PlanStage))] string Stage, string? Cause, double MakespanHours,
    double LateHours, int Changes, Delivery? Delivery);

internal static class PlanRoutes
{
    /// <summary>Gives the newest plan</summary>
    /// <response code="200" cref="Plan">The plan. It has an ETag, and is compressed where gzip is accepted.</response>
    /// <response code="304">It is the plan that If-None-Match names.</response>
    /// <response code="404">There is no such plan.</response>
    public static async Task<IResult> GetPlanAsync(string shop, HttpContext context, PlanFeed feed, Readiness readiness) =>
        Send(await FindNewestAsync(shop, feed, readiness, context.RequestAborted), context);

    /// <summary>Streams plans as server-sent events</summary>
    /// <remarks>An unnamed event carries a whole plan, the newest first. Every 5 s an event named heartbeat carries a Heartbeat.</remarks>
    /// <response code="200" type="text/event-stream">The stream.</response>
    public static Task<IResult> StreamPlansAsync(string shop, PlanStream stream, HttpContext context) => stream.ServeAsync(shop, context);

    /// <summary>Gives one version of the plan</summary>
    /// <response code="200" cref="Plan">The plan. It has an ETag, and is compressed where gzip is accepted.</response>
    /// <response code="304">It is the plan that If-None-Match names.</response>
    /// <response code="404">There is no such plan.</response>
    public static async Task<IResult> GetPlanVersionAsync(string shop, string version, HttpContext context, Database database)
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

    /// <summary>Lists the history of plans</summary>
    /// <response code="200">Newest first. After a full page, the Link header names the next.</response>
    /// <response code="404">The shop has no plan.</response>
    public static async Task<IEnumerable<PlanItem>> ListPlansAsync(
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
                    .Select(sent => (Delivery?)Outbox.DeliveryOf(sent.Delivery, sent.SentAt != null)).FirstOrDefault()))
            .ToListAsync(http.RequestAborted));
        if (plans.Count == 0 && before is null)
        {
            throw NoPlan(shop);
        }

        page.LinkNext(http, plans.Count, plans.LastOrDefault()?.Version ?? 0);
        return plans.Select(plan => plan with { Cause = StoredText.Unescape(plan.Cause) });
    }

    /// <summary>While the database is away, the last plan that this replica saw is better than none.</summary>
    public static async Task<PlanBytes> FindNewestAsync(string shop, PlanFeed feed, Readiness readiness, CancellationToken cancellation)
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

    public static BadHttpRequestException NoPlan(string shop) =>
        Requests.NotFound($"There is no plan for the shop {UserText.Quote(shop)}. A shop gets one with its eto.shop.configured event.");

    private static IResult Send(PlanBytes plan, HttpContext context)
    {
        var packed = context.Request.GetTypedHeaders().AcceptEncoding.Any(coding => coding.Value == "gzip" && coding.Quality is not 0);
        var headers = context.Response.Headers;
        headers.CacheControl = "no-cache";
        headers.Vary = HeaderNames.AcceptEncoding;
        if (packed)
        {
            headers.ContentEncoding = "gzip";
        }

        // The checksum in gzip's trailer tells this plan from one of the same version before a restore.
        var checksum = BinaryPrimitives.ReadUInt32LittleEndian(plan.Gzip.AsSpan(^8));
        var tag = new EntityTagHeaderValue($"\"{plan.Version}-{checksum:x8}\"", isWeak: true);
        return Results.Bytes(packed ? plan.Gzip : plan.Json, ApiJson.ContentType, entityTag: tag);
    }
}
