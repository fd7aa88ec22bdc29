using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Open;
using EtoDaemon.Planning.Replanning.Started;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Stating;

/// <summary>States the running tasks for the solver: the work that each has left, who has it, and who was to take over.</summary>
internal sealed class RunningTasks(Setting setting, List<RunningTask> running, ShopResources resources)
{
    private readonly TimeAxis _axis = setting.Axis;
    private readonly Staff _staff = setting.Staff;
    private readonly ILookup<string, RunningTask> _reportedOn =
        running.SelectMany(task => task.Workers, (task, worker) => (task, worker)).ToLookup(each => each.worker, each => each.task);
    private readonly ILookup<string, Absence> _newAbsences =
        setting.Facts.Absences.Where(away => away.Until > setting.Clock.Now && !setting.Last.Knew(away)).ToLookup(away => away.Worker);

    /// <summary>When the task should have ended, if that has passed. A link to its end puts that off.</summary>
    public static Instant? OverdueSince(RunningTask task, TaskLinks links, Setting setting)
    {
        var now = setting.Clock.Now;
        // Only a plan can tell whether a link from open work still keeps it open.
        var mayBeKeptOpen = links.EarliestEnd > now
            || (links.Others.Count > 0 && task.Last?.End > now && !setting.Last.HadOverdue(task.Key));
        return task.HasHadItsWork && !mayBeKeptOpen
            ? Instant.Max(task.Progress.DoneAt ?? now, links.EarliestEnd ?? Instant.MinValue)
            : null;
    }

    public ProblemTask Of(RunningTask task, TaskLinks links, int order)
    {
        var now = setting.Clock.Now;
        var option = setting.MayHandOver(task.Facts) ? OptionFor(task) : null;
        var due = OverdueSince(task, links, setting);
        var minutes = due is null ? task.MinutesLeft(setting) : task.Allowance(setting, due.Value);
        var underway = option is null ? new Underway(NumbersOf(task.Workers)) : WithRelief(task, option);
        var letGoAt = task.Last?.HoldsUntil() < task.Last?.End ? task.Last!.HoldsUntil() : Instant.MaxValue;
        var earliestEnd = links.EarliestEnd > now ? _axis.Ceiling(links.EarliestEnd.Value) : 0;
        var leastEnd = minutes > 0 || letGoAt == Instant.MaxValue ? 1 : Math.Max(1, _axis.Ceiling(letGoAt));
        return new ProblemTask(order, [resources.ModeOf(order, task.Facts, task.Mode, option) with { Duration = minutes }])
        {
            Links = links.Others,
            EarliestEnd = Math.Max(earliestEnd, task.HasHadItsWork ? leastEnd : 0),
            Handover = option is not null,
            Underway = underway with { HasLetGo = minutes == 0 && letGoAt <= _axis.StartAt(0) },
        };
    }

    private int[] NumbersOf(IReadOnlyList<string> workers) => [.. _staff.NumbersOf(workers).Order()];

    /// <summary>The crew that may take over. Work content keeps its pace. Null where the shop has none.</summary>
    private CrewOption? OptionFor(RunningTask task)
    {
        var options = setting.Options;
        if (options.UsableModesOf(task.Order, task.Facts.Spec, out _)
            .Find(usable => usable.Number == task.Mode) is not { MinCrew: > 0 } mode)
        {
            return null;
        }

        return task.Mode is null ? options.OptionOf(mode, task.Workers) : options.OptionsOf([mode], out _).MinBy(each => each.Substitutes);
    }

    private Underway WithRelief(RunningTask task, CrewOption option)
    {
        bool IsReported(PlanCrew crew) => crew.Workers.ToHashSet().SetEquals(task.Workers);
        bool MayGoOn(PlanCrew crew) => IsReported(crew) || setting.Options.MayTakeOver(option, crew.Workers);

        var origin = _axis.StartAt(0);
        var planned = task.Last?.AllCrews() ?? [];
        var toCome = planned.Where(crew => crew.End > origin && MayGoOn(crew)).ToList();

        // Once the reported crew has had its last turn, the task is with whoever took over, unless the floor has them on another.
        var present = toCome.Exists(IsReported) ? null : planned
            .Where(crew => crew.Start < origin && MayGoOn(crew) && crew.Workers.All(worker => _reportedOn[worker].All(task.Equals)))
            .MaxBy(crew => crew.End);
        var last = setting.Last.Memory.RowFor(task.Key, task.Facts.Started!.At);
        var former = last?.AllWorkers() ?? [];
        var isForeseen = last is not null && planned.All(MayGoOn)
            && !former.Concat(task.Workers).SelectMany(worker => _newAbsences[worker]).Any(away => away.From < last.End);
        return new Underway(NumbersOf(present?.Workers ?? task.Workers))
        {
            Turns = [.. toCome.Select(crew => _axis.TurnOf(crew with { Start = Instant.Max(origin, crew.Start) }, _staff))],
            FormerWorkers = _staff.NumbersOf(former),
            ForeseenUntil = isForeseen ? Math.Max(0, _axis.Ceiling(last!.End)) : 0,
        };
    }
}
