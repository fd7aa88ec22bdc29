using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Started;

/// <summary>
/// The modes and crews that the last plan knows for each task. A retraction can bring back a start that a pause or a second start had
/// ended, and the facts do not hold what that start left out, so each plan hands it on to the next.
/// </summary>
internal sealed class CrewMemory(Plan? last, Dictionary<TaskKey, PlanTask> rows)
{
    private const int MostKept = 10;

    private readonly ILookup<TaskKey, IReadOnlyList<EarlierCrew>?> _unplanned =
        (last?.Unplanned ?? []).ToLookup(task => new TaskKey(task.Order, task.Task), task => task.EarlierCrews);

    public PlanTask? LastRowOf(TaskKey key) => rows.GetValueOrDefault(key);

    /// <summary>The last row or, for a start that has come back, the row as it was while that start was in force.</summary>
    public PlanTask? RowFor(TaskKey key, Instant? started)
    {
        var row = LastRowOf(key);
        if (started is not { } start || (row is { Status: not TaskState.Planned } && row.Start == start) || Known(key) is not { } known)
        {
            return row;
        }

        // A crew that ran until the very instant of this start is the one that handed over.
        var then = known.FirstOrDefault(crew => crew.Start == start)
            ?? known.FirstOrDefault(crew => crew.Until > start || (crew.Until == start && crew.Start is null));
        return then is { } earlier
            ? new PlanTask
            {
                Order = key.Order,
                Task = key.Task,
                Status = earlier.Start is null ? TaskState.Planned : TaskState.Running,
                Start = start,
                End = earlier.Until,
                Mode = earlier.Mode,
                Workers = earlier.Workers,
                Crews = earlier.Crews,
            }
            : row;
    }

    /// <summary>The crews that the last plan showed for this very start, where it showed several.</summary>
    public IReadOnlyList<PlanCrew>? CrewsSoFar(TaskKey key, Instant? started, IReadOnlyList<string>? workers) =>
        RowFor(key, started) is { Status: not TaskState.Planned } row && row.Start == started && row.Workers.SequenceEqual(workers ?? [])
            ? row.Crews
            : null;

    /// <summary>What the task's next row carries. The same instance where nothing changed, since plans compare it by reference.</summary>
    public IReadOnlyList<EarlierCrew>? EarlierCrewsOf(TaskKey key, TaskFacts task)
    {
        if (!task.HasBegun)
        {
            return null;
        }

        var known = Known(key);
        var row = LastRowOf(key);
        var started = task.Started?.At;
        var crews = new List<EarlierCrew>();

        // A start in the instant of a pause may have come after it.
        var first = task.StintsSincePause().FirstOrDefault();
        var resumed = first?.Start?.At ?? started;
        bool IsBeforePause(Instant? start) => start <= task.Paused && start != resumed;
        foreach (var crew in known ?? [])
        {
            if (task.Paused is { } pause && (crew.Start is null ? crew.Until <= pause : IsBeforePause(crew.Start)))
            {
                crews.Add(crew with { Until = Instant.Min(crew.Until, pause) });
            }
            else if (crew.Until <= started && crew.Start != started)
            {
                crews.Add(crew);
            }
        }

        // A task that was completed without a start has the same time for both.
        var ran = row?.Status == TaskState.Running || (row?.Status == TaskState.Done && row.Start < row.End) ? row.Start : (Instant?)null;
        var until = IsBeforePause(ran) ? task.Paused
            : ran < started ? started
            : row?.Status == TaskState.Planned ? first?.Until ?? task.Paused
            : null;
        if (until is { } ended && !crews.Exists(crew => ran is null ? crew.Until >= ended : crew.Start == ran))
        {
            crews.Add(new EarlierCrew(ran, ended, row!.Mode, row.Workers) { Crews = ran is null ? null : row.Crews });
        }

        // No report says who took turns with a crew, so those that handed over are kept however old they are.
        crews = [.. crews.Where(
            (crew, index) => index >= crews.Count - MostKept || (crew.Crews is not null && !IsBeforePause(crew.Start)))];
        return crews.Count == 0 ? null : known is not null && crews.SequenceEqual(known) ? known : crews;
    }

    private IReadOnlyList<EarlierCrew>? Known(TaskKey key) => LastRowOf(key)?.EarlierCrews ?? _unplanned[key].FirstOrDefault();
}
