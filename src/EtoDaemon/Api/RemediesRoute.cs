using System.Text.Json;
using EtoDaemon.Formats;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Replanning;
using EtoDaemon.Shared;

namespace EtoDaemon.Api;

internal static class RemediesRoute
{
    // With up to eight remedies, each then gets about the search of a what-if.
    private const int UsualSearches = 5;

    public static async Task<IResult> PostAsync(
        string shop, HttpContext context, WhatIfSlots slots, WhatIfRemedies remedies, ServeSettings settings)
    {
        var findings = new Findings();
        var (order, seconds) = Requests.Json(await Requests.BodyAsync(context.Request), findings, root =>
        {
            var question = root.Object("order", "seconds");
            return (question.Required("order").Id(), question["seconds"]?.Number(0, Limits.RemedySeconds));
        });
        var usual = Math.Min(UsualSearches * settings.Planning.Search.Time.GetValueOrDefault().TotalSeconds, Limits.RemedySeconds);
        var searchTime = TimeSpan.FromSeconds(seconds ?? usual);
        return await slots.TryRunAsync(shop, token => remedies.AnswerAsync(shop, order, searchTime, token), context.RequestAborted) switch
        {
            null => WhatIfRoute.TooMany(context, settings),
            { Advice: { } advice } answer => Results.Bytes(
                JsonText.Write(json => Write(json, order, answer.BasedOnVersion, advice, findings.Warnings)),
                "application/json; charset=utf-8"),
            { Configured: true } answer => throw Requests.NotFound(
                $"order: {UserText.Quote(order)} is not among the open orders of {UserText.Quote(shop)}"
                + Spelling.Hint(order, answer.Orders)),
            _ => throw Requests.NotFound($"There is no shop {UserText.Quote(shop)}."),
        };
    }

    private static void Write(Utf8JsonWriter json, string order, long basedOnVersion, Advice advice, IReadOnlyList<string> warnings)
    {
        json.WriteStartObject();
        json.Put("order", order);
        json.WriteNumber("basedOnVersion", basedOnVersion);
        json.Put("outcome", EnumText.Name(advice.Outcome));
        json.Put("message", advice.Message);
        json.PutObject("baseline", advice.Baseline, (_, baseline) =>
        {
            json.Put("end", baseline.End);
            json.Put("lateHours", baseline.LateHours);
            json.Put("shopLateHours", baseline.ShopLateHours);
        });
        json.PutObjects("remedies", advice.Remedies, WriteRemedy);
        json.PutObjects("unhelpful", advice.Unhelpful, WriteRemedy);
        json.Put("warnings", warnings);
        json.WriteEndObject();
    }

    private static void WriteRemedy(Utf8JsonWriter json, TriedRemedy tried)
    {
        json.Put("kind", EnumText.Name(tried.Remedy.Kind));
        json.Put("summary", tried.Remedy.Summary);
        json.Put("end", tried.Delivery.End);
        json.Put("lateHours", tried.Delivery.LateHours);
        json.Put("savedHours", tried.SavedHours);
        json.Put("shopSavedHours", tried.ShopSavedHours);
        json.WriteStartArray("events");
        foreach (var shopEvent in tried.Events)
        {
            EventWriter.Write(json, shopEvent, withTime: false);
        }

        json.WriteEndArray();
    }
}
