using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>A planned task keeps its distance from whatever it waits for.</summary>
/// <param name="rows">The plan's rows that agree with the facts.</param>
/// <param name="unplanned">The tasks that the plan says it cannot hold.</param>
internal sealed class LinkRules(
    Facts facts, ConditionsHistory history, DateTimeZone zone, Dictionary<TaskKey, CheckedTask> rows, HashSet<TaskKey> unplanned)
{
    // Working hours come rounded to four decimals.
    private const double Hair = 0.01;

    private readonly LinkResolver _resolver = new(facts);

    /// <summary>Whether the task waits for one that is unknown or cannot be planned.</summary>
    public bool IsBlocked(OrderFacts order, TaskSpec task) => task.AllLinks.Any(link =>
        unplanned.Contains(KeyOf(order, link)) || _resolver.Resolve(order, link).State == LinkState.Unknown);

    public IEnumerable<string> FaultsOf(CheckedTask task) => task.Facts.Spec.AllLinks.Select(link => FaultOf(task, link)).OfType<string>();

    private static TaskKey KeyOf(OrderFacts order, Link link) => new(link.Order ?? order.Id, link.Task);

    private string? FaultOf(CheckedTask task, Link link)
    {
        var (key, target) = (KeyOf(task.Order, link), _resolver.Resolve(task.Order, link));
        var name = link.Order is null ? link.Task : key.ToString();
        if (target.State == LinkState.Unknown || unplanned.Contains(key))
        {
            return $"is planned, although its predecessor {name} is {(target.State == LinkState.Unknown ? "unknown" : "not")}";
        }

        var other = rows.GetValueOrDefault(key)?.Row;
        if ((target.Passed ?? (link.IsFromStart ? other?.Start : other?.End)) is not { } theirs)
        {
            return null;
        }

        // Reports have seconds, and plans count whole minutes.
        var (mine, tolerance) = (link.IsToStart ? task.Row.Start : task.Row.End, theirs.ToUnixTimeSeconds() % 60 == 0 ? Hair : 1);
        var distance = link.Elapsed || link.IsPlain ? (mine - theirs).TotalMinutes : history.HoursBetween(theirs, mine) * 60;
        if (distance > link.LagMinutes - tolerance)
        {
            return null;
        }

        var lag = $"{Words.Hours(Hours.FromMinutes(Math.Abs(link.LagMinutes)))} {(link.Elapsed ? "on the clock" : "of working time")}";
        var fault = link.LagMinutes switch { 0 => "before", > 0 => $"less than {lag} after", _ => $"more than {lag} before" };
        return $"{(link.IsToStart ? "starts" : "ends")} on {Words.Time(mine, zone)}, {fault} its predecessor {name} "
            + $"{(link.IsFromStart ? "starts" : "ends")} on {Words.Time(theirs, zone)}";
    }
}
