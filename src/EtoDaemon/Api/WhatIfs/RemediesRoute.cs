using EtoDaemon.Planning.WhatIfs;
using EtoDaemon.Replanning;
using Microsoft.AspNetCore.Http.HttpResults;

namespace EtoDaemon.Api;

/// <param name="Seconds">For all searches together.</param>
internal sealed record RemedyQuestion(string Order, [Within(0, Limits.RemedySeconds)] double? Seconds);

/// <summary>All hours are on the shop's calendar as it is.</summary>
/// <param name="Remedies">Those that save the order some lateness, the most first.</param>
/// <param name="Unhelpful">The others that were tried.</param>
/// <param name="Warnings">Fields of the question that were ignored.</param>
internal sealed record AdviceReply(
    string Order, long BasedOnVersion, AdviceOutcome Outcome, string Message, OrderEnd Baseline,
    IEnumerable<RemedyItem> Remedies, IEnumerable<RemedyItem> Unhelpful, IReadOnlyList<string> Warnings);

/// <param name="Events">Ready for /api/events or a what-if.</param>
internal sealed record RemedyItem(
    RemedyKind Kind, string Summary, Instant? End, double LateHours, double SavedHours, double ShopSavedHours,
    IEnumerable<EventToSend> Events);

internal static class RemediesRoute
{
    // With up to eight remedies, each then gets about the search of a what-if.
    private const int UsualSearches = 5;

    /// <summary>Ranks what would help a late order, and stores nothing</summary>
    /// <request cref="RemedyQuestion"/>
    /// <response code="200">The remedies, or why there are none.</response>
    /// <response code="400">The body could not be read.</response>
    /// <response code="404">There is no such shop or order.</response>
    /// <response code="429">Too many what-ifs are running.</response>
    /// <response code="503">It took over Eto__WhatIfSeconds, or the database does not answer.</response>
    public static async Task<Results<Ok<AdviceReply>, ProblemHttpResult>> FindRemediesAsync(
        string shop, HttpContext context, WhatIfSlots slots, WhatIfRemedies remedies, ServeSettings settings)
    {
        var findings = new Findings();
        var (order, seconds) = Requests.Json(await Requests.BodyAsync(context.Request), findings, root =>
        {
            var question = root.Object("order", "seconds");
            return new RemedyQuestion(question.Required("order").Id(), question["seconds"]?.Number(0, Limits.RemedySeconds));
        });
        var usual = Math.Min(UsualSearches * settings.Planning.Search.Time.GetValueOrDefault().TotalSeconds, Limits.RemedySeconds);
        var searchTime = TimeSpan.FromSeconds(seconds ?? usual);
        return await slots.TryRunAsync(shop, token => remedies.AnswerAsync(shop, order, searchTime, token), context.RequestAborted) switch
        {
            null => WhatIfRoute.TooMany(context, settings),
            { Advice: { } advice } answer => TypedResults.Ok(new AdviceReply(
                order, answer.BasedOnVersion, advice.Outcome, advice.Message, advice.Baseline, advice.Remedies.Select(ItemOf),
                advice.Unhelpful.Select(ItemOf), findings.Warnings)),
            { Configured: true } answer => throw Requests.NotFound(
                $"order: {UserText.Quote(order)} is not among the open orders of {UserText.Quote(shop)}"
                + Spelling.Hint(order, answer.Orders)),
            _ => throw Requests.NoShop(shop),
        };
    }

    private static RemedyItem ItemOf(TriedRemedy tried) => new(
        tried.Remedy.Kind, tried.Remedy.Summary, tried.Delivery.End, tried.Delivery.LateHours, tried.SavedHours, tried.ShopSavedHours,
        tried.Events.Select(one => new EventToSend(one, WithTime: false)));
}
