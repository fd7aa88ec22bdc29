using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Why each planned task starts no sooner: what stands in its way in the last minute in which it could have worked.</summary>
internal sealed class Waits(PlanNetwork network, Slack slack, Instant asOf)
{
    // The planner holds a task to its told start only within a quarter of an hour from now.
    private const int FurthestToldMinutes = 16;

    private static readonly Duration Minute = Duration.FromMinutes(1);

    private readonly Blocks _blocks = new(network);
    private readonly Names _names = network.Names;

    public Wait? Of(NetworkTask task)
    {
        if (!task.IsPlanned || task.Row.Start - asOf < Minute)
        {
            return null;
        }

        if (task.Facts.Pin is { } pin && network.IsAtItsPin(task))
        {
            return new Wait(WaitKind.Pin, $"Pinned to {network.Time(pin.Start)}.") { Until = pin.Start };
        }

        if ((ForPredecessor(task) ?? ForDate(task)) is { } obstacle)
        {
            return OrShift(task, obstacle);
        }

        if (task.Time is null ? task.Start <= network.Now && !task.IsElapsed : network.LastChanceOf(task) - asOf < Minute)
        {
            return ForShift(task);
        }

        if (_blocks.Of(task) is { } block)
        {
            var wait = ForResource(block);
            wait = WhyNotBefore(task, block.Hold) is { } why ? wait with { Message = wait.Message + why } : wait;
            return wait.Kind == WaitKind.Crew ? wait : OrShift(task, new Obstacle(wait, block.Hold.Until));
        }

        // With teams, the search itself may leave a gap.
        var isTold = task.Time is null || task.Start - network.Now <= FurthestToldMinutes;
        var sooner = isTold ? "start sooner, but keeps the start that its crew was told." : "start sooner, which the search has not used.";
        return slack.LastBefore(task) is { } before
            ? After(before, WaitKind.Frozen, $"Follows {_names.InFull(before)} and could {sooner}")
            : new Wait(WaitKind.Frozen, $"Could {sooner}");
    }

    private static Wait After(NetworkTask task, WaitKind kind, string message, string? resource = null) =>
        new(kind, message, task.Row.Order, task.Row.Task, resource) { Until = task.IsElapsed ? task.Row.End : null };

    private bool Binds(Instant earliest, NetworkTask task) =>
        earliest > asOf && (task.HasOwnTime ? network.LastChanceOf(task) - earliest < Minute : network.Up(earliest) >= task.Start);

    private bool Binds(NetworkLink link, NetworkTask task) => link.Link.IsToStart
        ? Binds(link.Earliest, task)
        : link.Earliest > (
            task.Time?.EndAMinuteSooner() ?? (task.IsElapsed ? task.Row.End - Minute : network.Calendar.EndAt(task.End - 1)));

    /// <summary>Where the shop works on after the obstacle has gone, what the task lacks then is its crew's shift.</summary>
    private Wait OrShift(NetworkTask task, Obstacle obstacle)
    {
        var (wait, gone) = obstacle;
        if (task.Time is null || gone is null || network.Calendar.MinutesBetween(gone.Value, task.Row.Start) < 1)
        {
            return wait;
        }

        var shift = ForShift(task);
        return wait is { Order: { } order, Task: { } other }
            ? shift with
            {
                Message = $"{shift.Message} It follows {network.NameOf(new TaskKey(order, other), task.Order)}.",
                Order = order,
                Task = other
            }
            : shift;
    }

    /// <summary>In a crew from several teams, the shift of the one who comes last.</summary>
    private Wait ForShift(NetworkTask task)
    {
        var start = task.Row.Start;
        var work = network.Work;
        var last = task.Time is null
            ? null
            : task.Row.Workers.FirstOrDefault(id => work.Worker(id).ShiftMinutes(start - Minute, start) < 0.5);
        var isOvertime = last is not null && work.Worker(last) is var hours
            && hours.Overtime.Overlap(start, start + Minute) && hours.Calendar.NextMinute(start) > start;
        var team = last is null || isOvertime ? null : network.Workers.GetValueOrDefault(last)?.Calendar;
        var shift = isOvertime ? $"the overtime of {_names.OfWorker(last!)}"
            : team is null ? "the next shift"
            : team.Contains("shift", StringComparison.OrdinalIgnoreCase) ? $"the {team}" : $"the {team} shift";
        return new Wait(WaitKind.Shift, $"Starts with {shift}, on {network.Time(start)}.", Resource: isOvertime ? last : null)
        {
            Team = team,
            Until = start,
        };
    }

    private Obstacle? ForDate(NetworkTask task)
    {
        Obstacle Dated(WaitKind kind, string what, Instant until, string? reason = null) => new(
            new Wait(kind, $"Waits for {what} {network.Time(until)}{Words.Because(reason)}.")
            {
                Until = until,
                Reason = string.IsNullOrWhiteSpace(reason) ? null : reason,
            },
            until);

        return task.Facts.NotBefore is { } parts && Binds(parts, task) ? Dated(WaitKind.Parts, "parts until", parts, task.Facts.DelayReason)
            : task.Order.Hold is { Until: { } resumes } held && Binds(resumes, task)
                ? Dated(WaitKind.Hold, "the order's hold to end on", resumes, held.Reason)
            : task.Order.Release is { } release && Binds(release, task) ? Dated(WaitKind.Release, "the order's release on", release)
            : null;
    }

    /// <summary>Of several that would each hold the task back until the same shift, the one that lasts longest.</summary>
    private Obstacle? ForPredecessor(NetworkTask task)
    {
        var last = task.Predecessors.MaxBy(earlier => earlier.Row.End);
        last = last is not null && (task.HasOwnTime ? Binds(last.Row.End, task) : last.End >= task.Start) ? last : null;
        var link = task.Links.Length == 0 ? null : task.Links.Where(link => Binds(link, task)).MaxBy(link => link.Earliest);
        if (link is null || link.Earliest <= last?.Row.End)
        {
            return last is null
                ? null
                : new Obstacle(After(last, WaitKind.Predecessor, ToFinish(_names.OfTask(last.Order, last.Row.Task), last)), last.Row.End);
        }

        var key = new TaskKey(link.Link.Order ?? task.Order.Id, link.Link.Task);
        var name = network.NameOf(key, task.Order);
        var until = network.Time(link.Earliest);
        var message = link.Link switch
        {
            { IsPlain: true } => ToFinish(name, link.Open),
            { IsToStart: true, LagMinutes: 0 } => $"Waits for {name} to start.",
            { IsToStart: true } => $"Waits for {name} until {until}, {LinkWords.Distance(link.Link)}.",
            { LagMinutes: 0 } => $"Must not end before {LinkWords.Distance(link.Link, name)}.",
            _ => $"Must not end before {until}, {LinkWords.Distance(link.Link, name)}.",
        };
        var isDated = link.Link.LagMinutes != 0 || (link.Link.IsPlain && link.Open is { IsElapsed: true });
        var wait = new Wait(WaitKind.Predecessor, message, key.Order, key.Task) { Until = isDated ? link.Earliest : null };
        return new Obstacle(wait, link.Link.IsToStart ? link.Earliest : null);
    }

    private string ToFinish(string name, NetworkTask? earlier) => earlier is { IsElapsed: true }
        ? $"Waits for {name}, which runs on the clock until {network.Time(earlier.Row.End)}."
        : $"Waits for {name}, which must be finished first.";

    /// <summary>An outage or a pinned task cannot give way, so it holds back a task that is ready well before it.</summary>
    private string? WhyNotBefore(NetworkTask task, Holding hold) => hold.Task switch
    {
        null => IsReadyBefore(task, hold) ? " The task does not fit in before that." : null,
        { IsPlanned: true } holder when network.IsAtItsPin(holder) =>
            $" {_names.InFull(holder)} is pinned to {network.Time(holder.Row.Start)}"
            + (IsReadyBefore(task, hold) ? ", and this task does not fit in before that." : "."),
        _ => null,
    };

    private bool IsReadyBefore(NetworkTask task, Holding hold)
    {
        Instant?[] limits =
            [asOf, task.Order.EarliestStart, task.Facts.NotBefore, task.Facts.Pin?.Start, .. task.Predecessors.Select(one => one.Row.End)];
        var ready = limits.Concat(task.Links.Where(link => link.Link.IsToStart).Select(link => (Instant?)link.Earliest)).Max()!.Value;
        var calendar = task.IsElapsed ? null : network.Work.CalendarOf(task.Row.Workers);
        return calendar is null ? ready < hold.From : Math.Ceiling(calendar.WorkAt(ready)) < Math.Floor(calendar.WorkAt(hold.From));
    }

    private Wait ForResource(Block block)
    {
        var (resource, hold, skill, _) = block;
        var name = resource.Name;
        var worker = resource.Kind != WaitKind.Crew ? null : (skill is null ? "" : $"the skill {skill}: ") + _names.OfWorker(name);
        if (hold.Task is not { } holder)
        {
            var state = worker is not null ? $"{worker}, who is absent"
                : hold.Units < resource.Capacity ? $"{name}: {hold.Units} of {resource.Capacity} down"
                : $"{name}, which is down";
            var from = hold.From > asOf ? $" from {network.Time(hold.From)}" : "";
            return new Wait(resource.Kind, $"Waits for {state}{from} until {network.Time(hold.Until)}.", Resource: name)
            {
                Skill = skill,
                Until = hold.Until,
            };
        }

        var other = _names.InFull(holder);
        var until = holder.IsElapsed ? network.Time(holder.Row.End) : "then";
        return resource.Kind switch
        {
            WaitKind.Crew when skill is null && hold.Until == holder.Row.End =>
                After(holder, resource.Kind, $"Waits for {worker} to finish {other}.", name),
            WaitKind.Crew => After(holder, resource.Kind, $"Waits for {worker}, who is on {other}.", name) with { Skill = skill },
            WaitKind.Equipment => After(holder, resource.Kind, $"Waits for {name}, which {other} holds until {until}.", name),
            _ => After(holder, resource.Kind,
                $"Waits for floor space: {name} has room for {Words.Count(resource.Capacity, "task")} at once, "
                + $"and {_names.OfTask(holder.Order, holder.Row.Task)} ends {(holder.IsElapsed ? $"on {until}" : until)}."),
        };
    }

    /// <param name="Gone">From when it lets the task start, where that is known.</param>
    private sealed record Obstacle(Wait Wait, Instant? Gone);
}
