using Microsoft.AspNetCore.Http.HttpResults;

namespace EtoDaemon.Api;

/// <summary>The events of a what-if or a preview, which are tried and not stored.</summary>
internal static class ImaginedEvents
{
    // The ids that are made up sort in the order of the array, which is how events of equal time and kind apply.
    public static List<ReadEvent> Read(ReadOnlyMemory<byte> message, string shop)
    {
        var count = 0;
        var events = EventReader.Read(
            message, WallClock.Now, shop, () => string.Create(CultureInfo.InvariantCulture, $"what-if-{++count:00000}"));
        var seen = new Dictionary<EventKey, ReadOnlyMemory<byte>>();
        return [.. events.Select(item => item.Event switch
        {
            null => item,
            { Shop: var other } when other != shop =>
                item with
                {
                    Event = null,
                    Reason = $"subject: {UserText.Quote(other)} is not the shop asked about, {UserText.Quote(shop)}",
                },
            { Key: var key } when !seen.TryAdd(key, item.Original) && !seen[key].Span.SequenceEqual(item.Original.Span) =>
                item with
                {
                    Event = null,
                    Reason = $"id: {UserText.Quote(key.Id)} is also the id of an earlier event; give each its own, or none",
                },
            _ => item,
        })];
    }

    /// <summary>Null where all could be read.</summary>
    public static ProblemHttpResult? Refusal(List<ReadEvent> events) =>
        EventReply.Of(events.Where(item => item.Event is null).Select(item => (item, EventReply.Rejected, item.Reason))) is [_, ..] unread
            ? EventReply.Refusal(StatusCodes.Status400BadRequest, "Some events could not be read", unread)
            : null;

    public static EventReply[] Replies(List<ReadEvent> events, IReadOnlyDictionary<EventKey, EventOutcome> outcomes) =>
        EventReply.Of(events.Select(item => outcomes.TryGetValue(item.Event!.Key, out var outcome)
            ? (item, EtoContext.NameOf(outcome.Status), outcome.Reason)
            : (item, EventReply.Repeat, "An event with this source and id is already stored, so this one changes nothing.")));
}
