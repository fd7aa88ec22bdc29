using EtoDaemon.Planning.Learning;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Planning.Work;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>The first stage: the shop as a plan of this moment takes it, before any task is looked at.</summary>
/// <param name="Facts">With an end for each absence and outage, and with learnt durations where the shop uses them.</param>
internal sealed record Setting(Facts Facts, LastPlan Last, Learnt Learnt, PlanClock Clock, WorkHistory Work, Staff Staff, TimeAxis Axis)
{
    public ShopSetup Setup => Facts.Setup!;

    public required WorkingHours Hours { get; init; }

    public required TaskOptions Options { get; init; }

    public static Setting Of(Facts facts, Instant now, LastPlan last)
    {
        var learnt = Learner.From(facts, last.Plan, last.Rows);
        facts = LearntDurations.AppliedTo(OpenEnds.AssumedAt(facts, now), learnt);
        var setup = facts.Setup!;
        var clock = new PlanClock(setup, now);
        var work = new WorkHistory(facts);
        var staff = new Staff(setup, VisitorsOf(facts, last));
        var axis = new TimeAxis(clock, isOnClock: WorkingHours.Differ(staff, work.Now, now) || UsesClock(facts));
        var hours = WorkingHours.Of(staff, work.Now, axis, now);
        return new Setting(facts, last, learnt, clock, work, staff, axis)
        {
            Hours = hours,
            Options = new TaskOptions(setup, staff, new CrewMatching(staff, hours.Teams)),
        };
    }

    public bool MayHandOver(TaskFacts task) => task.Spec.Handover ?? Setup.Handover;

    private static bool UsesClock(Facts facts) => facts.Setup!.Calendar is not null && facts.Orders.Exists(order =>
        order.Finished is null && order.Tasks.Exists(task =>
            task.Completed is null && (task.Spec.Modes.Any(mode => mode.Elapsed) || task.Spec.Links.Any(link => link.Elapsed))));

    /// <summary>All who may be on a running task. Some have left the set-up, or were never in it.</summary>
    private static IEnumerable<string> VisitorsOf(Facts facts, LastPlan last) =>
        from order in facts.Orders
        where order.Finished is null
        from task in order.Tasks
        where task is { Started: not null, Completed: null }
        from worker in task.Started!.Workers ?? last.Memory.RowFor(new TaskKey(order.Id, task.Id), task.Started.At)?.AllWorkers() ?? []
        select worker;
}
