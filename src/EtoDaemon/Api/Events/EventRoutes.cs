using System.Text.Json;
using System.Text.Unicode;
using Microsoft.EntityFrameworkCore;

namespace EtoDaemon.Api;

/// <param name="Body">The original bytes, where they are UTF-8. A binary-mode event is in structured mode.</param>
/// <param name="BodyBase64">Otherwise.</param>
internal sealed record EventItem(
    long Number, string Source, string? Id, string? Type, DateTime? Time, DateTime ReceivedAt,
    [OneOf(EventReply.Stored, typeof(EventStatus))] string Status, string? Reason, IReadOnlyList<string> Warnings, string? Body,
    byte[]? BodyBase64, bool BodyTruncated);

internal static class EventRoutes
{
    /// <summary>How much of each body a list shows.</summary>
    private const int ListedBytes = 16 * 1024;

    /// <summary>Lists the rejected messages that name no shop</summary>
    /// <response code="200">Newest first. After a full page, the Link header names the next.</response>
    public static Task<List<EventItem>> ListEventsWithoutShopAsync(
        string? status, string? limit, string? before, HttpContext http, Database database) =>
        ListEventsAsync("", status, null, null, null, limit, before, http, database);

    /// <summary>Gives the original bytes of a message that names no shop</summary>
    /// <response code="200" type="application/octet-stream">The bytes as they arrived.</response>
    /// <response code="404">There is no such event.</response>
    public static Task<IResult> GetEventWithoutShopAsync(string number, Database database, CancellationToken cancellation) =>
        GetEventAsync("", number, database, cancellation);

    /// <summary>Lists a shop's events</summary>
    /// <param name="note" values="ignored-fields">
    /// Only the events that changed nothing because of ignored fields, or that applied without a bad value.
    /// </param>
    /// <response code="200">Newest first. After a full page, the Link header names the next.</response>
    /// <response code="404">No event has named the shop.</response>
    public static Task<List<EventItem>> ListEventsAsync(
        string shop, string? status, string? note, string? source, string? id, string? limit, string? before, HttpContext http,
        Database database) =>
        database.ReadAsync(async context =>
        {
            var page = Page.Of(limit, before);
            var cancellation = http.RequestAborted;
            var state = await context.Shops.SingleOrDefaultAsync(row => row.Shop == shop, cancellation);
            var folded = state?.FoldedEvent ?? 0;
            var events = WithNote(WithStatus(Shortened(context, source, id), status, folded), note)
                .Where(row => row.Shop == shop && row.Number < page.Before);
            if (shop.Length > 0 && state is null && !await context.EventHeads.AnyAsync(row => row.Shop == shop, cancellation))
            {
                throw Requests.NotFound($"No event has named the shop {UserText.Quote(shop)}.");
            }

            var rows = await WithIdentity(events, source, id)
                .OrderByDescending(row => row.Number).Take(page.Limit).ToListAsync(cancellation);
            page.LinkNext(http, rows.Count, rows.LastOrDefault()?.Number ?? 0);
            var zone = WorkCalendar.ZoneOf(state?.TimeZone ?? "UTC");
            return rows.ConvertAll(row => Describe(row, folded, zone));
        });

    /// <summary>Gives an event's original bytes</summary>
    /// <response code="200" type="application/octet-stream">The bytes as they arrived.</response>
    /// <response code="404">There is no such event.</response>
    public static async Task<IResult> GetEventAsync(string shop, string number, Database database, CancellationToken cancellation)
    {
        var wanted = Requests.Whole("The event's number", number);
        var body = await database.ReadAsync(context =>
            context.Events.Where(row => row.Shop == shop && row.Number == wanted)
                .Select(row => row.Body)
                .SingleOrDefaultAsync(cancellation));

        // Never a type that a browser would run.
        return Results.Bytes(
            body ?? throw Requests.NotFound($"There is no event number {wanted}."),
            "application/octet-stream", $"event-{wanted}.json");
    }

    // One byte more than is shown tells whether there is more. A database that is not UTF-8 holds text as it is, or escaped to ASCII;
    // it would refuse a parameter with a character that it lacks, so the former is compared as bytes.
    private static IQueryable<EventRow> Shortened(EtoContext context, string? source, string? id) => context.Events.FromSql($"""
        SELECT shop, number, identity, source, id, type, time, time_is_local, received_at, status, reason, warnings, trace_parent,
            grandfathered, substring(body FOR {ListedBytes + 1}) AS body
        FROM events
        WHERE ({source == null} OR source = {StoredText.EscapeToAscii(source ?? "")} OR convert_to(source, 'UTF8') = {StoredBytes(source)})
            AND ({id == null} OR id = {StoredText.EscapeToAscii(id ?? "")} OR convert_to(id, 'UTF8') = {StoredBytes(id)})
        """);

    private static byte[] StoredBytes(string? text) => Encoding.UTF8.GetBytes(StoredText.Escape(text ?? ""));

    private static IQueryable<EventRow> WithNote(IQueryable<EventRow> events, string? note) => note?.ToLowerInvariant() switch
    {
        null or "" => events,
        "ignored-fields" => events.Where(
            row => row.Status == EventStatus.Applied && row.Reason != null
                && (row.Reason.StartsWith(IgnoredFieldsNote.Beginning) || row.Reason.StartsWith(IgnoredFieldsNote.BeginningOfValues))),
        _ => throw new BadHttpRequestException($"note is {UserText.Quote(note)}; it must be ignored-fields."),
    };

    public static IQueryable<EventRow> WithStatus(
        IQueryable<EventRow> events, string? status, long folded) => status?.ToLowerInvariant() switch
        {
            null or "" => events,
            "applied" => events.Where(row => row.Status == EventStatus.Applied && row.Number <= folded),
            "waiting" => events.Where(row => row.Status == EventStatus.Waiting),
            "rejected" => events.Where(row => row.Status == EventStatus.Rejected),
            EventReply.Stored => events.Where(row => row.Status == EventStatus.Applied && row.Number > folded),
            _ => throw new BadHttpRequestException($"status is {UserText.Quote(status)}; it must be applied, waiting, rejected or stored."),
        };

    private static IQueryable<EventRow> WithIdentity(IQueryable<EventRow> events, string? source, string? id)
    {
        if (source is null || id is null)
        {
            return events;
        }

        // Both halves have an index. An unreadable event is not identified by its id.
        var identity = EventIdentity.Of(new EventKey(source, id));
        return events.Where(row => row.Identity == identity || row.Status == EventStatus.Rejected);
    }

    public static EventItem Describe(EventRow row, long folded, DateTimeZone zone)
    {
        var truncated = row.Body.Length > ListedBytes;
        var body = truncated ? WholeCharacters(row.Body) : row.Body;
        var isText = Utf8.IsValid(body);
        return new EventItem(
            row.Number,
            StoredText.Unescape(row.Source),
            StoredText.Unescape(row.Id),
            StoredText.Unescape(row.Type),
            row is { TimeIsLocal: true, Time: { } local } ? zone.AtLeniently(LocalDateTime.FromDateTime(local)).ToDateTimeUtc() : row.Time,
            row.ReceivedAt,
            row.Status == EventStatus.Applied && row.Number > folded ? EventReply.Stored : EtoContext.NameOf(row.Status),
            StoredText.Unescape(row.Reason),
            row.Warnings is null ? [] : JsonSerializer.Deserialize<string[]>(row.Warnings)!,
            isText ? Encoding.UTF8.GetString(body) : null,
            isText ? null : body,
            truncated);
    }

    private static byte[] WholeCharacters(byte[] body)
    {
        var end = ListedBytes;
        while (end > ListedBytes - 3 && (body[end] & 0b1100_0000) == 0b1000_0000)
        {
            end--;
        }

        return body[..end];
    }
}
