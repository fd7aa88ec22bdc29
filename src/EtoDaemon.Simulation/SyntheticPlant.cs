namespace EtoDaemon.Simulation;

/// <summary>The defaults follow the outline of the plant in Jiang, Hu and Xi (2019).</summary>
internal sealed record PlantOptions
{
    public int Seed { get; init; } = 1;

    /// <summary>Multiplies orders, tasks, workers and cranes.</summary>
    public int Scale { get; init; } = 1;

    public int Orders { get; init; } = 8;

    /// <summary>In all. An order has from 24 to 40.</summary>
    public int Tasks { get; init; } = 270;

    public int Juniors { get; init; } = 9;

    public int Seniors { get; init; } = 6;

    public int Cranes { get; init; } = 1;

    public int MaxParallel { get; init; } = 2;

    /// <summary>Working hours from one order's release to the next one's.</summary>
    public int ReleaseGapHours { get; init; } = 40;

    public bool DueDates { get; init; } = true;

    public bool Calendar { get; init; } = true;

    /// <summary>Adds curing times, overlaps and a furnace run to each turbine, and makes every fourth rotor a feeding order.</summary>
    public bool Links { get; init; }

    /// <summary>
    /// Puts the workers on an early shift, with handover, and adds a late team of this share of their number. Null keeps the day shift.
    /// </summary>
    public double? LateShift { get; init; }

    /// <summary>Some steps call for a welder, a rigger or someone who aligns.</summary>
    public bool Skills { get; init; }

    /// <summary>For each worker, known from the start.</summary>
    public int DaysOff { get; init; }

    /// <summary>By default a Monday at 08:00 in the plant's zone.</summary>
    public Instant Start { get; init; } = Instant.FromUtc(2027, 1, 4, 0, 0);
}

/// <summary>A made-up hall that assembles steam turbines. The same options give the same plant.</summary>
internal sealed record SyntheticPlant(ShopSetup Setup, IReadOnlyList<OrderSpec> Orders, Instant Start)
{
    public const string Name = "Turbine hall (synthetic)";
    public const string TimeZone = "Asia/Shanghai";

    // The share of paid hours that a good plan turns into work. It only sets due dates.
    private const double Efficiency = 0.88;

    // Orders take so much longer on two shifts, where a crew must be whole within one team and many tasks rest for half the day.
    private const double SlownessOnShifts = 1.45;

    private static readonly (string Name, double Size)[] Kinds =
    [
        ("150 MW back-pressure", 0.8), ("200 MW extraction", 0.85), ("300 MW reheat", 0.95), ("350 MW supercritical", 1),
        ("600 MW reheat", 1.1), ("660 MW supercritical", 1.15), ("1000 MW ultra-supercritical", 1.25),
    ];

    public IReadOnlyList<WorkerAbsent> DaysOff { get; init; } = [];

    public static SyntheticPlant Generate(PlantOptions? options = null)
    {
        options ??= new PlantOptions();
        var setup = new ShopSetup
        {
            Name = Name,
            TimeZone = TimeZone,
            Calendar = options.Calendar ? ShiftWork.DayShift : null,
            Grades = ["junior", "senior"],
            Workers =
            [
                .. ShiftWork.Workers(options, "junior", options.Juniors * options.Scale),
                .. ShiftWork.Workers(options, "senior", options.Seniors * options.Scale),
            ],
            Equipment = new Dictionary<string, int> { ["crane"] = options.Cranes * options.Scale, [LinkedTurbines.Furnace] = options.Scale }
                .Where(units => options.Links || units.Key != LinkedTurbines.Furnace)
                .ToDictionary(),
        };

        setup = options.LateShift is null ? setup : ShiftWork.OnTwoShifts(setup);
        var calendar = WorkCalendar.For(TimeZone, setup.Calendar);
        var atWork = setup.Workers.Count / (options.LateShift is null ? 1.0 : 2);
        var orders = new List<OrderSpec>();
        var labour = 0.0;
        for (var k = 0; k < options.Orders * options.Scale; k++)
        {
            var wave = k / options.Scale;
            var tasks = (options.Tasks / options.Orders) + (wave < options.Tasks % options.Orders ? 1 : 0);
            var order = Turbine($"T-{k + 1}", options.Seed, tasks) with { MaxParallel = options.MaxParallel };
            labour += LabourHours(order);

            // An order can be ready once the hall has worked off those before it, and its own chain of tasks has run. Every fourth is
            // promised for about then, and so is at risk; the others have weeks in hand.
            var release = Math.Max(0, wave - 1) * options.ReleaseGapHours;
            var alone = HoursAlone(order);
            var ready = Math.Max(release + alone, (labour / atWork / Efficiency) + (alone / 3))
                * (options.LateShift is null ? 1 : SlownessOnShifts);
            var due = wave % 4 == 2 ? ready * 0.9 : ready + 160;
            order = options.Skills ? ShiftWork.WithSkills(order) : order;
            order = (options.Links ? LinkedTurbines.WithWaits(order) : order) with
            {
                Release = Moment.Of(calendar.StartAt(MinuteAfter(calendar, options.Start, release))),
                Due = options.DueDates ? DueAfter(calendar, options.Start, due) : null,
            };
            orders.AddRange(options.Links && k % 4 == 1 ? LinkedTurbines.WithFeeder(order, $"R-{k + 1}") : [order]);
        }

        var end = calendar.EndAt(MinuteAfter(calendar, options.Start, labour / atWork / Efficiency));
        var daysOff = options.DaysOff == 0 ? [] : ShiftWork.DaysOff(setup, options, end);
        return new SyntheticPlant(setup, orders, options.Start) { DaysOff = daysOff };
    }

    /// <summary>One turbine without dates. Its id and the seed decide its size, its steps and their hours.</summary>
    public static OrderSpec Turbine(string id, int seed, int tasks = 34)
    {
        var random = new Random((int)new Fingerprint((ulong)seed).Add(id).Value);
        var (name, size) = Kinds[random.Next(Kinds.Length)];
        var optional = TurbineRouting.Steps.Where(step => step.Optional).ToArray();
        random.Shuffle(optional);
        var skipped = optional.Skip(Math.Max(0, tasks - TurbineRouting.FewestTasks)).ToHashSet();

        // Whatever follows a skipped step follows that step's predecessors instead.
        var standIns = new Dictionary<string, string[]>();
        var specs = new List<TaskSpec>();
        foreach (var step in TurbineRouting.Steps)
        {
            var after = step.After
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(earlier => standIns[earlier])
                .Distinct()
                .ToArray();
            standIns[step.Id] = skipped.Contains(step) ? after : [step.Id];
            if (!skipped.Contains(step))
            {
                specs.Add(new TaskSpec { Id = step.Id, Name = step.Name, After = after, Modes = Modes(step, size, random) });
            }
        }

        return new OrderSpec { Id = id, Name = name, MaxParallel = 2, Tasks = specs };
    }

    /// <summary>Worker-hours, with each task in its first mode.</summary>
    public static double LabourHours(OrderSpec order) =>
        order.Tasks.Sum(task => task.WorkHours ?? task.Modes[0].Hours * task.Modes[0].Crew.Values.Sum());

    /// <summary>Roughly how long the order takes in an empty shop, with each task in its first mode.</summary>
    public static double HoursAlone(OrderSpec order)
    {
        static double HoursOf(TaskSpec task) => task.WorkHours / (task.MinCrew ?? 1) ?? task.Modes[0].Hours;

        var ends = new Dictionary<string, double>();
        foreach (var task in order.Tasks)
        {
            ends[task.Id] = task.After.Select(id => ends.GetValueOrDefault(id)).DefaultIfEmpty().Max() + HoursOf(task);
        }

        return Math.Max(ends.Values.DefaultIfEmpty().Max(), order.Tasks.Sum(HoursOf) / (order.MaxParallel ?? int.MaxValue));
    }

    /// <summary>17:00 on the day on which so many working hours have passed.</summary>
    public static Moment DueAfter(WorkCalendar calendar, Instant from, double hours)
    {
        var day = calendar.EndAt(MinuteAfter(calendar, from, hours)).InZone(calendar.Zone).Date;
        return Moment.Of(calendar.Zone.AtLeniently(day + new LocalTime(17, 0)).ToInstant());
    }

    /// <summary>The events that set the plant up, all at its start.</summary>
    public IReadOnlyList<ShopEvent> ToEvents(string shop, string source = "synthetic") =>
    [
        .. Orders.Select(EventData (order) => new OrderPlaced(order)).Prepend(new ShopConfigured(Setup)).Concat(DaysOff)
            .Select((data, k) => new ShopEvent(new EventKey(source, $"{shop}-setup-{k:D4}"), shop, Moment.Of(Start), data)),
    ];

    private static long MinuteAfter(WorkCalendar calendar, Instant from, double hours) =>
        (long)Math.Ceiling(calendar.WorkAt(from) + (hours * 60));

    /// <summary>The usual crew, a larger one and mostly a smaller one. More hands are faster, but less than in proportion.</summary>
    private static List<ModeSpec> Modes(RoutingStep step, double size, Random random)
    {
        var hours = step.Hours * size * (0.8 + (0.4 * random.NextDouble()));
        ModeSpec Mode(int juniors, int seniors)
        {
            var strength = (juniors + (1.3 * seniors)) / (step.Juniors + (1.3 * step.Seniors));
            return new ModeSpec
            {
                Hours = Math.Max(1, Math.Round(hours / Math.Pow(strength, 0.7 + (0.2 * random.NextDouble())) * 2) / 2),
                Crew = new Dictionary<string, int> { ["junior"] = juniors, ["senior"] = seniors }
                    .Where(place => place.Value > 0)
                    .ToDictionary(),
                Equipment = step.Crane ? new Dictionary<string, int> { ["crane"] = 1 } : [],
            };
        }

        List<ModeSpec> modes = [Mode(step.Juniors, step.Seniors), Mode(step.Juniors + 1, step.Seniors)];
        if (step.Juniors + step.Seniors > 2)
        {
            modes.Add(step.Juniors > 1 ? Mode(step.Juniors - 1, step.Seniors) : Mode(step.Juniors, step.Seniors - 1));
        }
        else if (random.Next(2) == 0)
        {
            modes.Add(Mode(step.Juniors + 1, step.Seniors + 1));
        }

        return modes;
    }
}
