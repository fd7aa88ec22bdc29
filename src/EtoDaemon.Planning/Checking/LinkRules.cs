using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>A task keeps its distance from whatever it waits for.</summary>
/// <param name="rows">The plan's rows that agree with the facts.</param>
/// <param name="unplanned">The tasks that the plan says it cannot hold.</param>
internal sealed class LinkRules(
    Facts facts, ConditionsHistory history, DateTimeZone zone, Dictionary<TaskKey, CheckedTask> rows, HashSet<TaskKey> unplanned)
{
    // Working hours come rounded to four decimals.
    private const double Hair = 0.01;

    private readonly LinkResolver _resolver = new(facts);

    /// <summary>Whether the task waits for one that is unknown or cannot be planned.</summary>
    public bool IsBlocked(OrderFacts order, TaskSpec task) => task.AllLinks.Any(link => IsLost(order, link));

    /// <summary>Of a running task, only the links to its end still hold, and only those to a known time.</summary>
    public IEnumerable<string> FaultsOf(CheckedTask task) => task.Facts.Spec.AllLinks
        .Where(link => task.Row.Status == TaskState.Planned || !(link.IsToStart || IsLost(task.Order, link)))
        .Select(link => FaultOf(task, link))
        .OfType<string>();

    /// <summary>Whether a link would be broken if the running task ended a working minute sooner.</summary>
    public bool KeepOpen(CheckedTask task, WorkCalendar calendar)
    {
        var sooner = calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(task.Row.End)) - 2);
        return FaultsOf(task with { Row = task.Row with { End = sooner } }).Any();
    }

    private bool IsLost(OrderFacts order, Link link) => _resolver.Resolve(order, link) is { Passed: null } target
        && (target.State == LinkState.Unknown || unplanned.Contains(KeyOf(order, link)));

    private static TaskKey KeyOf(OrderFacts order, Link link) => new(link.Order ?? order.Id, link.Task);

    private string? FaultOf(CheckedTask task, Link link)
    {
        var key = KeyOf(task.Order, link);
        var target = _resolver.Resolve(task.Order, link);
        var name = link.Order is null ? link.Task : key.ToString();
        if (IsLost(task.Order, link))
        {
            return $"is planned, although its predecessor {name} is {(target.State == LinkState.Unknown ? "unknown" : "not")}";
        }

        var other = rows.GetValueOrDefault(key)?.Row;
        if ((target.Passed ?? (link.IsFromStart ? other?.Start : other?.End)) is not { } theirs)
        {
            return null;
        }

        // Reports have seconds, and plans count whole minutes.
        var mine = link.IsToStart ? task.Row.Start : task.Row.End;
        var tolerance = theirs.ToUnixTimeSeconds() % 60 == 0 ? Hair : 1;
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
