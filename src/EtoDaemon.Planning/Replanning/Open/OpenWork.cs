using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Started;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Replanning.Open;

/// <summary>The third stage: the tasks that have not started, sorted into those that are to be planned and those that cannot be.</summary>
/// <param name="Tasks">Each after those that it waits for.</param>
/// <param name="LinksOfRunning">For each running task, the links to its end. They still hold.</param>
internal sealed record OpenWork(
    List<OpenTask> Tasks, List<TaskLinks> LinksOfRunning, List<UnplannedTask> Unplanned, List<PlanWarning> Warnings)
{
    /// <param name="draft">The rows of an unpublished plan, whose crews must stay possible.</param>
    public static OpenWork Of(Setting setting, StartedWork started, Dictionary<TaskKey, PlanTask> draft)
    {
        var leftOut = OpenTaskLimit.OrdersLeftOut(setting.Facts);
        var orders = started.Orders.Where(order => order.Finished is null).ToLookup(order => leftOut.Contains(order.Id));
        var work = new OpenWork([], [], [], [.. orders[true].Select(order => PastTheLimit(order, setting.Facts))]);
        var follower = new LinkFollower(setting);
        started.Running.ForEach(task => follower.NotePlanned(task.Key));
        long room = setting.Axis.Horizon;
        foreach (var (order, task) in Sequence.Of([.. orders[false]], task => task is { Started: null, Completed: null }))
        {
            var key = new TaskKey(order.Id, task.Id);
            var modes = setting.Options.UsableModesOf(order, task.Spec, out var ownReason);
            var links = follower.Follow(order, task.Spec.AllLinks, out var lost);
            var obstacle = lost is null ? null : ObstacleAmong(lost, order, task, follower, work.Warnings);
            obstacle = (ownReason ?? HoldOf(order)) is { } own ? (own, null) : obstacle;
            var open = obstacle is null
                ? OpenTask.Of(order, task, links, modes, setting, [setting.Last.Rows.GetValueOrDefault(key), draft.GetValueOrDefault(key)])
                : null;
            if (open?.MostMinutes <= room)
            {
                room -= open.MostMinutes;
                work.Tasks.Add(open);
                follower.NotePlanned(key);
                continue;
            }

            var reason = obstacle?.Reason
                ?? $"would take the shop's open work past the {setting.Axis.Horizon / 60} working hours that a plan can hold";
            follower.NoteUnplanned(key, obstacle?.Root);
            work.Unplanned.Add(new UnplannedTask(order.Id, task.Id, reason, setting.Last.Memory.EarlierCrewsOf(key, task)));
            work.Warnings.AddRange(PinConflict.OfUnplanned(key, task, reason, setting.Clock));
        }

        foreach (var task in started.Running)
        {
            work.LinksOfRunning.Add(follower.Follow(task.Order, task.Facts.Spec.Links.Where(link => !link.IsToStart), out var lost));
            if (lost is not null && ObstacleAmong(lost, task.Order, task.Facts, follower, work.Warnings) is { Reason: var reason })
            {
                var message = $"{task.Key} is running, and its end {reason}. The plan lets it end without that.";
                work.Warnings.Add(new PlanWarning(WarningCodes.OutOfSequence, task.Order.Id, task.Facts.Id, message));
            }
        }

        return work;
    }

    /// <summary>A link to an order that was cancelled is none, and gets a warning.</summary>
    private static (string Reason, TaskKey? Root)? ObstacleAmong(
        List<Link> lost, OrderFacts order, TaskFacts task, LinkFollower follower, List<PlanWarning> warnings)
    {
        var isDropped = lost.ToLookup(link => follower.TargetOf(order, link).State == LinkState.Dropped);
        warnings.AddRange(isDropped[true].Select(link =>
            new PlanWarning(
                WarningCodes.LinkDropped, order.Id, task.Id, $"{order.Id}/{task.Id} {follower.TargetOf(order, link).Reason}.")));
        return isDropped[false].FirstOrDefault() is { } first ? follower.Obstacle(order, first) : null;
    }

    private static string? HoldOf(OrderFacts order) => order.Hold is { Until: null } hold
        ? $"waits for order {order.Id}, which is on hold until further notice{Words.Because(hold.Reason)}"
        : null;

    private static PlanWarning PastTheLimit(OrderFacts order, Facts facts) => new(
        WarningCodes.TooManyTasks, order.Id, null,
        $"{order.Id}, with {Words.Count(OpenTaskLimit.OpenTasksOf(order), "open task")}, is not planned, because the shop is past "
        + $"its limit of {Words.Count(facts.MaxOpenTasks, "open task")}. Cancel or complete orders to make room.");
}
