using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning;

/// <summary>
/// Numbers the grades, equipment, floor space and budgets for the solver, and books what is already taken. A grade's number is
/// its level.
/// </summary>
internal sealed class ShopResources
{
    // The solver counts budgets in whole units.
    private const decimal UnitsPerAmount = 10_000;
    private const decimal MostUnits = 1e14m;

    private readonly Staff _staff;
    private readonly TimeAxis _axis;
    private readonly Dictionary<string, int> _shopEquipment = [];
    private readonly List<OrderResources> _orders = [];

    public ShopResources(Facts facts, Staff staff, PlanClock clock, TimeAxis axis)
    {
        (_staff, _axis) = (staff, axis);
        Resources = [.. staff.Heads.Select(heads => new Resource(heads, IsGrade: true))];
        foreach (var (name, units) in facts.Setup!.Equipment.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            _shopEquipment[name] = Add(units, null);
        }

        // An absence between two shifts keeps nobody from a task that goes on after it.
        foreach (var absence in facts.Absences.Where(absence => clock.Ceiling(absence.Until) > Math.Max(0, clock.Floor(absence.From))))
        {
            BookWorker(absence.Worker, axis.Floor(absence.From), axis.Ceiling(absence.Until));
        }

        foreach (var outage in facts.Outages)
        {
            if (_shopEquipment.TryGetValue(outage.Equipment, out var resource))
            {
                Book(resource, axis.Floor(outage.From), axis.Ceiling(outage.Until), outage.Units ?? Resources[resource].Capacity);
            }
        }
    }

    public List<Resource> Resources { get; }

    public List<Booking> Bookings { get; } = [];

    public List<long> Budgets { get; } = [];

    /// <summary>Adds the next order, with what its started tasks hold and have spent.</summary>
    public void AddOrder(OrderFacts order, IEnumerable<(TaskSpec Task, PlanTask Row)> started)
    {
        var own = new OrderResources(order.MaxParallel < order.Tasks.Count ? Add(order.MaxParallel.Value, _orders.Count) : null, [], []);
        foreach (var (name, units) in order.Placed.Equipment.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            own.Equipment[name] = Add(units, _orders.Count);
        }

        foreach (var (name, cap) in order.Placed.Budgets.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            own.Budgets[name] = Budgets.Count;
            Budgets.Add((long)Math.Min(100 * MostUnits, Math.Floor(cap * UnitsPerAmount)));
        }

        _orders.Add(own);
        foreach (var (task, row) in started)
        {
            foreach (var (budget, amount) in SpendsOf(own, task, row.Mode))
            {
                Budgets[budget] -= amount;
            }

            if (row.Status == TaskState.Running)
            {
                var end = _axis.Ceiling(row.End);
                HeldBy(own, task, row.Mode, []).ForEach(demand => Book(demand.Resource, 0, end, demand.Units));
                foreach (var worker in row.Workers)
                {
                    BookWorker(worker, 0, end);
                }
            }
        }
    }

    public Mode ModeOf(int order, TaskFacts task, Staffing option)
    {
        var (number, own) = (option.Mode.Number, _orders[order]);
        var isCrewAlone = TaskOptions.EquipmentOf(task.Spec, number).Count == 0;
        if (!isCrewAlone || !own.DemandsOfCrew.TryGetValue(option.Counts, out var demands))
        {
            demands = [.. HeldBy(own, task.Spec, number, option.Counts)];
            if (isCrewAlone)
            {
                own.DemandsOfCrew[option.Counts] = demands;
            }
        }

        var minutes = TaskOptions.MinutesOf(task, number, _staff.SpeedOf(option.Counts));
        return new Mode(minutes, demands, SpendsOf(own, task.Spec, number), option.Substitutes)
        {
            IsElapsed = task.Spec.IsElapsedIn(number),
        };
    }

    private static Spend[] SpendsOf(OrderResources order, TaskSpec task, int? mode) => order.Budgets.Count == 0
        ? []
        : [.. TaskOptions.SpendOf(task, mode)
            .Where(spend => spend.Value > 0 && order.Budgets.ContainsKey(spend.Key))
            .Select(spend => new Spend(order.Budgets[spend.Key], (long)Math.Min(MostUnits, Math.Ceiling(spend.Value * UnitsPerAmount))))];

    private List<Demand> HeldBy(OrderResources order, TaskSpec task, int? mode, int[] counts)
    {
        var demands = new List<Demand>();
        for (var level = 0; level < counts.Length; level++)
        {
            if (counts[level] > 0)
            {
                demands.Add(new Demand(level, counts[level]));
            }
        }

        foreach (var (name, units) in TaskOptions.EquipmentOf(task, mode))
        {
            if (units > 0 && (order.Equipment.TryGetValue(name, out var resource) || _shopEquipment.TryGetValue(name, out resource)))
            {
                demands.Add(new Demand(resource, units));
            }
        }

        if (order.FloorSpace is { } floorSpace)
        {
            demands.Add(new Demand(floorSpace, 1));
        }

        return demands;
    }

    private int Add(int capacity, int? order)
    {
        Resources.Add(new Resource(Math.Max(0, capacity), order));
        return Resources.Count - 1;
    }

    private void BookWorker(string id, int from, int until)
    {
        if (_staff.NumberOf(id) is { } worker)
        {
            Book(_staff.LevelOf(worker), from, until, 1, worker);
        }
    }

    private void Book(int resource, int from, int until, int units, int? worker = null)
    {
        if (until > Math.Max(0, from))
        {
            Bookings.Add(new Booking(resource, Math.Max(0, from), until, units, worker));
        }
    }

    private sealed record OrderResources(int? FloorSpace, Dictionary<string, int> Equipment, Dictionary<string, int> Budgets)
    {
        /// <summary>The solver packs demands once for all modes that share them.</summary>
        public Dictionary<int[], Demand[]> DemandsOfCrew { get; } = [];
    }
}
