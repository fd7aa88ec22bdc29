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
        var clock = situation.Clock;
        var resources = new ShopResources(situation.Facts, situation.Staff, clock);
        var (orders, tasks) = (new List<ProblemOrder>(), new List<ProblemTask>(situation.Open.Count));
        foreach (var order in situation.Orders.Where(order => order.Finished is null))
        {
            var started = new List<(TaskSpec Task, PlanTask Row)>();
            var (busyUntil, runningEnds) = (0, new Dictionary<string, int>());
            foreach (var task in order.Tasks.Where(task => task.Started is not null || task.Completed is not null))
            {
                var row = situation.Started[new TaskKey(order.Id, task.Id)];
                started.Add((task.Spec, row));
                if (row.Status == TaskState.Running)
                {
                    busyUntil = Math.Max(busyUntil, runningEnds[task.Id] = clock.Ceiling(row.End));
                }
            }

            resources.AddOrder(order, started);
            var indexOf = new Dictionary<string, int>();
            while (tasks.Count < situation.Open.Count && situation.Open[tasks.Count] is var open && open.Key.Order == order.Id)
            {
                indexOf[open.Key.Task] = tasks.Count;
                var task = new ProblemTask(
                    orders.Count, open.Options.ConvertAll(option => resources.ModeOf(orders.Count, open.Facts, option)));
                tasks.Add(Constrain(task, open, order.EarliestStart, indexOf, runningEnds, clock));
            }

            // An order with nothing in the plan has no end to be late with.
            var due = order.Due is { } instant && (indexOf.Count > 0 || busyUntil > 0) ? clock.Floor(instant) : (int?)null;
            orders.Add(new ProblemOrder(order.Weight, due, busyUntil));
        }

        return new Problem
        {
            Orders = orders,
            Tasks = tasks,
            Resources = resources.Resources,
            Budgets = resources.Budgets,
            Bookings = resources.Bookings,
            Objective = options.Objective ?? situation.Facts.Setup!.Objective,
        };
    }

    /// <summary>Where each task of the problem stands in a plan.</summary>
    /// <param name="told">The rows that people know of. Moving any other task disturbs nobody.</param>
    public static FormerPlan FormerPlanOf(Situation situation, Func<TaskKey, PlanTask?> rowOf, double calm, Dictionary<TaskKey, PlanTask> told)
    {
        var (places, clock) = (new FormerPlace?[situation.Open.Count], situation.Clock);
        for (var index = 0; index < places.Length; index++)
        {
            if (situation.Open[index] is var open && rowOf(open.Key) is { } row)
            {
                int? toldStart = told.GetValueOrDefault(open.Key) is { Status: TaskState.Planned } known ? clock.Floor(known.Start) : null;
                var place = open.FormerOf(row, clock);
                places[index] = place with { Protection = ProtectionOf(place.Start, toldStart), StartBeforeRepair = toldStart };
            }
        }

        return new FormerPlan(places, calm > 0 && situation.IsActedOn ? calm : null);
    }

    /// <summary>A task that a repair has just had to move is not frozen in its new place: nobody is waiting there yet.</summary>
    private static Protection ProtectionOf(int start, int? toldStart) => toldStart switch
    {
        null => Protection.None,
        <= FrozenMinutes when Math.Max(0, toldStart.Value) == Math.Max(0, start) => Protection.Frozen,
        _ => Protection.Priced,
    };

    private static ProblemTask Constrain(
        ProblemTask task, OpenTask open, Instant? orderRelease, Dictionary<string, int> indexOf,
        Dictionary<string, int> runningEnds, PlanClock clock)
    {
        int Minute(Instant? instant) => instant > clock.Now ? clock.Ceiling(instant.Value) : 0;
        var release = Math.Max(Minute(orderRelease), Math.Max(Minute(open.Facts.NotBefore), Minute(open.Facts.Pin?.Start)));
        var predecessors = new List<int>();
        foreach (var earlier in open.Facts.Spec.After)
        {
            if (indexOf.TryGetValue(earlier, out var index))
            {
                predecessors.Add(index);
            }
            else
            {
                release = Math.Max(release, runningEnds.GetValueOrDefault(earlier));
            }
        }

        return task with
        {
            Predecessors = predecessors,
            Release = release,
            IsPinned = open.Facts.Pin is { } pin && clock.Since(pin.Start) <= PinMinutes && !(open.Facts.Paused >= pin.Start),
            PinnedWorkers = open.PinnedWorkers,
            ModesAreSampled = open.IsSample,
        };
    }
}
