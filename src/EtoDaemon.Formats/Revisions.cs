using System.Security.Cryptography;

namespace EtoDaemon.Formats;

/// <summary>The events that make a shop's orders what a file says, for a file that is their master copy.</summary>
internal static class Revisions
{
    /// <summary>
    /// The orders and their progress, without a time. The ids are new each time, so that going back to an earlier version of the file is
    /// no repeat. They sort by <paramref name="made"/>, since the revisions of one instant apply in order of id.
    /// </summary>
    /// <param name="isNew">Such an order is placed, so that it cannot overwrite one that someone else places meanwhile.</param>
    public static List<ShopEvent> Of(ShopFile file, string source, Instant made, Func<string, bool>? isNew = null)
    {
        var stem = $"revision-{made.ToUnixTimeMilliseconds()}-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
        var orders = file.Orders.Select(order => isNew?.Invoke(order.Id) == true
            ? (EventData)new OrderPlaced(order)
            : new OrderRevised(order, OrderRevised.Of(order).LeftOut & ~file.StatedFields.GetValueOrDefault(order.Id)));
        var progress = file.Reports.Where(IsPresentProgress).Select(report => (TaskProgressed)report.Data with { IsImported = true });
        return [.. orders.Concat(progress).Select((data, index) => new ShopEvent(
            new EventKey(source, string.Create(CultureInfo.InvariantCulture, $"{stem}-{index:000000}")), file.Shop, default, data))];
    }

    /// <summary>Actual dates, constraints and days off. They keep the ids of a plain import, so that each counts once.</summary>
    public static IEnumerable<(ShopEvent Event, bool HasOwnTime)> OtherReports(ShopFile file, string edition = "") =>
        (file with { Reports = [.. file.Reports.Where(report => !IsPresentProgress(report))] }).ToImportReports(default, edition);

    private static bool IsPresentProgress(Report report) => report is { Time: null, Data: TaskProgressed };
}
