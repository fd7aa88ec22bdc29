using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>
/// Completions that are dated before their order was placed, and so cut a lag short. A warning lasts while the lag would still run, had the
/// completion come at the placement.
/// </summary>
internal static class SkippedLags
{
    public static IEnumerable<PlanWarning> Of(Facts facts, Instant now)
    {
        if (!facts.Orders.Exists(order => order.Tasks.Exists(task => task.IsBackdated)))
        {
            return [];
        }

        var resolver = new LinkResolver(facts);
        var history = new ConditionsHistory(facts);
        var names = new Names(facts.Setup!);
        var zone = WorkCalendar.ZoneOf(facts.Setup!.TimeZone);
        var warnings =
            from order in facts.Orders
            from waiter in order.Tasks.Where(task => task.Completed is null)
            from link in waiter.Spec.Links.Where(link => link.LagMinutes > 0)
            let target = resolver.Resolve(order, link)
            where target.Task is { IsBackdated: true }
            let placed = target.Order!.PlacedAt!.Value
            let end = history.EndOf(link, placed)
            where end > now && end > history.EndOf(link, target.Passed!.Value)
            select new PlanWarning(
                WarningCodes.Contradiction, target.Order!.Id, link.Task,
                $"{names.InFull(target.Order, link.Task)} was reported completed on {Words.Time(target.Task!.Completed!.Value, zone)} "
                + $"(event \"{target.Task.LastReport!.EventId}\"), before its order was placed on {Words.Time(placed, zone)}. "
                + $"The plan follows that date, which cuts short the wait of {Words.Hours(link.LagHours)} before "
                + $"{names.InFull(order, waiter.Id)}. If the date is wrong, retract the event and send it again.");
        return warnings.DistinctBy(warning => (warning.Order, warning.Task));
    }
}
