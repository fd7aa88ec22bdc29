using EtoDaemon.Formats.Sheets;
using EtoDaemon.Replanning;

namespace EtoDaemon.Api;

/// <param name="Orders">Without revise: the file's new orders, each the data of an eto.order.placed event.</param>
/// <param name="Events">With revise: those that make the shop's orders what the file says.</param>
[NeedsOneOf(nameof(Orders), nameof(Events))]
internal sealed record UploadReply(
    IReadOnlyList<OrderSpec>? Orders, IReadOnlyList<EventToSend>? Events, PreviewReply? Preview, IReadOnlyList<SheetFinding> Errors,
    IReadOnlyList<SheetFinding> Warnings);

/// <summary>Tries an upload on a copy of the shop, which shows whether the shop would reject any of it, and so take only a part.</summary>
internal static class UploadReplies
{
    private const string Source = "eto-board";

    public static async Task<UploadReply> PlacingAsync(UploadedFile upload, ShopCopy shop)
    {
        var known = shop.Facts.Orders.Select(order => order.Id).ToHashSet();
        var events = Revisions.Of(upload.File with { Reports = [] }, Source, WallClock.Now, isNew: _ => true);
        var preview = await shop.PreviewAsync([], events);
        var rejected = With(EventStatus.Rejected, events, preview);
        List<SheetFinding> errors = [.. upload.Errors, .. rejected.Select(each => known.Contains(each.Order!)
            ? About(each.Order, "is already in the shop with other content; take it out of the sheet, give it a new id, or add revise=true")
            : About(each.Order, $"would be rejected: {each.Reason}"))];
        if (errors.Count > 0)
        {
            return new UploadReply([], null, null, errors, upload.Warnings);
        }

        var byKnown = events.ToLookup(item => known.Contains(OrderOf(item)!));
        return new UploadReply(
            [.. byKnown[false].Select(item => ((OrderPlaced)item.Data).Order)],
            null,
            null,
            [],
            [
                .. upload.Warnings,
                .. byKnown[true].Select(item => About(OrderOf(item), "is already in the shop and is left as it is")),
                .. upload.File.Reports.Take(1).Select(_ => About(null, "the file's progress and dates are read only with revise=true")),
            ]);
    }

    public static async Task<UploadReply> RevisingAsync(UploadedFile upload, ShopCopy shop)
    {
        if (upload.Errors.Count > 0)
        {
            return new UploadReply(null, [], null, upload.Errors, upload.Warnings);
        }

        var known = shop.Facts.Orders.Select(order => order.Id).ToHashSet();
        bool IsPast(string? order) => order is not null && shop.Facts.Closed.GetValueOrDefault(order) is not null;
        var reports = Revisions.OtherReports(upload.File).Where(report => !IsPast(OrderOf(report.Event)))
            .ToLookup(report => report.HasOwnTime, report => report.Event);
        var revisions = Revisions.Of(upload.File, Source, WallClock.Now, isNew: order => !known.Contains(order));
        List<ShopEvent> undated = [.. revisions.Where(item => !IsPast(OrderOf(item))), .. reports[false]];
        var preview = await shop.PreviewAsync([.. reports[true]], undated);
        List<ShopEvent> events = [.. undated, .. reports[true]];
        List<SheetFinding> warnings =
        [
            .. upload.Warnings,
            .. upload.File.Orders.Where(order => IsPast(order.Id))
                .Select(order => About(order.Id, "was finished long ago and is left as it is; give new work a new id")),
        ];
        if (With(EventStatus.Rejected, events, preview).ToList() is [_, ..] rejected)
        {
            return new UploadReply(
                null, [], null, rejected.ConvertAll(each => About(each.Order, $"would be rejected: {each.Reason}")), warnings);
        }

        // A master sheet has many orders, and an edit touches few.
        var waiting = With(EventStatus.Waiting, events, preview).ToList();
        var touched = preview.Differences.Effects.Select(each => each.Order).Concat(waiting.Select(each => each.Order)).ToHashSet();
        bool IsNeeded(ShopEvent item) => preview.Outcomes.ContainsKey(item.Key) && touched.Contains(OrderOf(item));
        var time = preview.Time is { } later ? Moment.Of(later) : (Moment?)null;
        return new UploadReply(
            null,
            [
                .. undated.Where(IsNeeded)
                    .Select(item => new EventToSend(item with { Time = time ?? default }, WithTime: time is not null)),
                .. reports[true].Where(IsNeeded).Select(item => new EventToSend(item, WithTime: true)),
            ],
            PreviewReply.Of(preview),
            [],
            [.. warnings, .. waiting.Select(each => About(each.Order, $"has a report that would wait: {each.Reason}"))]);
    }

    /// <summary>The first reason for each order.</summary>
    private static IEnumerable<(string? Order, string? Reason)> With(EventStatus status, List<ShopEvent> events, Preview preview) => events
        .Where(item => preview.Outcomes.GetValueOrDefault(item.Key)?.Status == status)
        .Select(item => (Order: OrderOf(item), preview.Outcomes[item.Key].Reason)).DistinctBy(each => each.Order);

    private static string? OrderOf(ShopEvent item) => item.Data.About(DateTimeZone.Utc)?.Order;

    private static SheetFinding About(string? order, string remark) =>
        new(null, null, null, order is null ? remark : $"order {UserText.Quote(order)} {remark}");
}
