using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Replanning;

/// <summary>
/// The rows of tasks that run or are done. They are facts, and no plan moves them. What a report left out comes from the last plan,
/// and stays fixed because every later plan carries it on.
/// </summary>
internal sealed class StartedWork(Staff staff, TaskOptions options, PlanClock clock, CrewMemory memory)
{
    private const double OverrunShare = 0.1;
    private const int LeastOverrunMinutes = 15;
    private const int MostOverrunMinutes = 4 * 60;

    public List<PlanWarning> Warnings { get; } = [];

    public PlanTask Done(OrderFacts order, TaskFacts task)
    {
        var (mode, workers) = Reported(order, task);
        var end = task.Completed!.Value;
        return Row(order, task, TaskState.Done) with
        {
            Start = task.Started?.At is { } start && start < end ? start : end,
            End = end,
            Mode = mode ?? (task.Spec.Modes.Count == 1 ? 1 : CheapestMode(order, task.Spec)),
            Workers = workers ?? [],
        };
    }

    public PlanTask Running(OrderFacts order, TaskFacts task, int? mode, IReadOnlyList<string> workers)
    {
        var row = Row(order, task, TaskState.Running) with { Start = task.Started!.At, Mode = mode, Workers = workers };
        var duration = TaskOptions.MinutesOf(task, mode, workers.Count > 0 ? staff.SpeedOf(workers) : 1);
        var (from, minutes) = task.Remaining is { } remaining
            ? (remaining.At, remaining.Minutes + task.ExtraMinutes)
            : (row.Start, duration);
        var overdue = clock.Since(from) - minutes;
        if (overdue < 0)
        {
            return row with { End = clock.EndAt(clock.Ceiling(from, minutes)) };
        }

        // A task that is due this very minute is most likely about to be reported done.
        var allowance = overdue < 1 ? 1 : (int)Math.Clamp(OverrunShare * duration, LeastOverrunMinutes, MostOverrunMinutes);
        var last = memory.LastRowOf(row.Key());
        var assumed = last is { Status: TaskState.Running } && last.Start == row.Start ? clock.Ceiling(last.End) : 0;
        row = row with { End = clock.EndAt(assumed > 0 && assumed <= allowance ? assumed : allowance) };
        var due = clock.Spell(clock.EndAt(clock.Ceiling(from, minutes)));
        Warnings.Add(new PlanWarning(
            WarningCodes.Overrun, order.Id, task.Id,
            $"{row.Key()} was due to end {due} and is not reported done. The plan assumes {clock.Spell(row.End)}."));
        return row;
    }

    /// <summary>The mode and crew as far as the report and the last plan give them.</summary>
    public (int? Mode, IReadOnlyList<string>? Workers) Reported(OrderFacts order, TaskFacts task)
    {
        var (report, last) = (task.Started, memory.RowFor(new TaskKey(order.Id, task.Id), task.Started?.At));
        int? Valid(int? number) => number >= 1 && number <= task.Spec.Modes.Count ? number : null;
        var (mode, lastMode) = (Valid(report?.Mode), Valid(last?.Mode));
        if (report?.Workers is { } workers)
        {
            var isSettled = last is { Status: not TaskState.Planned } && last.Workers.SequenceEqual(workers);
            return (mode ?? (isSettled ? lastMode : null) ?? ModeFor(order, task.Spec, workers, lastMode), workers);
        }

        var lastFits = last is not null && (mode is null || mode == lastMode) && (lastMode is null) == (task.Spec.Modes.Count == 0);

        // A task that was done before any plan had it has no crew to go on with, should the completion be retracted.
        var lacksCrew = task.Completed is null && last is { Status: TaskState.Done, Workers: [] }
            && (lastMode is not { } known || task.Spec.Modes[known - 1].Crew.Values.Any(places => places > 0));
        return lastFits && !lacksCrew ? (lastMode, last!.Workers) : (mode, null);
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

        var usable = options.WaysOf(order, task, out _).ConvertAll(way => way.Number!.Value);
        return (usable.Count > 0 ? usable : Enumerable.Range(1, task.Modes.Count))
            .MinBy(mode => TaskOptions.BudgetShareOf(order, task, mode));
    }

    /// <summary>The planned mode if the reported crew suits it, else the one that the crew suits best.</summary>
    private int? ModeFor(OrderFacts order, TaskSpec task, IReadOnlyList<string> workers, int? planned)
    {
        if (task.Modes.Count <= 1)
        {
            return task.Modes.Count == 0 ? null : 1;
        }

        var counts = staff.CountsOf(workers);
        var suited = options.WaysOf(order, task, out _).Where(way => options.Fits(way, counts));
        return suited.MinBy(way => way.Number == planned ? -1 : new Staffing(way, counts!).Substitutes)?.Number
            ?? planned
            ?? Enumerable.Range(1, task.Modes.Count).MinBy(number => Math.Abs(task.Modes[number - 1].Crew.Values.Sum() - workers.Count));
    }
}
