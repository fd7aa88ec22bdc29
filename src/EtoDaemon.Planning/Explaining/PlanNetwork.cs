using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Explaining;

/// <summary>A task of the plan that is not done. Times are working minutes.</summary>
internal sealed class NetworkTask(int number, PlanTask row, OrderFacts order, TaskFacts facts, long start, long end)
{
    /// <summary>Its place in <see cref="PlanNetwork.Tasks"/>.</summary>
    public int Number => number;

    public PlanTask Row => row;

    public OrderFacts Order => order;

    public TaskFacts Facts => facts;

    public long Start => start;

    public long End => end;

    public bool IsPlanned => row.Status == TaskState.Planned;

    public List<NetworkTask> Predecessors { get; } = new(facts.Spec.After.Count);

    /// <summary>What it waits for besides <see cref="Predecessors"/>.</summary>
    public NetworkLink[] Links { get; set; } = [];

    public bool IsElapsed { get; } = facts.Spec.IsElapsedIn(row.Mode);

    public ModeSpec? Mode => row.Mode is { } mode ? facts.Spec.Modes.ElementAtOrDefault(mode - 1) : null;
}

/// <param name="Open">The other task, unless it is done.</param>
/// <param name="Earliest">What the link allows for the waiting task's start or end.</param>
internal sealed record NetworkLink(Link Link, NetworkTask? Open, Instant From, Instant Earliest);

/// <summary>Units of a resource that either a task holds, or that are absent or down for a time.</summary>
internal sealed record Hold(long Start, long End, int Units, NetworkTask? Task, Period? Downtime = null);

/// <summary>A worker, an order's floor space or a kind of equipment, with what holds it from now on.</summary>
internal sealed record Resource(WaitKind Kind, string Name, int Capacity, List<Hold> Holds)
{
    /// <summary>A task on the clock holds it. Its holds then count clock minutes, and not working ones.</summary>
    public bool IsOnClock { get; set; }

    public Hold[] HoldsByStart => field ??= [.. Holds.OrderBy(hold => hold.Start)];
}

/// <summary>A plan's open tasks, with their predecessors and the resources that they share.</summary>
internal sealed class PlanNetwork
{
    private readonly Dictionary<ResourceKey, Resource> _resources = [];
    private readonly Instant _asOf;

    public PlanNetwork(Plan plan, Facts facts)
    {
        Setup = facts.Setup ?? new ShopSetup();
        Calendar = WorkCalendar.For(Setup.TimeZone, Setup.Calendar);
        (Now, History) = (Up(plan.AsOf), new ConditionsHistory(facts));
        Workers = Setup.Workers.DistinctBy(worker => worker.Id).ToDictionary(worker => worker.Id);
        var rowsOf = plan.Tasks.Where(row => row.Status != TaskState.Done).ToLookup(row => row.Order);
        foreach (var order in facts.Orders.Where(order => order.Finished is null && rowsOf.Contains(order.Id)))
        {
            Add(order, rowsOf[order.Id].ToDictionary(row => row.Task));
        }

        AddLinks(facts);
        _asOf = plan.AsOf;
        foreach (var resource in _resources.Values.Where(resource => resource.IsOnClock))
        {
            for (var k = 0; k < resource.Holds.Count; k++)
            {
                var hold = resource.Holds[k];
                resource.Holds[k] = hold with { Start = Down(resource, hold.Task!.Row.Start), End = Up(resource, hold.Task.Row.End) };
            }
        }

        foreach (var absence in facts.Absences)
        {
            Withhold(new(WaitKind.Crew, null, absence.Worker), absence.From, absence.Until, null);
        }

        foreach (var outage in facts.Outages)
        {
            Withhold(new(WaitKind.Equipment, null, outage.Equipment), outage.From, outage.Until, outage.Units);
        }
    }

    public ShopSetup Setup { get; }

    public WorkCalendar Calendar { get; }

    public ConditionsHistory History { get; }

    public long Now { get; }

    public Dictionary<string, Worker> Workers { get; }

    public List<NetworkTask> Tasks { get; } = [];

    public IEnumerable<Resource> Resources => _resources.Values;

    public long Up(Instant instant) => (long)Math.Ceiling(Calendar.WorkAt(instant));

    public long Down(Instant instant) => (long)Math.Floor(Calendar.WorkAt(instant));

    public WorkCalendar CalendarOf(Resource resource) => resource.IsOnClock ? WorkCalendar.Clock : Calendar;

    public long NowOn(Resource resource) => Up(resource, _asOf);

    public long Up(Resource resource, Instant instant) => (long)Math.Ceiling(CalendarOf(resource).WorkAt(instant));

    public long Down(Resource resource, Instant instant) => (long)Math.Floor(CalendarOf(resource).WorkAt(instant));

    public bool IsAtItsPin(NetworkTask task) => task.Facts.Pin is { } pin && (task.IsElapsed
        ? Math.Abs((task.Row.Start - pin.Start).TotalMinutes) < 1
        : Down(pin.Start) <= task.Start && task.Start <= Up(pin.Start));

    public string Time(Instant instant) => Words.Time(instant, Calendar.Zone);

    public string NameOf(string worker) => Workers.GetValueOrDefault(worker)?.Name is { Length: > 0 } name ? name : worker;

    private void Add(OrderFacts order, Dictionary<string, PlanTask> rows)
    {
        var tasks = new Dictionary<string, NetworkTask>(rows.Count);
        foreach (var facts in order.Tasks)
        {
            if (rows.TryGetValue(facts.Id, out var row))
            {
                Tasks.Add(tasks[facts.Id] = new NetworkTask(Tasks.Count, row, order, facts, Down(row.Start), Up(row.End)));
            }
        }

        foreach (var task in tasks.Values)
        {
            foreach (var id in task.Facts.Spec.After)
            {
                if (tasks.TryGetValue(id, out var earlier))
                {
                    task.Predecessors.Add(earlier);
                }
            }

            HoldResources(task);
        }
    }

    private void AddLinks(Facts facts)
    {
        var linked = Tasks.FindAll(task => task.IsPlanned && task.Facts.Spec.Links.Count > 0);
        if (linked.Count == 0)
        {
            return;
        }

        var (resolver, byKey) = (new LinkResolver(facts), Tasks.ToDictionary(task => task.Row.Key()));
        NetworkLink? Resolve(NetworkTask task, Link link)
        {
            var open = byKey.GetValueOrDefault(new TaskKey(link.Order ?? task.Order.Id, link.Task));
            var from = open is null ? resolver.Resolve(task.Order, link).Passed : link.IsFromStart ? open.Row.Start : open.Row.End;
            return from is null ? null : new NetworkLink(link, open, from.Value, History.EndOf(link, from.Value));
        }

        linked.ForEach(task => task.Links = [.. task.Facts.Spec.Links.Select(link => Resolve(task, link)).OfType<NetworkLink>()]);
    }

    private void HoldResources(NetworkTask task)
    {
        if (task.IsElapsed ? task.Row.End <= task.Row.Start : task.End <= task.Start)
        {
            return;
        }

        var order = task.Order;
        foreach (var worker in task.IsPlanned ? task.Row.Workers : task.Row.Workers.Distinct())
        {
            Take(new(WaitKind.Crew, null, worker), 1, task, 1);
        }

        if (order.MaxParallel is { } places)
        {
            Take(new(WaitKind.FloorSpace, order.Id, order.Id), places, task, 1);
        }

        foreach (var (name, units) in task.Mode?.Equipment ?? task.Facts.Spec.Equipment)
        {
            if (units > 0 && EquipmentPool.For(order, name, Setup) is var pool)
            {
                Take(new(WaitKind.Equipment, pool.Owner, name), pool.Units, task, units);
            }
        }
    }

    private void Take(ResourceKey key, int capacity, NetworkTask task, int units)
    {
        if (!_resources.TryGetValue(key, out var resource))
        {
            _resources[key] = resource = new Resource(key.Kind, key.Name, capacity, []);
        }

        resource.IsOnClock |= task.IsElapsed && key.Kind != WaitKind.Crew;
        resource.Holds.Add(new Hold(task.Start, task.End, units, task));
    }

    private void Withhold(ResourceKey key, Instant from, Instant until, int? units)
    {
        if (_resources.TryGetValue(key, out var resource) && Up(resource, until) > Math.Max(NowOn(resource), Down(resource, from)))
        {
            resource.Holds.Add(
                new Hold(Down(resource, from), Up(resource, until), units ?? resource.Capacity, null, new Period(from, until)));
        }
    }

    private sealed record ResourceKey(WaitKind Kind, string? Owner, string Name);
}
