using EtoDaemon.Planning.Explaining;
using EtoDaemon.Replanning;
using Microsoft.AspNetCore.Http.HttpResults;

namespace EtoDaemon.Api;

/// <param name="Order">Left out for the set-up and for an absence.</param>
/// <param name="Field">Such as due, work or after. Left out for a whole order or task.</param>
internal sealed record DifferenceItem([OneOf(typeof(DifferenceKind))] string Kind, string? Order, string? Task, string? Field, string Text);

/// <param name="Unlisted">The open orders that the events do not list.</param>
/// <param name="Time">Where given, undated events must be sent with this time, which is in RFC 3339.</param>
internal sealed record PreviewReply(string Summary, IEnumerable<DifferenceItem> Differences, IReadOnlyList<string> Unlisted, string? Time)
{
    public IReadOnlyList<EventReply>? Events { get; init; }

    public static PreviewReply Of(Preview preview) => new(
        preview.Differences.Summary(),
        preview.Differences.All.Select(each => new DifferenceItem(EnumText.Name(each.Kind), each.Order, each.Task, each.Field, each.Text)),
        preview.Differences.Unlisted,
        preview.Time is { } time ? TimeText.Format(time) : null);
}

internal static class PreviewRoute
{
    /// <summary>Says what events would add, change and remove among the orders, and stores nothing</summary>
    /// <request name="ImaginedEvents"/>
    /// <response code="200">The differences, and each event's outcome. One that would be rejected or wait adds no difference.</response>
    /// <response code="400">Some events could not be read.</response>
    /// <response code="429">Too many previews and uploads wait for their turn.</response>
    /// <response code="503">It took over Eto__WhatIfSeconds, or the database does not answer.</response>
    public static async Task<Results<Ok<PreviewReply>, ProblemHttpResult>> PreviewAsync(
        string shop, HttpContext context, Previews previews)
    {
        var events = ImaginedEvents.Read(await Requests.MessageAsync(context.Request), shop);
        if (ImaginedEvents.Refusal(events) is { } refusal)
        {
            return refusal;
        }

        var byDated = events.ToLookup(item => item.HasTime, item => item.Event!);
        var preview = await previews.WithCopyAsync(
            shop, Patience.ForReading, copy => copy.PreviewAsync([.. byDated[true]], [.. byDated[false]]), context.RequestAborted);
        return TypedResults.Ok(PreviewReply.Of(preview) with { Events = ImaginedEvents.Replies(events, preview.Outcomes) });
    }
}
