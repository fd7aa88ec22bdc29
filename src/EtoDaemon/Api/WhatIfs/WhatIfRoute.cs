using System.Text.Json;
using System.Text.Json.Serialization;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Replanning;
using Microsoft.AspNetCore.Http.HttpResults;

namespace EtoDaemon.Api;

/// <param name="Baseline">The plan without the events, made with the same effort. Its changes are against the live plan.</param>
internal sealed record WhatIfReply(
    [Inline][property: JsonIgnore] Plan Plan, Plan? Baseline, long BasedOnVersion, IReadOnlyList<EventReply> Events, Effect? Effect)
{
    /// <summary>The plan, with more members.</summary>
    public byte[] ToBytes() =>
        [.. PlanJson.ToBytes(Plan).AsSpan(..^1), (byte)',', .. JsonSerializer.SerializeToUtf8Bytes(this, ApiJson.Options).AsSpan(1)];
}

internal static class WhatIfRoute
{
    /// <summary>Plans with imagined events, and stores nothing</summary>
    /// <request name="ImaginedEvents"/>
    /// <response code="200" cref="WhatIfReply">
    /// The plan that the events would give. Its changes are against its baseline, and its forecasts are fresh.
    /// </response>
    /// <response code="400">Some events could not be read.</response>
    /// <response code="404">There is no such shop.</response>
    /// <response code="422">Some events would be rejected or left waiting.</response>
    /// <response code="429">Too many what-ifs are running.</response>
    /// <response code="503">It took over Eto__WhatIfSeconds, or the database does not answer.</response>
    public static async Task<IResult> WhatIfAsync(
        string shop, HttpContext context, WhatIfSlots slots, WhatIf whatIf, ServeSettings settings)
    {
        var events = ImaginedEvents.Read(await Requests.MessageAsync(context.Request), shop);
        if (ImaginedEvents.Refusal(events) is { } refusal)
        {
            return refusal;
        }

        if (await slots.TryRunAsync(shop, token => whatIf.AnswerAsync(shop, events, token), context.RequestAborted) is not { } answer)
        {
            return TooMany(context, settings);
        }

        var replies = ImaginedEvents.Replies(events, answer.Outcomes);
        return answer switch
        {
            { Plans: { } plans } => Results.Bytes(
                new WhatIfReply(plans.Plan, plans.Baseline, answer.BasedOnVersion, replies, plans.Effect).ToBytes(), ApiJson.ContentType),
            { Configured: true } => EventReply.Refusal(StatusCodes.Status422UnprocessableEntity, "Some events would not apply", replies),
            _ => throw Requests.NoShop(shop),
        };
    }

    public static ProblemHttpResult TooMany(HttpContext context, ServeSettings settings)
    {
        context.Response.Headers.RetryAfter = "1";
        return TypedResults.Problem(
            $"This replica is already working on {settings.MaxWhatIfs} what-ifs, the most that Eto__MaxWhatIfs allows. "
            + "Try again in a second.",
            statusCode: StatusCodes.Status429TooManyRequests);
    }
}
