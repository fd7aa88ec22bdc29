using System.Text.Json;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;

namespace EtoDaemon.Api;

internal static class WhatIfRoute
{
    public static async Task<IResult> PostAsync(string shop, HttpContext context, WhatIf whatIf, ServeSettings settings)
    {
        var events = ImaginedEvents.Read(await Requests.MessageAsync(context.Request), shop);
        if (ImaginedEvents.Refusal(events) is { } refusal)
        {
            return refusal;
        }

        if (await whatIf.TryAsync(shop, events, context.RequestAborted) is not { } answer)
        {
            context.Response.Headers.RetryAfter = "1";
            return Results.Problem(
                $"This replica is already working on {settings.MaxWhatIfs} what-ifs, the most that Eto__MaxWhatIfs allows. "
                + "Try again in a second.",
                statusCode: StatusCodes.Status429TooManyRequests);
        }

        var replies = ImaginedEvents.Replies(events, answer.Outcomes);
        return answer switch
        {
            { Plan: { } plan } => Results.Bytes(Describe(plan, answer.BasedOnVersion, replies), "application/json; charset=utf-8"),
            { Configured: true } => EventReply.Refusal(StatusCodes.Status422UnprocessableEntity, "Some events would not apply", replies),
            _ => throw Requests.NotFound($"There is no shop {UserText.Quote(shop)}."),
        };
    }

    /// <summary>The plan, with two more members.</summary>
    private static byte[] Describe(Plan plan, long basedOnVersion, EventReply[] events)
    {
        var more = JsonSerializer.SerializeToUtf8Bytes(new { basedOnVersion, events }, ApiFeature.Json);
        return [.. PlanJson.ToBytes(plan).AsSpan(..^1), (byte)',', .. more.AsSpan(1)];
    }
}
