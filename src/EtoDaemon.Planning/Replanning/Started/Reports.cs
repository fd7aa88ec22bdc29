using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Planning.Work;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Started;

/// <param name="Workers">Null where neither the start nor a plan gives them.</param>
/// <param name="Planned">Whom the last plan had on it, in whatever mode.</param>
internal sealed record ReportedStart(
    OrderFacts Order, TaskFacts Task, int? Mode, IReadOnlyList<string>? Workers, IReadOnlyList<string> Planned);

/// <summary>
/// Fills in what the floor's reports left out, from the last plan. It stays fixed because every later plan carries it on.
/// </summary>
internal sealed class Reports(Setting setting)
{
    // How long before its shift a crew may start a task, and how long after it the report may be dated.
    private static readonly Duration EarlyStart = Duration.FromMinutes(30);
    private static readonly Duration LateReport = Duration.FromMinutes(15);

    private readonly CrewMemory _memory = setting.Last.Memory;
    private readonly TaskOptions _options = setting.Options;

    public ReportedStart Of(OrderFacts order, TaskFacts task)
    {
        var (mode, workers) = ModeAndCrewOf(order, task);
        return new ReportedStart(order, task, mode, workers, _memory.LastRowOf(new TaskKey(order.Id, task.Id))?.Workers ?? []);
    }

    /// <summary>The task's earlier stints, each with the mode and crew that its start or a plan of its time gives.</summary>
    /// <param name="mode">With <paramref name="workers"/>: how it runs now, which is the best guess where nothing else is known.</param>
    public CrewStint[] EarlierStintsOf(OrderFacts order, TaskFacts task, int? mode = null, IReadOnlyList<string>? workers = null)
    {
        var stints = new CrewStint[task.EarlierStints.Count];
        var known = stints.Length == 0 ? null : _memory.EarlierCrewsOf(new TaskKey(order.Id, task.Id), task);
        var next = task.Started;
        for (var k = stints.Length - 1; k >= 0; k--)
        {
            var (start, until, shareLeft) = task.EarlierStints[k];
            var shown = known?.LastOrDefault(crew => crew.Start is null ? crew.Until == until : crew.Start == start?.At);
            var guess = Valid(task.Spec, shown?.Mode) ?? (shareLeft is null ? mode : null);
            var isOtherCrew = start?.Workers is { } named && shown?.Workers.SequenceEqual(named) != true;
            mode = Valid(task.Spec, start?.Mode)
                ?? (isOtherCrew ? ModeFor(order, task.Spec, start!.Workers!, guess) : guess)
                ?? CheapestMode(order, task.Spec);
            workers = start?.Workers ?? shown?.Workers ?? (next?.Workers is null ? workers ?? [] : CrewStint.Unnamed(next.Workers.Count));
            stints[k] = new CrewStint(start?.At ?? until, until, mode, workers) { Crews = isOtherCrew ? null : shown?.Crews };
            next = start;
        }

        return stints;
    }

    /// <summary>Work that was done in an unknown mode has spent at least this one's amounts. Only budgets call for a guess.</summary>
    public int? CheapestMode(OrderFacts order, TaskSpec task)
    {
        if (task.Modes.Count == 0 || order.Placed.Budgets.Count == 0)
        {
            return null;
        }

        var numbers = _options.UsableModesOf(order, task, out _).ConvertAll(usable => usable.Number!.Value);
        return (numbers.Count > 0 ? numbers : Enumerable.Range(1, task.Modes.Count))
            .MinBy(mode => TaskOptions.BudgetShareOf(order, task, mode));
    }

    private static int? Valid(TaskSpec task, int? mode) => mode >= 1 && mode <= task.Modes.Count ? mode : null;

    private (int? Mode, IReadOnlyList<string>? Workers) ModeAndCrewOf(OrderFacts order, TaskFacts task)
    {
        var report = task.Started;
        var last = _memory.RowFor(new TaskKey(order.Id, task.Id), report?.At);
        var mode = Valid(task.Spec, report?.Mode);
        var lastMode = Valid(task.Spec, last?.Mode);
        if (report?.Workers is { } workers)
        {
            var isSettled = last is { Status: not TaskState.Planned } && last.Workers.SequenceEqual(workers);
            var earlierMode = Valid(task.Spec, task.EarlierStints.LastOrDefault()?.Start?.Mode);
            return (mode ?? (isSettled ? lastMode : null) ?? ModeFor(order, task.Spec, workers, lastMode ?? earlierMode), workers);
        }

        // The task's modes were replaced while it ran.
        if (last is { Status: TaskState.Running } && last.Start == report?.At && (lastMode is null) != (task.Spec.Modes.Count == 0))
        {
            return (mode ?? ModeFor(order, task.Spec, last.Workers, null), last.Workers);
        }

        var lastFits = last is not null && (mode is null || mode == lastMode) && (lastMode is null) == (task.Spec.Modes.Count == 0);

        // A task that was done before any plan had it has no crew to go on with, should the completion be retracted.
        var lacksCrew = task.Completed is null && last is { Status: TaskState.Done, Workers: [] }
            && (lastMode is not { } known || task.Spec.Modes[known - 1].Crew.Values.Any(places => places > 0));
        return !lastFits || lacksCrew ? (mode, null)
            : last!.Status == TaskState.Planned && task.Completed is null ? (lastMode, CrewOnShift(last, report!.At))
            : (lastMode, last.Workers);
    }

    /// <summary>A start on another team's shift was not made by the planned first crew. Null where none of the planned was there.</summary>
    private IReadOnlyList<string>? CrewOnShift(PlanTask planned, Instant start)
    {
        var resources = setting.Work.At(start);
        bool HasShift(string worker, Instant from, Instant until) => resources.Worker(worker).ShiftMinutes(from, until) > 0;
        bool IsThere(IEnumerable<string> crew) => crew.All(worker => HasShift(worker, start - LateReport, start + EarlyStart));

        var isAnyTeamAtWork = setting.Work.Conditions.At(start).WorkerCalendars.Count > 0
            && setting.Setup.Workers.Any(worker => HasShift(worker.Id, start, start + Duration.FromMinutes(1)));
        return planned.Start == start || !isAnyTeamAtWork
            ? planned.Workers
            : planned.AllCrews().Select(crew => crew.Workers).FirstOrDefault(IsThere);
    }

    /// <summary>The planned mode if the reported crew suits it, else the one that the crew suits best.</summary>
    private int? ModeFor(OrderFacts order, TaskSpec task, IReadOnlyList<string> workers, int? planned)
    {
        if (task.Modes.Count <= 1)
        {
            return task.Modes.Count == 0 ? null : 1;
        }

        var suited = _options.UsableModesOf(order, task, out _).Select(usable => _options.OptionOf(usable, workers)).OfType<CrewOption>();
        return suited.MinBy(each => each.Mode.Number == planned ? -1 : each.Substitutes)?.Mode.Number
            ?? planned
            ?? Enumerable.Range(1, task.Modes.Count).MinBy(number => Math.Abs(task.Modes[number - 1].Crew.Values.Sum() - workers.Count));
    }
}
