using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning;

/// <summary>
/// Numbers the grades, skills, equipment, floor space and budgets for the solver, and books what is already taken. A grade's number is
/// its level.
/// </summary>
internal sealed class ShopResources
{
    // The solver counts budgets in whole units.
    private const decimal UnitsPerAmount = 10_000;
    private const decimal MostUnits = 1e14m;

    private readonly Staff _staff;
    private readonly TimeAxis _axis;
    private readonly bool _areSpeedsEqual;
    private readonly Dictionary<(string, double?), int> _skills = [];
    private readonly Dictionary<string, int> _shopEquipment = [];
    private readonly List<OrderResources> _orders = [];

    public ShopResources(Facts facts, Staff staff, Teams? teams, TimeAxis axis)
    {
        (_staff, _axis, _areSpeedsEqual) = (staff, axis, staff.Speeds.Distinct().Count() == 1);
        Resources = [.. staff.Heads.Select(heads => new Resource(heads, IsGrade: true))];
        foreach (var (name, units) in facts.Setup!.Equipment.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            _shopEquipment[name] = Add(units, null);
        }

        foreach (var absence in facts.Absences)
        {
            if (staff.NumberOf(absence.Worker) is { } worker)
            {
                BookAbsence(worker, axis.Floor(absence.From), axis.Ceiling(absence.Until), teams?.CalendarOf(worker) ?? axis.Calendar);
            }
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
                HeldBy(own, task, row.Mode, new Mix([], [])).ForEach(demand => Book(demand.Resource, 0, end, demand.Units));
                foreach (var (index, crew) in row.AllCrews().Index())
                {
                    foreach (var worker in _staff.NumbersOf(crew.Workers))
                    {
                        Book(_staff.LevelOf(worker), index == 0 ? 0 : _axis.Floor(crew.Start), _axis.Ceiling(crew.End), 1, worker);
                    }
                }
            }
        }
    }

    public Mode ModeOf(int order, TaskFacts task, Staffing option)
    {
        var (number, own) = (option.Mode.Number, _orders[order]);
        var isCrewAlone = TaskOptions.EquipmentOf(task.Spec, number).Count == 0;
        if (!isCrewAlone || !own.DemandsOfCrew.TryGetValue(option.Mix, out var demands))
        {
            demands = [.. HeldBy(own, task.Spec, number, option.Mix)];
            if (isCrewAlone)
            {
                own.DemandsOfCrew[option.Mix] = demands;
            }
        }

        var minutes = TaskOptions.MinutesOf(task, number, option.Mix.SpeedIn(_staff));
        return new Mode(minutes, demands, SpendsOf(own, task.Spec, number), option.Substitutes)
        {
            IsElapsed = task.Spec.IsElapsedIn(number),
            HigherGradesMayTakeOver = _staff.AllowsSubstitution && (number is not null || _areSpeedsEqual),
        };
    }

    private static Spend[] SpendsOf(OrderResources order, TaskSpec task, int? mode) => order.Budgets.Count == 0
        ? []
        : [.. TaskOptions.SpendOf(task, mode)
            .Where(spend => spend.Value > 0 && order.Budgets.ContainsKey(spend.Key))
            .Select(spend => new Spend(order.Budgets[spend.Key], (long)Math.Min(MostUnits, Math.Ceiling(spend.Value * UnitsPerAmount))))];

    private List<Demand> HeldBy(OrderResources order, TaskSpec task, int? mode, Mix mix)
    {
        var demands = new List<Demand>();
        for (var level = 0; level < mix.Counts.Length; level++)
        {
            if (mix.Counts[level] > 0)
            {
                demands.Add(new Demand(level, mix.Counts[level]));
            }
        }

        foreach (var places in mix.Skilled)
        {
            demands.Add(new Demand(ResourceOf(places), places.Count));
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

    private int ResourceOf(SkillPlaces places)
    {
        if (!_skills.TryGetValue((places.Skill, places.Speed), out var resource))
        {
            var holders = _staff.HoldersOf(places);
            Resources.Add(new Resource(holders.Length) { Workers = holders });
            resource = _skills[(places.Skill, places.Speed)] = Resources.Count - 1;
        }

        return resource;
    }

    /// <summary>Only as far as it takes working time: an absence between two shifts keeps nobody from a task.</summary>
    private void BookAbsence(int worker, int from, int until, Calendar? calendar)
    {
        var (first, last) = (calendar?.WorkAt(Math.Max(0, from)) ?? Math.Max(0, from), calendar?.WorkAt(until) ?? until);
        if (first < last)
        {
            (from, until) = (calendar?.StartAt(first) ?? first, calendar?.EndAt(last) ?? last);
            Bookings.Add(new Booking(_staff.LevelOf(worker), from, until, 1, worker) { IsAbsence = true });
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
        public Dictionary<Mix, Demand[]> DemandsOfCrew { get; } = new(ReferenceEqualityComparer.Instance);
    }
}
