namespace EtoDaemon.Planning.Plans;

internal static class LateWords
{
    /// <summary>By how much the late ones of some orders are late: in working hours, or in days where they lose no working time.</summary>
    public static string LateBy(IReadOnlyList<PlanOrder> orders) => orders.Sum(order => order.LateHours) is > 0 and var hours
        ? Words.Hours(hours)
        : Words.Count(orders.Sum(order => order.LateDays ?? 0), "day");

    public static string Lateness(IReadOnlyList<PlanOrder> orders) =>
        orders.Any(order => order.IsLate()) ? $"{LateBy(orders)} late" : "on time";
}
