using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Work;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Explaining;

/// <summary>A plan's open tasks, with their predecessors and the resources that they share.</summary>
internal sealed class PlanNetwork
{
    private readonly Dictionary<ResourceKey, Occupancy> _resources = [];
    private readonly IEnumerable<OrderFacts> _orders;
    private Dictionary<string, OrderFacts>? _ordersById;

    public PlanNetwork(Plan plan, Facts facts)
    {
        Setup = facts.Setup ?? new ShopSetup();
        Work = Resources.Of(facts with { Setup = Setup });
        Calendar = Work.ShopCalendar;
        AsOf = plan.AsOf;
        Now = Up(plan.AsOf);
        Names = new Names(Setup);
        History = new ConditionsHistory(facts);
        _orders = facts.Orders;
        Workers = Setup.Workers.DistinctBy(worker => worker.Id).ToDictionary(worker => worker.Id);
        var rowsOf = plan.Tasks.Where(row => row.Status != TaskState.Done).ToLookup(row => row.Order);
        foreach (var order in facts.Orders.Where(order => order.Finished is null && rowsOf.Contains(order.Id)))
        {
            Add(order, rowsOf[order.Id].ToDictionary(row => row.Task));
        }

        AddLinks(facts);
        foreach (var resource in _resources.Values.Where(resource => resource.Calendar != Calendar))
        {
            for (var k = 0; k < resource.Holds.Count; k++)
            {
                var hold = resource.Holds[k];
                resource.Holds[k] = hold with { Start = resource.Down(hold.From), End = resource.Up(hold.Until) };
            }

            resource.Holds.RemoveAll(hold => hold.End <= hold.Start);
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

    public Resources Work { get; }

    public Names Names { get; }

    public ConditionsHistory History { get; }

    public long Now { get; }

    public Instant AsOf { get; }

    public Dictionary<string, Worker> Workers { get; }

    public List<NetworkTask> Tasks { get; } = [];

    public IEnumerable<Occupancy> Occupancies => _resources.Values;

    public long Up(Instant instant) => (long)Math.Ceiling(Calendar.WorkAt(instant));

    public long Down(Instant instant) => (long)Math.Floor(Calendar.WorkAt(instant));

    /// <summary>When the last minute before its start in which it could have advanced ends.</summary>
    public Instant LastChanceOf(NetworkTask task) =>
        task.IsElapsed ? task.Row.Start : task.Time?.LastChance(AsOf) ?? Calendar.EndAt(task.Start);

    /// <summary>Whether any of the task's crews has a shift in that time.</summary>
    public bool WouldWork(NetworkTask task, Instant from, Instant until) =>
        task.IsElapsed ? from < until : task.Row.AllCrews().Any(crew => Work.Shifts(crew.Workers, from, until).Count > 0);

    public bool IsAtItsPin(NetworkTask task) => task.Facts.Pin is { } pin && (task.IsElapsed
        ? Math.Abs((task.Row.Start - pin.Start).TotalMinutes) < 1
        : Down(pin.Start) <= task.Start && task.Start <= Up(pin.Start) && !Work.CouldBeginFrom(pin.Start, task.Row));

    public string Time(Instant instant) => Words.Time(instant, Calendar.Zone);

    /// <summary>As a message about a task of <paramref name="subject"/> calls it.</summary>
    public string NameOf(TaskKey task, OrderFacts subject)
    {
        if (task.Order == subject.Id)
        {
            return Names.OfTask(subject, task.Task);
        }

        _ordersById ??= _orders.ToDictionary(order => order.Id);
        return _ordersById.TryGetValue(task.Order, out var other) ? Names.InFull(other, task.Task) : task.ToString();
    }

    private void Add(OrderFacts order, Dictionary<string, PlanTask> rows)
    {
        var tasks = new Dictionary<string, NetworkTask>(rows.Count);
        foreach (var facts in order.Tasks)
        {
            if (rows.TryGetValue(facts.Id, out var row))
            {
                var demand = TaskDemand.Of(order, facts.Spec, row.Mode, row.AllCrews());
                var isInterrupted = Work.MayStandStill(demand, row.Start, row.End);
                var isUsual = demand.IsElapsed || (row.Crews is null && Work.CalendarOf(row.Workers) == Calendar && !isInterrupted);
                Tasks.Add(tasks[facts.Id] = new NetworkTask(Tasks.Count, row, order, facts, Down(row.Start), Up(row.End))
                {
                    Time = isUsual ? null : new TaskTime(Work, row, demand),
                    Spans = isInterrupted ? SpansAround(demand, Instant.Max(AsOf, row.Start), row.End) : null,
                });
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

    /// <summary>Null where the task loses none of its crews' shifts.</summary>
    private List<Period>? SpansAround(TaskDemand demand, Instant from, Instant until)
    {
        var spans = Work.Spans(demand, from, until);
        var shifts = demand.IsElapsed
            ? [new Period(from, until)]
            : PeriodLists.Merged(demand.Crews.SelectMany(crew => Work.Shifts(crew.Workers, Instant.Max(from, crew.Start), crew.End)));
        return spans.SequenceEqual(shifts) ? null : spans;
    }

    private void AddLinks(Facts facts)
    {
        var linked = Tasks.FindAll(task => task.Facts.Spec.Links.Count > 0);
        if (linked.Count == 0)
        {
            return;
        }

        var resolver = new LinkResolver(facts);
        var byKey = Tasks.ToDictionary(task => task.Row.Key());
        NetworkLink? Resolve(NetworkTask task, Link link)
        {
            var passed = resolver.Resolve(task.Order, link).Passed;
            var open = passed is null ? byKey.GetValueOrDefault(new TaskKey(link.Order ?? task.Order.Id, link.Task)) : null;
            var from = passed ?? (link.IsFromStart ? open?.Row.Start : open?.Row.End);
            return from is null ? null : new NetworkLink(link, open, from.Value, History.EndOf(link, from.Value));
        }

        // Once a task runs, only the links to its end still hold.
        linked.ForEach(task => task.Links =
            [.. task.Facts.Spec.Links.Where(link => task.IsPlanned || !link.IsToStart).Select(link => Resolve(task, link))
                .OfType<NetworkLink>()]);
    }

    private void HoldResources(NetworkTask task)
    {
        if (task.HasOwnTime ? task.Row.End <= task.Row.Start : task.End <= task.Start)
        {
            return;
        }

        var order = task.Order;
        var end = task.Row.Crews is null ? task.End : Up(task.Row.HoldsUntil());
        for (var k = 0; k < (task.Row.Crews?.Count ?? 1); k++)
        {
            var turn = task.Row.Crews?[k];
            var hold = turn is null
                ? new Holding(task.Start, task.End, 1, task)
                : new Holding(Down(turn.Start), Up(turn.End), 1, task, k) { Turn = turn };
            foreach (var worker in turn?.Workers ?? (task.IsPlanned ? task.Row.Workers : task.Row.Workers.Distinct()))
            {
                Take(new(WaitKind.Crew, null, worker), 1, hold);
            }
        }

        if (order.MaxParallel is { } places)
        {
            Take(new(WaitKind.FloorSpace, order.Id, order.Id), places, new Holding(task.Start, end, 1, task));
        }

        foreach (var (name, units) in task.Mode?.Equipment ?? task.Facts.Spec.Equipment)
        {
            if (units > 0 && EquipmentPool.For(order, name, Setup) is var pool)
            {
                Take(new(WaitKind.Equipment, pool.Owner, name), pool.Units, new Holding(task.Start, end, units, task));
            }
        }
    }

    private void Take(ResourceKey key, int capacity, Holding hold)
    {
        if (!_resources.TryGetValue(key, out var resource))
        {
            var calendar = key.Kind == WaitKind.Crew ? Work.CalendarOf([key.Name]) ?? WorkCalendar.Clock : Calendar;
            _resources[key] = resource = new Occupancy(key.Kind, key.Name, capacity, []) { Calendar = calendar };
        }

        if (key.Kind != WaitKind.Crew && (hold.Task!.IsElapsed || (hold.Task.Time is not null && Work.HasOtherHours)))
        {
            resource.Calendar = WorkCalendar.Clock;
        }

        resource.Holds.Add(hold);
    }

    private void Withhold(ResourceKey key, Instant from, Instant until, int? units)
    {
        if (_resources.TryGetValue(key, out var resource) && resource.Up(until) > Math.Max(resource.Up(AsOf), resource.Down(from)))
        {
            resource.Holds.Add(
                new Holding(resource.Down(from), resource.Up(until), units ?? resource.Capacity, null) { Downtime = new(from, until) });
        }
    }

    private sealed record ResourceKey(WaitKind Kind, string? Owner, string Name);
}
