using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>
/// The rows of tasks that run or are done. They are facts, and no plan moves them. What a report left out comes from the last plan,
/// and stays fixed because every later plan carries it on.
/// </summary>
internal sealed class StartedWork(TaskOptions options, PlanClock clock, CrewMemory memory, Progress progress)
{
    private const double OverrunShare = 0.1;
    private const int LeastOverrunMinutes = 15;
    private const int MostOverrunMinutes = 4 * 60;

    // How long before its shift a crew may start a task, and how long after it the report may be dated.
    private static readonly Duration EarlyStart = Duration.FromMinutes(30);
    private static readonly Duration LateReport = Duration.FromMinutes(15);

    public List<PlanWarning> Warnings { get; } = [];

    public Dictionary<TaskKey, ExpectedEnd> ExpectedEnds { get; } = [];

    public PlanTask Done(OrderFacts order, TaskFacts task)
    {
        var (mode, workers) = Reported(order, task);
        var end = task.Completed!.Value;
        mode ??= task.Spec.Modes.Count == 1 ? 1 : CheapestMode(order, task.Spec);
        return Row(order, task, TaskState.Done) with
        {
            Start = task.Started?.At is { } start && start < end ? start : end,
            End = end,
            Mode = mode,
            Elapsed = task.Spec.IsElapsedIn(mode),
            Workers = workers ?? [],
            Crews = Trimmed(memory.CrewsSoFar(new TaskKey(order.Id, task.Id), task.Started?.At, workers), end),
        };
    }

    /// <param name="crews">Where it may hand over: the crews so far, and those that would follow however long it took.</param>
    public PlanTask Running(RunningTask running, IReadOnlyList<PlanCrew>? crews)
    {
        var (order, task, mode, workers, _) = running;
        var row = Row(order, task, TaskState.Running) with { Start = task.Started!.At, Mode = mode, Workers = workers! };
        var end = ExpectedEnds[row.Key()] = ExpectedEndOf(running, crews);
        row = row with { Elapsed = task.Spec.IsElapsedIn(mode) };

        // A crew that is never at work together has all its work left, and is due by the shop's calendar all the same.
        var isOverdue = end.MinutesLeft <= Availability.Tolerance || end.At <= clock.Now;
        row = row with { End = isOverdue ? AssumedEnd(row, end) : end.At };
        if (isOverdue)
        {
            Warnings.Add(new PlanWarning(
                WarningCodes.Overrun, order.Id, task.Id,
                $"{row.Key()} was due to end {clock.Spell(end.At)} and is not reported done. The plan assumes {clock.Spell(row.End)}."));
        }
        else if (end.Availability.MinutesBetween(clock.Now, end.At) < end.MinutesLeft - 1)
        {
            Warnings.Add(new PlanWarning(
                WarningCodes.CrewMismatch, order.Id, task.Id,
                $"The crew of {row.Key()} has too few shifts together to finish it. Its end assumes the shop's hours for the rest."));
        }

        // Where no crew is at work until the end, that is a guess, and the reported crew stays on the task.
        var turns = Trimmed(crews, row.End);
        return row with
        {
            Crews = turns?.TrueForAll(turn => turn.End < row.End) == true ? [turns[0] with { End = row.End }, .. turns.Skip(1)] : turns,
        };
    }

    public ExpectedEnd ExpectedEndOf(RunningTask running, IReadOnlyList<PlanCrew>? crews)
    {
        var (order, task, mode, workers, _) = running;
        var sincePause = EarlierStintsOf(order, task, mode, workers).TakeLast(task.StintsSincePause().Count);
        var present = new CrewStint(task.Started!.At, Instant.Max(task.Started.At, clock.Now), mode, workers!) { Crews = crews };
        return progress.EndOf(order, task, [.. sincePause, present]);
    }

    /// <summary>The task's earlier stints, each with the mode and crew that its start or a plan of its time gives.</summary>
    /// <param name="mode">With <paramref name="workers"/>: how it runs now, which is the best guess where nothing else is known.</param>
    public CrewStint[] EarlierStintsOf(OrderFacts order, TaskFacts task, int? mode = null, IReadOnlyList<string>? workers = null)
    {
        var stints = new CrewStint[task.EarlierStints.Count];
        var known = stints.Length == 0 ? null : memory.EarlierCrewsOf(new TaskKey(order.Id, task.Id), task);
        for (var (k, next) = (stints.Length - 1, task.Started); k >= 0; next = task.EarlierStints[k--].Start)
        {
            var (start, until, shareLeft) = task.EarlierStints[k];
            var shown = known?.LastOrDefault(crew => crew.Start is null ? crew.Until == until : crew.Start == start?.At);
            var guess = Valid(task.Spec, shown?.Mode) ?? (shareLeft is null ? mode : null);
            var isOtherCrew = start?.Workers is { } named && shown?.Workers.SequenceEqual(named) != true;
            mode = Valid(task.Spec, start?.Mode)
                ?? (isOtherCrew ? ModeFor(order, task.Spec, start!.Workers!, guess) : guess)
                ?? CheapestMode(order, task.Spec);
            workers = start?.Workers ?? shown?.Workers ?? (next?.Workers is null ? workers ?? [] : Unnamed(next.Workers.Count));
            stints[k] = new CrewStint(start?.At ?? until, until, mode, workers) { Crews = isOtherCrew ? null : shown?.Crews };
        }

        return stints;
    }

    /// <summary>The mode and crew as far as the report and the last plan give them.</summary>
    public (int? Mode, IReadOnlyList<string>? Workers) Reported(OrderFacts order, TaskFacts task)
    {
        var (report, last) = (task.Started, memory.RowFor(new TaskKey(order.Id, task.Id), task.Started?.At));
        var (mode, lastMode) = (Valid(task.Spec, report?.Mode), Valid(task.Spec, last?.Mode));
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

    private static int? Valid(TaskSpec task, int? mode) => mode >= 1 && mode <= task.Modes.Count ? mode : null;

    /// <summary>A crew that no start or plan names, in which nobody is absent and all work at normal speed.</summary>
    private static string[] Unnamed(int size) => [.. Enumerable.Repeat("", size)];

    /// <summary>
    /// A start on another team's shift was not made by the planned first crew. Null where none of the planned ones was there.
    /// </summary>
    private IReadOnlyList<string>? CrewOnShift(PlanTask planned, Instant start)
    {
        bool IsThere(IEnumerable<string> crew) => crew.All(worker => progress.HasShift(worker, start - LateReport, start + EarlyStart));
        return planned.Start == start || !progress.IsAnyTeamAtWork(start)
            ? planned.Workers
            : planned.AllCrews().Select(crew => crew.Workers).FirstOrDefault(IsThere);
    }

    /// <summary>Each crew from its first working minute to its last before the end. Null where only the first has any.</summary>
    private List<PlanCrew>? Trimmed(IReadOnlyList<PlanCrew>? crews, Instant end)
    {
        var trimmed = new List<PlanCrew>();
        foreach (var crew in crews ?? [])
        {
            var periods = progress.PeriodsOf(crew with { End = Instant.Min(crew.End, end) });
            if (periods.Count > 0 || trimmed.Count == 0)
            {
                trimmed.Add(new PlanCrew(
                    crew.Workers, trimmed.Count == 0 ? crew.Start : periods[0].From, periods.LastOrDefault()?.Until ?? crew.Start));
            }
        }

        return trimmed.Count > 1 ? [.. trimmed.OrderBy(crew => crew.Start)] : null;
    }

    /// <summary>An overdue task gets a little more time. The last plan's guess stands until it has passed, for calm.</summary>
    private Instant AssumedEnd(PlanTask row, ExpectedEnd end)
    {
        // A task that is due this very minute is most likely about to be reported done.
        var allowance = end.MinutesLeft is > -1 and <= Availability.Tolerance
            ? 1
            : (int)Math.Clamp(OverrunShare * end.Duration, LeastOverrunMinutes, MostOverrunMinutes);
        var now = WorkCalendar.Clock.NextMinute(clock.Now);
        var last = memory.LastRowOf(row.Key());
        var assumed = last is { Status: TaskState.Running } && last.Start == row.Start ? end.Availability.MinutesBetween(now, last.End) : 0;
        return end.Availability.EndAfter(now, assumed > Availability.Tolerance && assumed <= allowance ? assumed : allowance);
    }

    private PlanTask Row(OrderFacts order, TaskFacts task, TaskState status) => new()
    {
        Order = order.Id,
        Task = task.Id,
        Name = task.Spec.Name,
        Status = status,
        Start = default,
        End = default,
        EarlierCrews = memory.EarlierCrewsOf(new TaskKey(order.Id, task.Id), task),
    };

    /// <summary>Work that was done in an unknown mode has spent at least this one's amounts. Only budgets call for a guess.</summary>
    private int? CheapestMode(OrderFacts order, TaskSpec task)
    {
        if (task.Modes.Count == 0 || order.Placed.Budgets.Count == 0)
        {
            return null;
        }

        var numbers = options.UsableModesOf(order, task, out _).ConvertAll(usable => usable.Number!.Value);
        return (numbers.Count > 0 ? numbers : Enumerable.Range(1, task.Modes.Count))
            .MinBy(mode => TaskOptions.BudgetShareOf(order, task, mode));
    }

    /// <summary>The planned mode if the reported crew suits it, else the one that the crew suits best.</summary>
    private int? ModeFor(OrderFacts order, TaskSpec task, IReadOnlyList<string> workers, int? planned)
    {
        if (task.Modes.Count <= 1)
        {
            return task.Modes.Count == 0 ? null : 1;
        }

        var suited = options.UsableModesOf(order, task, out _).Select(usable => options.StaffingOf(usable, workers)).OfType<Staffing>();
        return suited.MinBy(each => each.Mode.Number == planned ? -1 : each.Substitutes)?.Mode.Number
            ?? planned
            ?? Enumerable.Range(1, task.Modes.Count).MinBy(number => Math.Abs(task.Modes[number - 1].Crew.Values.Sum() - workers.Count));
    }
}
