using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>States a <see cref="Situation"/> as the solver's problem. Task k of the problem is the situation's open task k.</summary>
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
        var axis = situation.Axis;
        var resources = new ShopResources(situation.Facts, situation.Staff, situation.Teams, axis);
        var (orders, indexOfOrder) = (new List<ProblemOrder>(), new Dictionary<string, int>());
        var planned = situation.Open.Select(open => open.Key.Order).ToHashSet();
        foreach (var order in situation.Orders.Where(order => order.Finished is null))
        {
            List<(TaskSpec Task, PlanTask Row)> started = [.. order.Tasks
                .Where(task => task.Started is not null || task.Completed is not null)
                .Select(task => (task.Spec, situation.Started[new TaskKey(order.Id, task.Id)]))];
            resources.AddOrder(order, started);
            var busyUntil = started.Max(task => task.Row.Status == TaskState.Running ? axis.Ceiling(task.Row.End) : (int?)null) ?? 0;

            // An order with nothing in the plan has no end to be late with.
            var due = order.Due is { } instant && (planned.Contains(order.Id) || busyUntil > 0) ? axis.Floor(instant) : (int?)null;
            indexOfOrder[order.Id] = orders.Count;
            orders.Add(new ProblemOrder(order.Weight, due, busyUntil));
        }

        var tasks = situation.Open.ConvertAll(open => TaskOf(open, indexOfOrder[open.Key.Order], resources, situation));
        return new Problem
        {
            Orders = orders,
            Tasks = tasks,
            Resources = resources.Resources,
            Budgets = resources.Budgets,
            Bookings = resources.Bookings,
            Calendar = axis.Calendar,
            Teams = situation.Teams,
            Objective = options.Objective ?? situation.Facts.Setup!.Objective,
        };
    }

    /// <summary>Where each task of the problem stands in a plan.</summary>
    /// <param name="told">The rows that people know of. Moving any other task disturbs nobody.</param>
    public static FormerPlan FormerPlanOf(
        Situation situation, Func<TaskKey, PlanTask?> rowOf, double calm, Dictionary<TaskKey, PlanTask> told)
    {
        var (places, clock) = (new FormerPlace?[situation.Open.Count], situation.Clock);
        for (var index = 0; index < places.Length; index++)
        {
            if (situation.Open[index] is var open && rowOf(open.Key) is { } row)
            {
                var known = told.GetValueOrDefault(open.Key) is { Status: TaskState.Planned } planned ? planned : null;
                places[index] = open.FormerOf(row, situation.Axis) with
                {
                    Protection = known is null ? Protection.None : ProtectionOf(clock.Floor(row.Start), clock.Floor(known.Start)),
                    StartBeforeRepair = known is null ? null : situation.Axis.Floor(known.Start),
                };
            }
        }

        return new FormerPlan(places, calm > 0 && situation.IsActedOn ? calm : null);
    }

    /// <summary>A task that a repair has just had to move is not frozen in its new place: nobody is waiting there yet.</summary>
    private static Protection ProtectionOf(int start, int toldStart) =>
        toldStart <= FrozenMinutes && Math.Max(0, toldStart) == Math.Max(0, start) ? Protection.Frozen : Protection.Priced;

    private static ProblemTask TaskOf(OpenTask open, int order, ShopResources resources, Situation situation)
    {
        var (facts, links, clock) = (open.Facts, open.Links, situation.Clock);
        int TimeOf(Instant? instant) => instant > clock.Now ? situation.Axis.Ceiling(instant.Value) : 0;
        return new ProblemTask(order, open.Options.ConvertAll(option => resources.ModeOf(order, facts, option)))
        {
            Predecessors = links.Predecessors,
            Links = links.Others,
            Release = Math.Max(
                Math.Max(TimeOf(open.Release), TimeOf(facts.NotBefore)), Math.Max(TimeOf(facts.Pin?.Start), TimeOf(links.EarliestStart))),
            EarliestEnd = TimeOf(links.EarliestEnd),
            IsPinned = facts.Pin is { } pin && clock.Since(pin.Start) <= PinMinutes && !(facts.Paused >= pin.Start),
            PinnedWorkers = open.PinnedWorkers,
            Handover = facts.Spec.Handover ?? situation.Facts.Setup!.Handover,
            ModesAreSampled = open.IsSample,
        };
    }
}
