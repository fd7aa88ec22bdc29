using System.Globalization;
using System.Text.Json;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;
using EtoDaemon.Storage;

namespace EtoDaemon.Api;

internal static class WhatIfRoute
{
    public static async Task<IResult> PostAsync(string shop, HttpContext context, WhatIf whatIf, ServeSettings settings)
    {
        var events = Read(await Requests.MessageAsync(context.Request), shop);
        if (events.Any(item => item.Event is null))
        {
            var unreadable = events.Where(item => item.Event is null).Select(item => (item, EventReply.Rejected, item.Reason));
            return EventReply.Refusal(StatusCodes.Status400BadRequest, "Some events could not be read", EventReply.Of(unreadable));
        }

        if (await whatIf.TryAsync(shop, events, context.RequestAborted) is not { } answer)
        {
            context.Response.Headers.RetryAfter = "1";
            return Results.Problem(
                $"This replica is already working on {settings.MaxWhatIfs} what-ifs, the most that Eto__MaxWhatIfs allows. "
                + "Try again in a second.",
                statusCode: StatusCodes.Status429TooManyRequests);
        }

        var replies = EventReply.Of(events.Select(item => answer.Outcomes.TryGetValue(item.Event!.Key, out var outcome)
            ? (item, EtoContext.NameOf(outcome.Status), outcome.Reason)
            : (item, EventReply.Repeat, "An event with this source and id is already stored, so this one changes nothing.")));
        return answer switch
        {
            { Plan: { } plan } => Results.Bytes(Describe(plan, answer.BasedOnVersion, replies), "application/json; charset=utf-8"),
            { Configured: true } => EventReply.Refusal(StatusCodes.Status422UnprocessableEntity, "Some events would not apply", replies),
            _ => throw Requests.NotFound($"There is no shop {UserText.Quote(shop)}."),
        };
    }

    // The ids that are made up sort in the order of the array, which is how events of equal time and kind apply.
    private static List<ReadEvent> Read(ReadOnlyMemory<byte> message, string shop)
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

    /// <summary>The plan, with two more members.</summary>
    private static byte[] Describe(Plan plan, long basedOnVersion, EventReply[] events)
    {
        var more = JsonSerializer.SerializeToUtf8Bytes(new { basedOnVersion, events }, ApiFeature.Json);
        return [.. PlanJson.ToBytes(plan).AsSpan(..^1), (byte)',', .. more.AsSpan(1)];
    }
}
