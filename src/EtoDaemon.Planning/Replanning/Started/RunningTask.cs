using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Work;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Started;

/// <summary>A task that the floor is at, and the work that it has left.</summary>
/// <param name="Crews">The crews that it has had since its start and was to have. Those that see it to its end have no end.</param>
/// <param name="Last">Its row in the last plan, if that had it starting as it did.</param>
internal sealed record RunningTask(
    OrderFacts Order, TaskFacts Facts, int? Mode, IReadOnlyList<string> Workers, IReadOnlyList<PlanCrew> Crews, PlanTask? Last)
{
    private const double OverrunShare = 0.1;
    private const int LeastOverrunMinutes = 15;
    private const int MostOverrunMinutes = 4 * 60;

    public TaskKey Key => new(Order.Id, Facts.Id);

    public required Progress Progress { get; init; }

    public bool HasHadItsWork => Progress.MinutesLeft <= Progress.Tolerance;

    public static RunningTask Of(ReportedStart start, Reports reports, Setting setting)
    {
        var (order, task, mode, workers, _) = start;
        var at = task.Started!.At;
        var row = setting.Last.Memory.RowFor(new TaskKey(order.Id, task.Id), at);
        var last = row?.Start == at && row.Workers.ToHashSet().SetEquals(workers!) && (row.Status != TaskState.Planned || row.Mode == mode)
            ? row
            : null;
        IReadOnlyList<PlanCrew> crews = last is null ? [new(workers!, at, Instant.MaxValue)] : setting.Work.Now.StayingOn(last);
        crews = crews.Count > 1 && !setting.MayHandOver(task) ? WithoutRelief(crews, workers!, setting.Clock.Now) : crews;
        var earlier = reports.EarlierStintsOf(order, task, mode, workers).TakeLast(task.StintsSincePause().Count);
        var present = new CrewStint(at, Instant.Max(at, setting.Clock.Now), mode, workers!) { Crews = crews };
        return new RunningTask(order, task, mode, workers!, [crews[0] with { Workers = workers! }, .. crews.Skip(1)], last)
        {
            Progress = Progress.Of(setting.Work, order, task, [.. earlier, present]),
        };
    }

    /// <summary>The whole minutes that it needs from the plan's first minute on.</summary>
    public int MinutesLeft(Setting setting)
    {
        var left = Progress.MinutesLeft - setting.Work.Now.Minutes(Progress.Demand, setting.Clock.Now, setting.Axis.StartAt(0));
        return (int)Math.Clamp(Math.Ceiling(left - Progress.Tolerance), 0, setting.Axis.Horizon / 2);
    }

    /// <summary>An overdue task gets a little more time. The last plan's guess stands until it has passed, for calm.</summary>
    /// <param name="dueAt">When it should have ended.</param>
    public int Allowance(Setting setting, Instant dueAt)
    {
        var resources = setting.Work.Now;

        // A task that is due this very minute is most likely about to be reported done.
        var allowance = Progress.MinutesLeft > -1 || setting.Clock.Now - dueAt < Duration.FromMinutes(1)
            ? 1
            : (int)Math.Clamp(OverrunShare * Progress.Duration, LeastOverrunMinutes, MostOverrunMinutes);
        var origin = setting.Axis.StartAt(0);
        var assumed = Last is { Status: TaskState.Running } ? resources.Minutes(Progress.Demand, origin, Instant.Max(origin, Last.End)) : 0;
        return assumed > Progress.Tolerance && assumed <= allowance ? (int)Math.Ceiling(assumed - Progress.Tolerance) : allowance;
    }

    /// <summary>For a task that may no longer be handed over: the turns that it has had, and from now on its reported crew.</summary>
    private static PlanCrew[] WithoutRelief(IReadOnlyList<PlanCrew> crews, IReadOnlyList<string> reported, Instant now) =>
    [
        .. crews.Where((crew, k) => k == 0 || crew.Start < now).Select(crew => crew with { End = Instant.Min(crew.End, now) }),
        new(reported, now, Instant.MaxValue),
    ];
}
