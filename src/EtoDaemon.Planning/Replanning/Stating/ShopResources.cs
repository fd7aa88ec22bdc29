using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Started;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Stating;

/// <summary>Numbers the grades, skills, equipment, floor space and budgets for the solver. A grade's number is its level.</summary>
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

    /// <param name="orders">Those of the problem.</param>
    public ShopResources(Setting setting, List<OrderFacts> orders, StartedWork started)
    {
        _staff = setting.Staff;
        _axis = setting.Axis;
        _areSpeedsEqual = _staff.Speeds.Distinct().Count() == 1;
        Resources = [.. _staff.Heads.Select(heads => new ProblemResource(heads, IsGrade: true))];
        int[] visitors = [.. Enumerable.Range(_staff.Workers.Length, _staff.Ids.Count - _staff.Workers.Length)];
        Resources.AddRange(visitors.Length == 0 ? [] : [new ProblemResource(visitors.Length) { Workers = visitors }]);
        foreach (var (worker, id) in _staff.Ids.Index())
        {
            var resource = worker < _staff.Workers.Length ? _staff.LevelOf(worker) : _staff.Heads.Length;
            setting.Work.Now.Worker(id).Lacking()
                .ForEach(away => Book(new(resource, 0, 0, 1, worker) { IsAbsence = true }, away.From, away.Until));
        }

        foreach (var (name, units) in setting.Setup.Equipment.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            _shopEquipment[name] = Add(units, null);
        }

        foreach (var outage in setting.Facts.Outages)
        {
            // A running task may hold equipment that the shop no longer lists.
            var resource = _shopEquipment.TryGetValue(outage.Equipment, out var known)
                ? known
                : _shopEquipment[outage.Equipment] = Add(0, null);
            Book(new Booking(resource, 0, 0, outage.Units ?? Math.Max(1, Resources[resource].Capacity)), outage.From, outage.Until);
        }

        var running = started.Running.ToDictionary(task => task.Key, task => task.Mode);
        orders.ForEach(order => AddOrder(order, key => started.Done.GetValueOrDefault(key)?.Mode ?? running.GetValueOrDefault(key)));
    }

    public List<ProblemResource> Resources { get; }

    /// <summary>The absences and outages.</summary>
    public List<Booking> Bookings { get; } = [];

    /// <summary>What started tasks have left of each.</summary>
    public List<long> Budgets { get; } = [];

    /// <param name="option">Null for a running task that nobody may take over.</param>
    public Mode ModeOf(int order, TaskFacts task, int? number, CrewOption? option)
    {
        var own = _orders[order];
        var mix = option?.Mix ?? Mix.Nobody;
        var isCrewAlone = task.Spec.EquipmentIn(number).Count == 0;
        if (!isCrewAlone || !own.DemandsOfCrew.TryGetValue(mix, out var demands))
        {
            demands = [.. HeldBy(own, task.Spec, number, mix)];
            if (isCrewAlone)
            {
                own.DemandsOfCrew[mix] = demands;
            }
        }

        var minutes = option is null ? 0 : TaskOptions.MinutesOf(task, number, mix.SpeedIn(_staff));
        return new Mode(minutes, demands, SpendsOf(own, task.Spec, number), option?.Substitutes ?? 0)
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

    private void AddOrder(OrderFacts order, Func<TaskKey, int?> startedMode)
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
        foreach (var task in own.Budgets.Count == 0 ? [] : order.Tasks)
        {
            Array.ForEach(
                SpendsOf(own, task.Spec, startedMode(new TaskKey(order.Id, task.Id))), spend => Budgets[spend.Budget] -= spend.Amount);
        }
    }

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

        foreach (var (name, units) in task.EquipmentIn(mode))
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
        Resources.Add(new ProblemResource(Math.Max(0, capacity), order));
        return Resources.Count - 1;
    }

    private int ResourceOf(SkillPlaces places)
    {
        if (!_skills.TryGetValue((places.Skill, places.Speed), out var resource))
        {
            var holders = _staff.HoldersOf(places);
            Resources.Add(new ProblemResource(holders.Length) { Workers = holders });
            resource = _skills[(places.Skill, places.Speed)] = Resources.Count - 1;
        }

        return resource;
    }

    /// <summary>As far as it lies ahead.</summary>
    private void Book(Booking booking, Instant from, Instant until)
    {
        if (until > _axis.StartAt(0) && booking with { From = Math.Max(0, _axis.Floor(from)), Until = _axis.Ceiling(until) } is var timed
            && timed.From < timed.Until)
        {
            Bookings.Add(timed);
        }
    }

    private sealed record OrderResources(int? FloorSpace, Dictionary<string, int> Equipment, Dictionary<string, int> Budgets)
    {
        /// <summary>The solver packs demands once for all modes that share them.</summary>
        public Dictionary<Mix, Demand[]> DemandsOfCrew { get; } = new(ReferenceEqualityComparer.Instance);
    }
}
