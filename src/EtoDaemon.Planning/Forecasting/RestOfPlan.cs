using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Forecasting;

/// <summary>
/// A plan's open work as a problem with nothing left to choose. Its tasks are the planned ones, each with its one mode, then the running
/// ones, whose ends are uncertain too, and then their <see cref="Holds"/>.
/// </summary>
internal sealed class RestOfPlan
{
    // The time to a running task's end is worked out as the planner does, and then simply passes.
    private static readonly Mode Passing = new(1, [], []) { IsElapsed = true };

    private readonly Situation _situation;
    private readonly List<RunningWork> _running;
    private readonly Holds _holds;

    /// <param name="situation">Its last plan is the one to forecast. It is changed, and of no other use afterwards.</param>
    public RestOfPlan(Situation situation, Uncertainty uncertainty, PlanningOptions options)
    {
        (_situation, Orders) = (situation, situation.Orders.FindAll(order => order.Finished is null));
        _running = [.. Orders.Index().SelectMany(
            order => order.Item.Tasks.Where(task => task is { Started: not null, Completed: null }),
            (order, task) => new RunningWork(order.Index, task, situation.Started[new TaskKey(order.Item.Id, task.Id)]))];
        var links = LinksToRunning();
        var problem = ProblemBuilder.Build(situation, options);
        var places = ProblemBuilder.FormerPlanOf(situation, situation.LastRows.GetValueOrDefault, calm: 0, told: []).Places;
        var planned = problem.Tasks.Select((task, index) => Planned(task, places[index]?.Mode ?? 0, links[index])).ToList();
        _holds = new Holds(situation, problem, _running);
        Problem = problem with
        {
            Tasks =
                [.. planned, .. _running.Select(task => new ProblemTask(task.Order, [Passing])), .. _holds.All.Select(hold => hold.Task)],
            Bookings = _holds.OtherBookings,
        };
        Places = new FormerPlan(
        [
            .. places.Select(place => place is null ? null : place with { Mode = 0 }),
            .. _running.Select(_ => First([])),
            .. _holds.All.Select(hold => First(hold.Workers)),
        ]);
        Durations =
        [
            .. situation.Open.Zip(planned, (open, task) => uncertainty.OfPlanned(open, task.Modes[0])),
            .. _running.Select(task => uncertainty.OfRunning(task.Facts, task.Row)),
        ];
    }

    public Problem Problem { get; }

    public FormerPlan Places { get; }

    /// <summary>The problem's orders.</summary>
    public List<OrderFacts> Orders { get; }

    /// <summary>Of the planned tasks, and then of the running ones.</summary>
    public UncertainDuration[] Durations { get; }

    /// <summary>Turns the minutes of work for each of <see cref="Durations"/> into the durations of all the problem's tasks.</summary>
    public void ToDurations(int[] work, int[] durations)
    {
        var first = _situation.Open.Count;
        work.CopyTo(durations, 0);
        foreach (var (index, task) in _running.Index())
        {
            var end = _situation.ExpectedEnds[task.Row.Key()].Availability.EndAfter(_situation.Clock.Now, work[first + index]);
            durations[first + index] = Math.Max(1, _situation.Axis.Ceiling(end));
        }

        foreach (var (index, hold) in _holds.All.Index())
        {
            durations[work.Length + index] = (hold.Workers.Length > 0 ? work : durations)[first + hold.Running];
        }
    }

    private static FormerPlace First(int[] workers) => new(-Problem.MaxMinutes, 0, workers, Protection.Frozen);

    private static ProblemTask Planned(ProblemTask task, int mode, IEnumerable<ProblemLink> toRunning)
    {
        static bool IsPlain(ProblemLink link) => link is { Type: LinkType.FinishStart, Lag: 0 };
        return !toRunning.Any() ? task with { Modes = [task.Modes[mode]] } : task with
        {
            Modes = [task.Modes[mode]],
            Predecessors = [.. task.Predecessors, .. toRunning.Where(IsPlain).Select(link => link.Task)],
            Links = [.. task.Links, .. toRunning.Where(link => !IsPlain(link))],
        };
    }

    /// <summary>A link to a running task's end has become a time. This makes it a link again.</summary>
    private ILookup<int, ProblemLink> LinksToRunning()
    {
        var indexOf = _running.Index().ToDictionary(one => one.Item.Row.Key(), one => _situation.Open.Count + one.Index);
        var endedNow = new Dictionary<TaskKey, PlanTask>(_situation.Started);
        _running.ForEach(task => endedNow[task.Row.Key()] = task.Row with { End = _situation.Clock.Now });
        var (work, orderOf) = (new OpenWork(_situation.Facts, _situation.History, endedNow, []), Orders.ToDictionary(order => order.Id));
        var links = new List<(int Task, ProblemLink Link)>();
        static bool FollowsStarted(OpenTask open) => (open.Links.EarliestStart ?? open.Links.EarliestEnd) is not null;
        foreach (var (index, open) in _situation.Open.Index().Where(open => FollowsStarted(open.Item)))
        {
            foreach (var link in open.Facts.Spec.AllLinks.Where(link => !link.IsFromStart))
            {
                if (indexOf.TryGetValue(new TaskKey(link.Order ?? open.Key.Order, link.Task), out var earlier))
                {
                    links.Add((index, new ProblemLink(earlier, link.Type, link.LagMinutes, link.Elapsed)));
                }
            }

            var soonest = work.Follow(orderOf[open.Key.Order], open.Facts, out _, out _);
            (open.Links.EarliestStart, open.Links.EarliestEnd) = (soonest.EarliestStart, soonest.EarliestEnd);
        }

        return links.ToLookup(one => one.Task, one => one.Link);
    }
}

/// <param name="Order">Its index in the problem.</param>
internal sealed record RunningWork(int Order, TaskFacts Facts, PlanTask Row);
