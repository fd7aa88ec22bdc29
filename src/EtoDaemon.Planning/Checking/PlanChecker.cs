using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Learning;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Checking;

/// <summary>A row of the plan, with the facts about it.</summary>
internal sealed record CheckedTask(PlanTask Row, OrderFacts Order, TaskFacts Facts)
{
    public ModeSpec? Mode => Row.Mode is { } mode and >= 1 ? Facts.Spec.Modes.ElementAtOrDefault(mode - 1) : null;

    public bool IsElapsed => Mode is { Elapsed: true };

    /// <summary>Whether that crew is the plan's choice, and not yet a fact of the floor.</summary>
    public bool IsToCome(int crew, Instant now) => Row.Status == TaskState.Planned
        || (crew > 0 && Row.Crews![crew].Start >= now && !Row.Crews[crew].Workers.ToHashSet().SetEquals(Row.Workers));

    /// <summary>Whether it advances in other hours than the shop's.</summary>
    public bool HasOwnHours(CheckedHours attendance) =>
        IsElapsed
            || (attendance.HasOtherHours && Row.AllCrews().Any(crew => attendance.CalendarOf(crew.Workers) != attendance.ShopCalendar));
}

/// <summary>Checks a plan against the facts by the rules alone. It shares no code with the solver or with replanning.</summary>
internal sealed class PlanChecker
{
    private readonly Plan _plan;
    private readonly WorkCalendar _calendar;
    private readonly ConditionsHistory _history;
    private readonly RunningRules _running;
    private readonly CheckedHours _attendance;
    private readonly SpanRules _spans;
    private readonly CrewRules _crews;
    private readonly WorkRules _work;
    private readonly LinkRules _links;
    private readonly List<string> _violations = [];
    private readonly Dictionary<TaskKey, CheckedTask> _rows = [];
    private readonly HashSet<TaskKey> _unplanned = [];

    private PlanChecker(Facts facts, Plan plan)
    {
        var setup = facts.Setup!;
        _plan = plan;
        _history = new ConditionsHistory(facts);
        _attendance = CheckedHours.Of(facts);
        _spans = new SpanRules(facts, _attendance);
        _running = new RunningRules(facts, _history, _attendance, _spans);
        _calendar = WorkCalendar.For(setup.TimeZone, setup.Calendar);
        _crews = new CrewRules(setup, _attendance, plan.AsOf);
        _work = new WorkRules(_attendance, _crews);
        _links = new LinkRules(facts, _history, _calendar.Zone, _rows, _unplanned);
    }

    /// <summary>One sentence for each violation; none for a feasible plan.</summary>
    public static IReadOnlyList<string> Check(Facts facts, Plan plan)
    {
        if (facts.Setup is null)
        {
            return ["The shop is not configured, so no plan fits it."];
        }

        facts = LearntDurations.AppliedTo(OpenEnds.AssumedAt(facts, plan.AsOf), plan.Learnt);
        var check = new PlanChecker(facts, plan);
        var excused = plan.Warnings
            .Where(warning => warning.Code == WarningCodes.PinConflict)
            .Select(warning => (warning.Order, warning.Task))
            .ToHashSet();
        check.Coverage(facts);
        var open = check._rows.Values.Where(task => task.Row.Status != TaskState.Done).ToList();
        foreach (var task in open)
        {
            var faults = task.Row.Status == TaskState.Running
                ? check.Running(task)
                : check.Planned(task).Concat(excused.Contains((task.Row.Order, task.Row.Task)) ? [] : check.Pinned(task));
            faults = faults.Concat(check._links.FaultsOf(task)).Append(check._spans.FaultOf(task, plan.AsOf)).OfType<string>();
            check._violations.AddRange(faults.Select(fault => $"{task.Row.Key()} {fault}."));
        }

        return
        [
            .. check._violations,
            .. CapacityRules.Check(facts, open, check._attendance, check._spans, plan.AsOf),
            .. TotalRules.Check(facts, plan, check._rows, check._calendar, check._history),
            .. LoadRules.Check(facts, plan),
        ];
    }

    private void Coverage(Facts facts)
    {
        var known = facts.Orders.SelectMany(order => order.Tasks.Select(task => (Order: order, Task: task)))
            .ToDictionary(pair => new TaskKey(pair.Order.Id, pair.Task.Id));
        var listed = new HashSet<TaskKey>();
        var entries = _plan.Tasks
            .Select(row => (row.Key(), (PlanTask?)row))
            .Concat(_plan.Unplanned.Select(row => (new TaskKey(row.Order, row.Task), (PlanTask?)null)));
        foreach (var (key, row) in entries)
        {
            if (!listed.Add(key))
            {
                _violations.Add($"{key} is listed more than once.");
            }
            else if (!known.TryGetValue(key, out var fact))
            {
                _violations.Add($"{key} is in the plan, but the shop has no such task.");
            }
            else if ((row?.Status ?? TaskState.Planned) != StateOf(fact.Task))
            {
                _violations.Add(
                    $"{key} is {(row is null ? "unplanned" : Name(row.Status))} in the plan, "
                    + $"but by the events it is {Name(StateOf(fact.Task))}."
                );
            }
            else if (row is null)
            {
                _unplanned.Add(key);
            }
            else
            {
                _rows[key] = new CheckedTask(row, fact.Order, fact.Task);
            }
        }

        var leftOut = known.Values.Count(pair => pair.Task.Completed is null) > Math.Min(facts.MaxOpenTasks, OpenTaskLimit.Default)
            ? _plan.Warnings.Where(warning => warning.Code == WarningCodes.TooManyTasks).Select(warning => warning.Order).ToHashSet()
            : [];
        var listedAsUnplanned = _unplanned.ToHashSet();
        _unplanned.UnionWith(known.Where(pair => leftOut.Contains(pair.Key.Order) && pair.Value.Task.Completed is null)
            .Select(pair => pair.Key).Where(key => !listed.Contains(key)));
        foreach (var (key, (order, task)) in known)
        {
            if (task.Completed is null && !listed.Contains(key) && !leftOut.Contains(order.Id))
            {
                _violations.Add($"{key} is missing from the plan.");
            }
            else if (
                listedAsUnplanned.Contains(key)
                && order.Hold is not { Until: null }
                && _crews.CanRun(order, task.Spec)
                && !_links.IsBlocked(order, task.Spec))
            {
                _violations.Add($"{key} is left unplanned, although the shop can do it and its predecessors.");
            }
        }
    }

    private IEnumerable<string> Running(CheckedTask task)
    {
        var row = task.Row;
        var facts = task.Facts;
        var started = task.Facts.Started!;
        var calendar = task.HasOwnHours(_attendance) ? WorkCalendar.Clock : _calendar;
        if (Math.Abs(calendar.MinutesBetween(started.At, row.Start)) >= 1)
        {
            yield return $"started on {Time(started.At)}, but the plan says {Time(row.Start)}";
        }

        // A mode that does not exist cannot be kept.
        var mode = started.Mode >= 1 && started.Mode <= facts.Spec.Modes.Count ? started.Mode : null;
        foreach (var fault in Kept(row, mode, started.Workers, "was started"))
        {
            yield return fault;
        }

        if (facts.Spec.Modes.Count > 0 && task.Mode is null && started.Mode == mode)
        {
            yield return "is running in none of its modes";
        }

        var isKeptOpen = _links.KeepOpen(task, _calendar);
        if ((_crews.FaultOf(task, isKeptOpen) ?? _running.FaultOfEnd(task, _plan.AsOf, isKeptOpen)) is { } wrong)
        {
            yield return wrong;
        }
    }

    private IEnumerable<string> Planned(CheckedTask task)
    {
        var row = task.Row;
        if ((_crews.FaultOf(task, isKeptOpen: false) ?? _work.FaultOf(task)) is { } fault)
        {
            yield return fault;
        }

        if (task.Order.Hold is { Until: null })
        {
            yield return "is planned, although its order is on hold";
        }

        foreach (
            var (name, earliest) in new[]
            {
                ("the plan's time", _plan.AsOf),
                ("its order's release", task.Order.Release),
                ("its order's hold ends", task.Order.Hold?.Until),
                ("its parts arrive", task.Facts.NotBefore),
            })
        {
            if (row.Start < earliest)
            {
                yield return $"starts on {Time(row.Start)}, before {name} on {Time(earliest.Value)}";
            }
        }
    }

    private IEnumerable<string> Pinned(CheckedTask task) => task.Facts.Pin switch
    {
        null => [],
        var pin when Math.Abs(Work(task, task.Row.Start) - Work(task, pin.Start)) >= 1
            || _attendance.Shifts(task.Row.Workers, pin.Start, Instant.Max(pin.Start, task.Row.Start)).Length().TotalMinutes >= 1 =>
            [$"is pinned to {Time(pin.Start)}, but starts on {Time(task.Row.Start)} without a pin-conflict warning"],
        var pin => Kept(task.Row, pin.Mode, pin.Workers, "is pinned"),
    };

    private static IEnumerable<string> Kept(PlanTask row, int? mode, IReadOnlyList<string>? workers, string given)
    {
        if (mode is not null && mode != row.Mode)
        {
            yield return $"{given} in mode {mode}, but the plan has {(row.Mode is null ? "no mode" : $"mode {row.Mode}")}";
        }

        if (workers is not null && !workers.ToHashSet().SetEquals(row.Workers))
        {
            yield return $"{given} with {CrewRules.Names(workers)}, but the plan has {CrewRules.Names(row.Workers)}";
        }
    }

    private static TaskState StateOf(TaskFacts task) =>
        task.Completed is not null ? TaskState.Done : task.Started is not null ? TaskState.Running : TaskState.Planned;

    private static string Name(TaskState state) =>
        state switch
        {
            TaskState.Done => "done",
            TaskState.Running => "running",
            _ => "yet to start",
        };

    private double Work(CheckedTask task, Instant instant) => (task.IsElapsed ? WorkCalendar.Clock : _calendar).WorkAt(instant);

    private string Time(Instant instant) => Words.Time(instant, _calendar.Zone);
}
