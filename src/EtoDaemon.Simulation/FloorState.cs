using System.Collections.ObjectModel;

namespace EtoDaemon.Simulation;

/// <summary>A running task. Times are minutes of <see cref="FloorHours.Axis"/>.</summary>
/// <param name="Expected">When the planner believes that it ends.</param>
internal sealed record Job(PlanTask Row, long Start, long Expected, long End)
{
    public bool IsOnClock => End == long.MaxValue;

    /// <summary>Set where it follows its crews' hours: how many more of their minutes it takes than the planner believes.</summary>
    public long? Surplus { get; init; }

    /// <summary>Those whom it keeps from other work at that time.</summary>
    public IEnumerable<string> WorkersAt(Instant now) =>
        Row.Crews?.Where(crew => crew.Start <= now && (now < crew.End || crew.End >= Row.End)).SelectMany(crew => crew.Workers)
            ?? Row.Workers;

    /// <summary>Working minutes never end it. Its row has its true times.</summary>
    public static Job OnClock(PlanTask row) => new(row, 0, long.MaxValue, long.MaxValue);
}

/// <summary>What is really so on the simulated floor, whatever the plan believes.</summary>
internal sealed class FloorState(WorkCalendar calendar, WorkCalendar axis)
{
    private readonly Dictionary<string, OrderSpec> _orders = [];
    private readonly Dictionary<TaskKey, TaskSpec> _tasks = [];
    private readonly Dictionary<TaskKey, Instant> _starts = [];

    // Removed or cancelled by someone else.
    private readonly HashSet<TaskKey> _gone = [];
    private ILookup<string, PlanTask> _openOf = Array.Empty<PlanTask>().ToLookup(row => row.Order);

    /// <summary>The shop's equipment, where known.</summary>
    public IReadOnlyDictionary<string, int>? Equipment { get; set; }

    public Dictionary<TaskKey, Job> Running { get; } = [];

    public Dictionary<TaskKey, Instant> Done { get; } = [];

    /// <summary>Tasks that were paused: when last, and the share of their work that was left.</summary>
    public Dictionary<TaskKey, (long At, double ShareLeft)> Paused { get; } = [];

    public Dictionary<string, long> AbsentUntil { get; } = [];

    public void Learn(OrderSpec order)
    {
        _orders[order.Id] = order;
        foreach (var task in order.Tasks)
        {
            _tasks[new TaskKey(order.Id, task.Id)] = task;
        }
    }

    public void Follow(Plan plan)
    {
        _openOf = plan.Tasks.Where(row => row.Status != TaskState.Done).ToLookup(row => row.Order);
        _gone.UnionWith(
            plan.Changes.Where(change => change.Kind == ChangeKind.Removed).Select(change => new TaskKey(change.Order, change.Task!)));
        _gone.ExceptWith(plan.Tasks.Select(row => row.Key()).Concat(plan.Unplanned.Select(task => new TaskKey(task.Order, task.Task))));
    }

    public void Start(Job job, Instant at)
    {
        Running[job.Row.Key()] = job;
        _starts[job.Row.Key()] = at;
    }

    public void Complete(TaskKey key, Instant at)
    {
        Running.Remove(key);
        Done[key] = at;
    }

    public OrderSpec OrderOf(TaskKey key) => _orders[key.Order];

    public TaskSpec? SpecOf(TaskKey key) => _tasks.GetValueOrDefault(key);

    /// <summary>The known tasks of an order that the plan has, and that nobody has touched.</summary>
    public IEnumerable<TaskSpec> Untouched(string order) => _openOf[order]
        .Where(row => row.Status == TaskState.Planned && !_starts.ContainsKey(row.Key()))
        .Select(row => SpecOf(row.Key()))
        .OfType<TaskSpec>();

    /// <summary>Of a task known only from the plan, the lack of a crew says so.</summary>
    public bool RunsOnClock(PlanTask row) => row.Workers.Count == 0
        && (SpecOf(row.Key()) is not { } spec || spec.Modes.ElementAtOrDefault(row.Mode - 1 ?? -1)?.Elapsed == true);

    /// <summary>From when its links let a task start, or end. Null while a predecessor is not under way or, for a wait, not done.</summary>
    public Instant? LinksAllow(TaskKey key, bool toStart)
    {
        var ready = NodaConstants.UnixEpoch;
        foreach (var link in SpecOf(key)?.Links ?? [])
        {
            var earlier = new TaskKey(link.Order ?? key.Order, link.Task);
            if (_gone.Contains(earlier))
            {
                continue;
            }

            if (PointOf(earlier, link) is not { } point)
            {
                return null;
            }

            var allowed = link.IsOnClock
                ? point + Duration.FromMinutes(link.LagMinutes)
                : calendar.EndAt((long)Math.Ceiling(calendar.WorkAt(point)) + link.LagMinutes);
            ready = link.IsToStart == toStart ? Instant.Max(ready, allowed) : ready;
        }

        return ready;
    }

    /// <summary>Puts rework between a task and those that follow it, and returns those.</summary>
    public List<string> InsertAfter(TaskKey key, TaskSpec rework)
    {
        var order = _orders[key.Order];
        var later = order.Tasks
            .Where(task => task.AllLinks.Any(link => link is { Order: null, IsFromStart: false } && link.Task == key.Task))
            .Select(task => task.Id)
            .ToList();
        Learn(
            order with
            {
                Tasks =
                [
                    .. order.Tasks.Select(task => later.Contains(task.Id) ? task with { After = [.. task.After, rework.Id] } : task),
                    rework,
                ],
            });
        return later;
    }

    /// <summary>Whether it is yet to start, its predecessors are done, and its crew, floor space and equipment are free.</summary>
    /// <remarks>For a task known only from the plan, whatever the plan ends before it counts as a predecessor.</remarks>
    public bool IsFree(PlanTask row, Instant at)
    {
        if (Done.ContainsKey(row.Key()) || Running.ContainsKey(row.Key()))
        {
            return false;
        }

        var after = SpecOf(row.Key())?.After
            ?? _openOf[row.Order].Where(other => other.End <= row.Start && other.Start < row.Start).Select(other => other.Task);
        if (
            !after.Select(id => new TaskKey(row.Order, id)).All(key => Done.ContainsKey(key) || _gone.Contains(key))
            || Running.Values.Any(job => job.WorkersAt(at).Any(row.Workers.Contains)))
        {
            return false;
        }

        return !_orders.TryGetValue(row.Order, out var order)
            || (
                !(Running.Keys.Count(key => key.Order == row.Order) >= order.MaxParallel)
                && EquipmentOf(row).All(need => HasFree(order, need.Key, need.Value)));
    }

    private Instant? PointOf(TaskKey task, Link link)
    {
        if (Done.TryGetValue(task, out var end))
        {
            return link.IsFromStart ? _starts.GetValueOrDefault(task, end) : end;
        }

        // A crew that overlaps a running task can see when that will end.
        return Running.GetValueOrDefault(task) is not { } job ? null
            : link.IsFromStart ? _starts[task]
            : link is { IsToStart: true, LagMinutes: >= 0 } ? null
            : job.IsOnClock ? job.Row.End : axis.EndAt(job.End);
    }

    private bool HasFree(OrderSpec order, string name, int units)
    {
        string? OwnerFor(string id) => _orders.GetValueOrDefault(id)?.Equipment.ContainsKey(name) == true ? id : null;

        var held = Running.Values
            .Where(job => OwnerFor(job.Row.Order) == OwnerFor(order.Id))
            .Sum(job => EquipmentOf(job.Row).GetValueOrDefault(name));
        return held == 0 || !(held + units > (order.Equipment.TryGetValue(name, out var own) ? own : Equipment?.GetValueOrDefault(name)));
    }

    private IReadOnlyDictionary<string, int> EquipmentOf(PlanTask row) => SpecOf(row.Key()) is { } spec
        ? spec.Modes.ElementAtOrDefault(row.Mode - 1 ?? -1)?.Equipment ?? spec.Equipment
        : ReadOnlyDictionary<string, int>.Empty;
}
