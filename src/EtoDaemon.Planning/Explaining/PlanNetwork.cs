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

    public ModeSpec? Mode => row.Mode is { } mode ? facts.Spec.Modes.ElementAtOrDefault(mode - 1) : null;
}

/// <summary>Units of a resource that either a task holds, or that are absent or down for a time.</summary>
internal sealed record Hold(long Start, long End, int Units, NetworkTask? Task, Period? Downtime = null);

/// <summary>A worker, an order's floor space or a kind of equipment, with what holds it from now on.</summary>
internal sealed record Resource(WaitKind Kind, string Name, int Capacity, List<Hold> Holds)
{
    public Hold[] HoldsByStart => field ??= [.. Holds.OrderBy(hold => hold.Start)];
}

/// <summary>A plan's open tasks, with their predecessors and the resources that they share.</summary>
internal sealed class PlanNetwork
{
    private readonly Dictionary<ResourceKey, Resource> _resources = [];

    public PlanNetwork(Plan plan, Facts facts)
    {
        Setup = facts.Setup ?? new ShopSetup();
        Calendar = WorkCalendar.For(Setup.TimeZone, Setup.Calendar);
        Now = Up(plan.AsOf);
        Workers = Setup.Workers.DistinctBy(worker => worker.Id).ToDictionary(worker => worker.Id);
        var rowsOf = plan.Tasks.Where(row => row.Status != TaskState.Done).ToLookup(row => row.Order);
        foreach (var order in facts.Orders.Where(order => order.Finished is null && rowsOf.Contains(order.Id)))
        {
            Add(order, rowsOf[order.Id].ToDictionary(row => row.Task));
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

    public long Now { get; }

    public Dictionary<string, Worker> Workers { get; }

    public List<NetworkTask> Tasks { get; } = [];

    public IEnumerable<Resource> Resources => _resources.Values;

    public long Up(Instant instant) => (long)Math.Ceiling(Calendar.WorkAt(instant));

    public long Down(Instant instant) => (long)Math.Floor(Calendar.WorkAt(instant));

    public bool IsAtItsPin(NetworkTask task) => task.Facts.Pin is { } pin && Down(pin.Start) <= task.Start && task.Start <= Up(pin.Start);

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

    private void HoldResources(NetworkTask task)
    {
        if (task.End <= task.Start)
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

        resource.Holds.Add(new Hold(task.Start, task.End, units, task));
    }

    private void Withhold(ResourceKey key, Instant from, Instant until, int? units)
    {
        if (_resources.TryGetValue(key, out var resource) && Up(until) > Math.Max(Now, Down(from)))
        {
            resource.Holds.Add(new Hold(Down(from), Up(until), units ?? resource.Capacity, null, new Period(from, until)));
        }
    }

    private sealed record ResourceKey(WaitKind Kind, string? Owner, string Name);
}
