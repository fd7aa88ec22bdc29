using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Replanning;

namespace EtoDaemon.Api;

internal sealed record DifferenceReply(string Kind, string? Order, string? Task, string? Field, string Text);

internal sealed record PreviewReply(string Summary, IEnumerable<DifferenceReply> Differences, IReadOnlyList<string> Unlisted, string? Time)
{
    public IReadOnlyList<EventReply>? Events { get; init; }

    public static PreviewReply Of(Preview preview) => new(
        preview.Differences.Summary(),
        preview.Differences.All.Select(each => new DifferenceReply(EnumText.Name(each.Kind), each.Order, each.Task, each.Field, each.Text)),
        preview.Differences.Unlisted,
        preview.Time is { } time ? TimeText.Format(Moment.Of(time)) : null);
}

internal static class PreviewRoute
{
    public static async Task<IResult> PostAsync(string shop, HttpContext context, Previews previews)
    {
        var events = ImaginedEvents.Read(await Requests.MessageAsync(context.Request), shop);
        if (ImaginedEvents.Refusal(events) is { } refusal)
        {
            return refusal;
        }

        var byDated = events.ToLookup(item => item.HasTime, item => item.Event!);
        var preview = await previews.WithCopyAsync(
            shop, Patience.ForReading, copy => copy.PreviewAsync([.. byDated[true]], [.. byDated[false]]), context.RequestAborted);
        return Results.Json(PreviewReply.Of(preview) with { Events = ImaginedEvents.Replies(events, preview.Outcomes) }, ApiFeature.Json);
    }
}
