using System.Text.Json;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;

namespace EtoDaemon.Api;

internal static class WhatIfRoute
{
    public static async Task<IResult> PostAsync(string shop, HttpContext context, WhatIfSlots slots, WhatIf whatIf, ServeSettings settings)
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
            { Plans: { } plans } => Results.Bytes(Describe(plans, answer.BasedOnVersion, replies), "application/json; charset=utf-8"),
            { Configured: true } => EventReply.Refusal(StatusCodes.Status422UnprocessableEntity, "Some events would not apply", replies),
            _ => throw Requests.NotFound($"There is no shop {UserText.Quote(shop)}."),
        };
    }

    public static IResult TooMany(HttpContext context, ServeSettings settings)
    {
        context.Response.Headers.RetryAfter = "1";
        return Results.Problem(
            $"This replica is already working on {settings.MaxWhatIfs} what-ifs, the most that Eto__MaxWhatIfs allows. "
            + "Try again in a second.",
            statusCode: StatusCodes.Status429TooManyRequests);
    }

    /// <summary>The plan, with more members.</summary>
    private static byte[] Describe(WhatIfPlans plans, long basedOnVersion, EventReply[] events)
    {
        var effect = plans.Effect is var (verdict, lateHours, weightedLateHours, makespanHours)
            ? new { verdict = EnumText.Name(verdict), lateHours, weightedLateHours, makespanHours }
            : null;
        var more = JsonSerializer.SerializeToUtf8Bytes(new { basedOnVersion, events, effect }, ApiFeature.Json);
        byte[] baseline = plans.Baseline is null ? [] : [.. ",\"baseline\":"u8, .. PlanJson.ToBytes(plans.Baseline)];
        return [.. PlanJson.ToBytes(plans.Plan).AsSpan(..^1), .. baseline, (byte)',', .. more.AsSpan(1)];
    }
}
