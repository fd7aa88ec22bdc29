using System.Text;
using System.Text.Json;
using EtoDaemon.Api;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Events;
using EtoDaemon.Replanning;
using EtoDaemon.Storage;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace EtoDaemon.Board;

/// <summary>A stored event in words. One that was retracted has its <paramref name="Data"/>, so that it can be sent again.</summary>
internal sealed record Report(
    long Number, string Source, string? Id, string? Type, DateTime? Time, DateTime ReceivedAt, string Status, string? Reason,
    IReadOnlyList<string> Warnings, string Summary, string? Order, string? Task, JsonElement? Data);

/// <param name="Before">Where to go on, if there may be earlier reports.</param>
internal sealed record ReportsReply(IReadOnlyList<Report> Reports, long? Before);

/// <summary>A shop's events in words, newest first. The filters look into the events, which the database holds only as bytes.</summary>
internal static class ReportRoute
{
    private const int RowsAtOnce = 200;

    /// <summary>Keeps a request short. A search that finds little goes on in the next one.</summary>
    private const int MostRead = 5_000;

    public static async Task<IResult> ListAsync(
        string shop, [AsParameters] ReportFilter filter, string? limit, string? before, ShopReader shops, Database database,
        CancellationToken cancellation)
    {
        var page = Page.Of(limit, before);
        var words = new ReportWords((await shops.FactsAsync(shop, cancellation).WaitAsync(Patience.ForReading, cancellation)).Facts);
        var (last, folded, _) = await database.ProgressAsync(shop, cancellation).WaitAsync(Patience.ForReading, cancellation);
        if (last == 0)
        {
            throw Requests.NotFound($"No event has named the shop {UserText.Quote(shop)}.");
        }

        List<Report> reports = [];
        var reached = page.Before;
        for (var read = 0; read < MostRead; read += RowsAtOnce)
        {
            var wanted = filter == ReportFilter.None ? Math.Min(page.Limit + 1, RowsAtOnce) : RowsAtOnce;
            var rows = await database.ReadAsync(context => EventRoutes.WithStatus(Mentioning(context, filter.Order), filter.Status, folded)
                .Where(row => row.Shop == shop && row.Number < reached)
                .OrderByDescending(row => row.Number).Take(wanted).ToListAsync(cancellation));
            var events = rows.ConvertAll(EventOf);
            var targets = await TargetsAsync(shop, events, database, cancellation);
            foreach (var (row, shopEvent) in rows.Zip(events))
            {
                var report = Describe(row, folded, shopEvent, SummaryOf(row, shopEvent, targets, words), words.Zone);
                if (filter.Passes(report, shopEvent?.Data))
                {
                    if (reports.Count == page.Limit)
                    {
                        return Results.Json(new ReportsReply(reports, reached), ApiFeature.Json);
                    }

                    reports.Add(report);
                }

                reached = row.Number;
            }

            if (rows.Count < wanted)
            {
                return Results.Json(new ReportsReply(reports, null), ApiFeature.Json);
            }
        }

        return Results.Json(new ReportsReply(reports, reached), ApiFeature.Json);
    }

    // An id in ASCII stands in the bytes as it is, unless they have escapes, base64 or the NULs of UTF-16.
    private static IQueryable<EventRow> Mentioning(EtoContext context, string? order) => order is null || !Ascii.IsValid(order)
        ? context.Events
        : context.Events.FromSql($"""
            SELECT * FROM events
            WHERE position({Encoding.ASCII.GetBytes(order)} IN body) > 0 OR position('\x5c'::bytea IN body) > 0
                OR position('\x00'::bytea IN body) > 0 OR position('64"'::bytea IN body) > 0
            """);

    private static ShopEvent? EventOf(EventRow row) => row.Time is { } time ? EventReader.Read(row.Body, time.ToInstant())[0].Event : null;

    private static async Task<Dictionary<EventKey, ShopEvent>> TargetsAsync(
        string shop, List<ShopEvent?> events, Database database, CancellationToken cancellation)
    {
        var identities = events.Select(each => each?.Data).OfType<EventRetracted>().Select(each => EventIdentity.Of(each.Target)).ToArray();
        var rows = identities.Length == 0
            ? []
            : await database.ReadAsync(context =>
                context.Events.Where(row => row.Shop == shop && identities.Contains(row.Identity)).ToListAsync(cancellation));
        return rows.Select(EventOf).OfType<ShopEvent>().ToDictionary(target => target.Key);
    }

    private static string SummaryOf(EventRow row, ShopEvent? shopEvent, Dictionary<EventKey, ShopEvent> targets, ReportWords words) =>
        shopEvent switch
        {
            null => $"unreadable {StoredText.Unescape(row.Type) ?? "message"}",
            { Data: EventRetracted retraction } when targets.TryGetValue(retraction.Target, out var target) =>
                $"taken back: {words.Of(target)}",
            _ => words.Of(shopEvent),
        };

    private static Report Describe(EventRow row, long folded, ShopEvent? shopEvent, string summary, DateTimeZone zone)
    {
        var item = EventRoutes.Describe(row, folded, zone);
        var isRetracted = shopEvent is not null && item.Reason?.StartsWith(Ledger.RetractedBy, StringComparison.Ordinal) == true;
        var (order, task) = ReportWords.SubjectOf(shopEvent?.Data);
        return new Report(
            item.Number, item.Source, item.Id, item.Type, item.Time, item.ReceivedAt, isRetracted ? "retracted" : item.Status,
            isRetracted ? null : item.Reason, item.Warnings, summary, order, task,
            isRetracted ? JsonElement.Parse(EventWriter.ToBytes(shopEvent!)).GetProperty("data") : null);
    }
}

/// <param name="Task">Its order's placing and revisions count as well.</param>
/// <param name="Words">Each must occur in the summary, the source or the id.</param>
internal sealed record ReportFilter(string? Order, string? Task, string? Worker, string? Words, string? Status)
{
    public static readonly ReportFilter None = new(null, null, null, null, null);

    public bool Passes(Report report, EventData? data) =>
        (Order is null || report.Order == Order)
        && (Task is null || report.Task == Task || data is OrderPlaced or OrderRevised)
        && (Worker is null || ReportWords.WorkersOf(data).Contains(Worker))
        && (Words ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).All(word =>
            $"{report.Summary} {report.Task} {report.Source} {report.Id}".Contains(word, StringComparison.OrdinalIgnoreCase));
}
