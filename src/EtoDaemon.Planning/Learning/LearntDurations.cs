using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Learning;

/// <summary>Looks up what is learnt of a task.</summary>
internal sealed class LearntDurations(Learnt? learnt)
{
    private readonly ILookup<string, LearntKind> _kinds =
        (learnt?.Kinds ?? []).ToLookup(kind => kind.Kind, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The facts as a plan takes them. In a shop that plans with learnt durations, each open task has its hours times its planned factor.
    /// </summary>
    public static Facts AppliedTo(Facts facts, Learnt? learnt)
    {
        if (facts.Setup is not { LearntDurations: true } || learnt?.PlannedFactor is null)
        {
            return facts;
        }

        var durations = new LearntDurations(learnt);
        return facts with
        {
            Orders = facts.Orders.ConvertAll(order => order.Finished is not null ? order : order with
            {
                Tasks = order.Tasks.ConvertAll(task =>
                    task.Completed is not null ? task : task with { Spec = durations.Scaled(task.Spec) }),
            }),
        };
    }

    /// <summary>Null where nothing is learnt of it. Work on the clock does not follow the crews' pace.</summary>
    public Pace? PaceOf(string kind, bool isElapsed) =>
        Own(kind, isElapsed)?.Pace ?? (isElapsed ? null : learnt?.OtherKinds ?? learnt?.Pace);

    public double PlannedFactorOf(string kind, bool isElapsed) =>
        Own(kind, isElapsed)?.PlannedFactor ?? (isElapsed ? null : learnt?.PlannedFactor) ?? 1;

    private LearntKind? Own(string kind, bool isElapsed) =>
        _kinds.Count == 0 ? null : _kinds[kind].FirstOrDefault(own => own.Elapsed == isElapsed);

    private TaskSpec Scaled(TaskSpec task)
    {
        var kind = Completion.KindOf(task);
        return task with
        {
            WorkHours = task.WorkHours * PlannedFactorOf(kind, isElapsed: false),
            Modes = [.. task.Modes.Select(mode => mode with { Hours = mode.Hours * PlannedFactorOf(kind, mode.Elapsed) })],
        };
    }
}
