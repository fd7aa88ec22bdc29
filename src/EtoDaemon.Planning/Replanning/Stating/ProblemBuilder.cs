using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Open;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Stating;

/// <summary>
/// The fourth stage: a <see cref="Situation"/> as the solver's problem. Its tasks are the running ones, then the open ones.
/// </summary>
internal static class ProblemBuilder
{
    /// <summary>
    /// A task that is to start within this many working minutes keeps its start and its crew. Crews that finish early idle for as long,
    /// which counts in a shop whose tasks last only hours.
    /// </summary>
    public const int FrozenMinutes = 15;

    // A pin that was missed by more than this, or whose task has run since, no longer goes before everything else.
    private const int PinMinutes = 60;

    public static Problem Build(Situation situation, PlanningOptions options)
    {
        var (setting, started, open) = situation;
        var axis = setting.Axis;
        var orders = started.Orders.FindAll(order => order.Finished is null);
        var indexOf = orders.Index().ToDictionary(order => order.Item.Id, order => order.Index);
        var resources = new ShopResources(setting, orders, started);
        var running = new RunningTasks(setting, started.Running, resources);
        var inPlan = open.Tasks.Select(task => task.Key.Order).Concat(started.Running.Select(task => task.Order.Id)).ToHashSet();

        // An order with nothing in the plan has no end to be late with.
        ProblemOrder OrderOf(OrderFacts order) => order.Due is { } due && inPlan.Contains(order.Id)
            ? new ProblemOrder(order.Weight, axis.Floor(due), axis.OnClock(due))
            : new ProblemOrder(order.Weight);

        return new Problem
        {
            Orders = orders.ConvertAll(OrderOf),
            Tasks =
            [
                .. started.Running.Zip(open.LinksOfRunning, (task, links) => running.Of(task, links, indexOf[task.Order.Id])),
                .. open.Tasks.Select(task => TaskOf(task, indexOf[task.Key.Order], resources, setting)),
            ],
            Resources = resources.Resources,
            Budgets = resources.Budgets,
            Bookings = resources.Bookings,
            Calendar = axis.Calendar,
            OnClock = axis.Calendar is null ? end => axis.OnClock(axis.EndAt(end)) : null,
            Teams = setting.Hours.Teams,
            HoursWithOvertime = setting.Hours.WithOvertime,
            OvertimeUntil = setting.Hours.OvertimeUntil,
            Expected = open.Tasks.SelectMany(task => setting.Last.Rows.GetValueOrDefault(task.Key)?.AllCrews() ?? [])
                .Select(crew => axis.TurnOf(crew, setting.Staff)),
            HasNewHands = started.Running.Count > 0 && setting.Last.LackedHands(setting.Facts, setting.Work.Now, setting.Clock.Now),
            Objective = options.Objective ?? setting.Setup.Objective,
        };
    }

    /// <summary>Where each task of the problem stands in a plan.</summary>
    /// <param name="told">The rows that people know of. Moving any other task disturbs nobody.</param>
    public static FormerPlan FormerPlanOf(
        Situation situation, Func<TaskKey, PlanTask?> rowOf, double calm, Dictionary<TaskKey, PlanTask> told)
    {
        var setting = situation.Setting;
        FormerPlace? PlaceOf(OpenTask open)
        {
            var known = told.GetValueOrDefault(open.Key) is { Status: TaskState.Planned } planned ? planned : null;
            return rowOf(open.Key) is not { } row ? null : open.FormerOf(row, setting) with
            {
                Protection = known is null
                    ? Protection.None
                    : ProtectionOf(setting.Clock.Floor(row.Start), setting.Clock.Floor(known.Start)),
                StartBeforeRepair = known is null ? null : setting.Axis.Floor(known.Start),
            };
        }

        return new FormerPlan(
            [.. situation.Started.Running.Select(_ => (FormerPlace?)null), .. situation.Open.Tasks.Select(PlaceOf)],
            calm > 0 && situation.IsActedOn ? calm : null);
    }

    /// <summary>A task that a repair has just had to move is not frozen in its new place: nobody is waiting there yet.</summary>
    private static Protection ProtectionOf(int start, int toldStart) =>
        toldStart <= FrozenMinutes && Math.Max(0, toldStart) == Math.Max(0, start) ? Protection.Frozen : Protection.Priced;

    private static ProblemTask TaskOf(OpenTask open, int order, ShopResources resources, Setting setting)
    {
        var facts = open.Facts;
        int TimeOf(Instant? instant) => instant > setting.Clock.Now ? setting.Axis.Ceiling(instant.Value) : 0;

        return new ProblemTask(order, open.Options.ConvertAll(option => resources.ModeOf(order, facts, option.Mode.Number, option)))
        {
            Predecessors = open.Links.Predecessors,
            Links = open.Links.Others,
            Release = TimeOf(open.EarliestStart),
            EarliestEnd = TimeOf(open.Links.EarliestEnd),
            IsPinned = facts.Pin is { } pin && setting.Clock.Since(pin.Start) <= PinMinutes && !(facts.Paused >= pin.Start),
            PinnedWorkers = open.PinnedWorkers,
            Handover = setting.MayHandOver(facts),
            ModesAreSampled = open.IsSample,
        };
    }
}
