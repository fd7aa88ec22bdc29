using EtoDaemon.Planning.Explaining;
using EtoDaemon.Replanning;
using Microsoft.EntityFrameworkCore;

namespace EtoDaemon.Api;

/// <summary>A stored event in words.</summary>
/// <param name="Summary">With the names that tasks and workers have now.</param>
/// <param name="Data">Only of a retracted event, so that it can be sent again.</param>
internal sealed record ReportItem(
    long Number, string Source, string? Id, string? Type, DateTime? Time, DateTime ReceivedAt,
    [OneOf(EventReply.Stored, typeof(EventStatus), "retracted")] string Status, string? Reason, IReadOnlyList<string> Warnings,
    string Summary, string? Order, string? Task, EventData? Data);

/// <param name="Before">Where there may be earlier ones: the before parameter of the next page.</param>
internal sealed record ReportsReply(IReadOnlyList<ReportItem> Reports, long? Before);

/// <summary>A shop's events in words, newest first. The filters look into the events, which the database holds only as bytes.</summary>
internal static class ReportRoute
{
    private const int RowsAtOnce = 200;

    /// <summary>Keeps a request short. A search that finds little goes on in the next one.</summary>
    private const int MostRead = 5_000;

    /// <summary>Lists a shop's events in words</summary>
    /// <response code="200">Newest first. One request reads at most 5,000 events, so a short page can have a next one.</response>
    /// <response code="404">No event has named the shop.</response>
    public static async Task<ReportsReply> ListReportsAsync(
        string shop, [AsParameters] ReportFilter filter, string? limit, string? before, ShopReader shops, Database database,
        CancellationToken cancellation)
    {
        var page = Page.Of(limit, before);
        var (facts, _) = await shops.FactsAsync(shop, Patience.ForReading, cancellation);
        var zone = WorkCalendar.ZoneOf(facts.Setup?.TimeZone ?? "UTC");
        var words = WithNames(facts, zone);
        var (last, folded, _) = await database.ProgressAsync(shop, cancellation).WaitAsync(Patience.ForReading, cancellation);
        if (last == 0)
        {
            throw Requests.NotFound($"No event has named the shop {UserText.Quote(shop)}.");
        }

        List<ReportItem> reports = [];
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
                var report = Describe(row, folded, shopEvent, SummaryOf(row, shopEvent, targets, words), zone);
                if (filter.Passes(report, shopEvent?.Data))
                {
                    if (reports.Count == page.Limit)
                    {
                        return new ReportsReply(reports, reached);
                    }

                    reports.Add(report);
                }

                reached = row.Number;
            }

            if (rows.Count < wanted)
            {
                return new ReportsReply(reports, null);
            }
        }

        return new ReportsReply(reports, reached);
    }

    private static EventWords WithNames(Facts facts, DateTimeZone zone)
    {
        var names = new Names(facts.Setup ?? new ShopSetup());
        var orders = facts.Orders.ToDictionary(order => order.Id);
        return new EventWords(zone)
        {
            Worker = names.OfWorker,
            TaskAlone = (order, task) => orders.TryGetValue(order, out var known) ? names.OfTask(known, task) : task,
        };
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

    private static string SummaryOf(EventRow row, ShopEvent? shopEvent, Dictionary<EventKey, ShopEvent> targets, EventWords words) =>
        shopEvent switch
        {
            null => $"unreadable {StoredText.Unescape(row.Type) ?? "message"}",
            { Data: EventRetracted retraction } when targets.TryGetValue(retraction.Target, out var target) =>
                $"taken back: {words.Summary(target.Data)}",
            _ => words.Summary(shopEvent.Data),
        };

    private static ReportItem Describe(EventRow row, long folded, ShopEvent? shopEvent, string summary, DateTimeZone zone)
    {
        var item = EventRoutes.Describe(row, folded, zone);
        var isRetracted = shopEvent is not null && item.Reason?.StartsWith(Ledger.RetractedBy, StringComparison.Ordinal) == true;
        var about = shopEvent?.Data.About(zone);
        return new ReportItem(
            item.Number, item.Source, item.Id, item.Type, item.Time, item.ReceivedAt, isRetracted ? "retracted" : item.Status,
            isRetracted ? null : item.Reason, item.Warnings, summary, about?.Order, about?.Task, isRetracted ? shopEvent!.Data : null);
    }
}

/// <param name="Order">Only the events about this order.</param>
/// <param name="Task">With order: only those about this task, and the order's placing and revisions.</param>
/// <param name="Worker">Only the events that name this worker.</param>
/// <param name="Words">Each must occur in the summary, the task's id, the source or the id.</param>
internal sealed record ReportFilter(string? Order, string? Task, string? Worker, string? Words, string? Status)
{
    public static readonly ReportFilter None = new(null, null, null, null, null);

    public bool Passes(ReportItem report, EventData? data) =>
        (Order is null || report.Order == Order)
        && (Task is null || report.Task == Task || data is OrderPlaced or OrderRevised)
        && (Worker is null || data?.NamedWorkers().Contains(Worker) == true)
        && (Words ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).All(word =>
            $"{report.Summary} {report.Task} {report.Source} {report.Id}".Contains(word, StringComparison.OrdinalIgnoreCase));
}
