using EtoDaemon.Intake;
using EtoDaemon.Replanning;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;

namespace EtoDaemon.Api;

/// <summary>What became of one event of a request.</summary>
/// <param name="Status">Stored: durable, but not yet looked at.</param>
/// <param name="Reason">Why it waits, was rejected or had no effect.</param>
/// <param name="Warnings">An ignored field is named only at the first event that has it.</param>
internal sealed record EventReply(
    string? Shop, string Source, string? Id, [OneOf(EventReply.Stored, typeof(EventStatus), EventReply.Repeat)] string Status,
    string? Reason, IReadOnlyList<string> Warnings)
{
    public const string Stored = "stored";
    public const string Repeat = "repeat";
    public const string Rejected = "rejected";

    /// <summary>The replies to a request's events.</summary>
    public static EventReply[] Of(IEnumerable<(ReadEvent Read, string Status, string? Reason)> outcomes)
    {
        var named = new HashSet<string>();
        return [.. outcomes.Select(outcome => new EventReply(
            outcome.Read.Shop, outcome.Read.Source, outcome.Read.Id, outcome.Status, outcome.Reason, outcome.Read.NewWarnings(named)))];
    }

    /// <summary>A problem document with each event's outcome, and the first few reasons in its detail.</summary>
    public static ProblemHttpResult Refusal(int status, string title, IReadOnlyList<EventReply> events)
    {
        var reasons = events.Where(item => item.Status is Rejected or "waiting").Take(5)
            .Select(item => item.Id is null ? item.Reason : $"Event {UserText.Quote(item.Id)}: {item.Reason}");
        return TypedResults.Problem(string.Join('\n', reasons), statusCode: status, title: title, extensions: [new("events", events)]);
    }
}

internal sealed record EventsReply(IReadOnlyList<EventReply> Events);

internal static class EventPosting
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    /// <summary>Stores an event, or an array of events</summary>
    /// <param name="wait" type="boolean">Waits up to 10 s for each event to be applied, left waiting or rejected.</param>
    /// <request name="Events"/>
    /// <response code="202">Stored durably.</response>
    /// <response code="400">Nothing in the message could be read.</response>
    /// <response code="413">The message is too large.</response>
    public static async Task<Results<Accepted<EventsReply>, ProblemHttpResult>> SendEventsAsync(
        string? wait, HttpContext context, EventIntake intake, ShopReader shops, Database database)
    {
        var waits = Requests.Flag("wait", wait);
        var message = await Requests.MessageAsync(context.Request);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        patience.CancelAfter(Patience.ForStoring);
        var received = await intake.ReceiveAsync(message, context.Request.Headers.TraceParent, patience.Token).WaitAsync(patience.Token);

        var replies = EventReply.Of(received.Select(OutcomeOf));
        if (replies.Length > 0 && received.All(item => item.Event.Read.Event is null))
        {
            return EventReply.Refusal(StatusCodes.Status400BadRequest, "Nothing in the message could be read", replies);
        }

        if (waits)
        {
            await AwaitOutcomesAsync(received, replies, shops, database, context.RequestAborted);
        }

        return TypedResults.Accepted((string?)null, new EventsReply(replies));
    }

    private static (ReadEvent, string, string?) OutcomeOf(Received item) => item switch
    {
        { Event.Read.Event: null } => (item.Event.Read, EventReply.Rejected, item.Event.Read.Reason),
        { Number: null } => (item.Event.Read, EventReply.Repeat, null),
        _ => (item.Event.Read, EventReply.Stored, null),
    };

    private static async Task AwaitOutcomesAsync(
        IReadOnlyList<Received> received, EventReply[] replies, ShopReader shops, Database database, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        foreach (var shop in received.Index().Where(item => item.Item.Event.Read.Event is not null).GroupBy(item => item.Item.Event.Shop))
        {
            await shops.WaitForFoldAsync(shop.Key, LongestWait - clock.Elapsed, cancellation)
                .WaitAsync(LongestWait + Patience.ForReading, cancellation);
            var places = shop.Where(item => item.Item.Number is not null).ToDictionary(item => item.Item.Number!.Value, item => item.Index);
            var numbers = places.Keys.ToArray();
            var outcomes = await database.ReadAsync(context => context.Events
                .Where(row => row.Shop == shop.Key && numbers.Contains(row.Number))
                .Where(row => context.Shops.Any(state => state.Shop == shop.Key && state.FoldedEvent >= row.Number))
                .Select(row => new { row.Number, row.Status, row.Reason })
                .ToListAsync(cancellation));
            foreach (var outcome in outcomes)
            {
                var place = places[outcome.Number];
                replies[place] = replies[place] with
                {
                    Status = EtoContext.NameOf(outcome.Status),
                    Reason = StoredText.Unescape(outcome.Reason),
                };
            }
        }
    }
}
