using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Started;

/// <summary>The second stage: the tasks that are done or running. They are facts, and no plan moves them.</summary>
/// <param name="Orders">The open orders, and those finished lately.</param>
/// <param name="Running">Each after those that it waits for.</param>
internal sealed record StartedWork(List<OrderFacts> Orders, Dictionary<TaskKey, PlanTask> Done, List<RunningTask> Running)
{
    private const int MaxFinishedOrders = 20;
    private static readonly Duration FinishedOrdersStay = Duration.FromDays(7);

    public static StartedWork Of(Setting setting)
    {
        var reports = new Reports(setting);
        List<OrderFacts> orders = [.. ShownOrders(setting).Select(new Spending(reports, setting.Work).WithEarlierModes)];
        var done = new Dictionary<TaskKey, PlanTask>();
        foreach (var order in orders)
        {
            foreach (var row in order.Tasks.Where(task => task.Completed is not null)
                .Select(task => DoneRow(order, task, reports, setting)))
            {
                done[row.Key()] = row;
            }
        }

        var starts = Sequence.Of(orders, task => task is { Started: not null, Completed: null })
            .Select(each => reports.Of(each.Order, each.Task));
        var absent = setting.Facts.Absences
            .Where(absence => absence.From <= setting.Clock.Now && setting.Clock.Now < absence.Until)
            .Select(absence => absence.Worker);
        var staffed = new CrewChoice(setting.Setup, setting.Staff, setting.Options, setting.Work.Conditions).Complete([.. starts], absent);
        return new StartedWork(orders, done, staffed.ConvertAll(start => RunningTask.Of(start, reports, setting)));
    }

    private static IEnumerable<OrderFacts> ShownOrders(Setting setting)
    {
        var orders = setting.Facts.Orders;
        var lately =
            orders.Where(order => order.Finished > setting.Clock.Now - FinishedOrdersStay).OrderByDescending(order => order.Finished);
        var shown = (setting.Last.Plan?.Orders ?? [])
            .Where(order => order.Status != OrderState.Done)
            .Select(order => order.Order)
            .Concat(lately.Take(MaxFinishedOrders).Select(order => order.Id))
            .ToHashSet();
        return orders.Where(order => order.Finished is null || shown.Contains(order.Id));
    }

    private static PlanTask DoneRow(OrderFacts order, TaskFacts task, Reports reports, Setting setting)
    {
        var (_, _, mode, workers, _) = reports.Of(order, task);
        var key = new TaskKey(order.Id, task.Id);
        var end = task.Completed!.Value;
        mode ??= task.Spec.Modes.Count == 1 ? 1 : reports.CheapestMode(order, task.Spec);
        var crews = setting.Last.Memory.CrewsSoFar(key, task.Started?.At, workers);
        return new PlanTask
        {
            Order = order.Id,
            Task = task.Id,
            Name = task.Spec.Name,
            Status = TaskState.Done,
            Start = task.Started?.At is { } start && start < end ? start : end,
            End = end,
            Mode = mode,
            Elapsed = task.Spec.IsElapsedIn(mode),
            Workers = workers ?? [],
            Crews = crews is not null && PastTurns.Until(end, crews, setting.Work) is [_, _, ..] turns ? turns : null,
            EarlierCrews = setting.Last.Memory.EarlierCrewsOf(key, task),
        };
    }
}
