using EtoDaemon.Benchmarks.ClosedLoop;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Replanning.Stating;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;
using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>
/// Leaves out one part of the search at a time, on the work that it is meant for. Budgets are of work, so it is repeatable.
/// </summary>
internal static class AdditionSuite
{
    private const int ColdIterations = 400;
    private const int DueDateIterations = 1_200;
    private const int WarmIterations = 100;

    private static readonly SearchParameters All = SearchParameters.Default;

    private static readonly (string Name, Variant Without, Work[] MeantFor)[] Parts =
    [
        ("the swarm", new(All, Algorithm.Ts), [Work.Makespan, Work.DueDates, Work.Flow, Work.Replan, Work.Small]),
        ("the tabu search", new(All, Algorithm.Pso), [Work.Makespan, Work.DueDates, Work.Flow, Work.Replan, Work.Small]),
        ("prices", new(All with { Relaxation = All.Relaxation with { MostRelaxationRounds = 0 } }), [Work.Makespan]),
        ("dispatching", new(All with { Construction = All.Construction with { DispatchChance = 0 } }), [Work.Makespan]),
        ("discounts for idle workers", new(All with { Dispatch = All.Dispatch with { DiscountRate = 0 } }), [Work.Large]),
        ("redispatching", new(All with { Swarm = All.Swarm with { RedispatchChance = 0 } }), [Work.Makespan]),
        ("justification", new(All with { Construction = All.Construction with { JustificationChance = 0 } }),
            [Work.DueDates, Work.Flow, Work.Replan]),
        ("order moves", new(All with { Swarm = All.Swarm with { OrderMoveChance = 0 } }), [Work.DueDates, Work.Flow]),
        ("crossover", new(All with { Swarm = All.Swarm with { OrderMoveChance = 1 } }), [Work.DueDates, Work.Flow, Work.Small]),
        ("grafts", new(All with { Swarm = All.Swarm with { GraftChance = 0 } }), [Work.Replan]),
        ("windows", new(All with { Tabu = All.Tabu with { WholePlanShare = 1 } }), [Work.Makespan, Work.Flow]),
        ("the whole list", new(All with { Tabu = All.Tabu with { WholePlanShare = 0 } }), [Work.Replan, Work.Small]),
        ("the tabu list", new(All with { Tabu = All.Tabu with { TabuTenure = 0 } }), [Work.Makespan, Work.Small]),
        ("alternation", new(All with { Tabu = All.Tabu with { RoundsUntilStale = int.MaxValue } }), [Work.Small]),
    ];

    private enum Work
    {
        Makespan,
        DueDates,
        Flow,
        Replan,
        Small,
        Large,
    }

    public static Report Run(SolverRun run)
    {
        var shops = run.Shops();
        var cases = new Dictionary<Work, List<Func<Variant, int, double>>>
        {
            [Work.Makespan] = [.. shops.Where(SolverRun.IsLarge).Select(shop => Cold(shop, ColdIterations))],
            [Work.DueDates] = [.. Enumerable.Range(1, 10).Select(TightDueDates)],
            [Work.Flow] = [.. shops.Where(SolverRun.IsLarge).Select(shop => Cold(
                new Instance(Path.Combine(run.Data, "mista", $"{shop.Name}.txt"), Objective.Flow), ColdIterations))],
            [Work.Replan] = [.. LoopPlants.Names.AsParallel().AsOrdered().SelectMany(Replans)],
            [Work.Small] =
                [.. Instance.Listed(Path.Combine(run.Data, "single", "best-known.csv"), name => Path.Combine(run.Data, "single", name))
                .Where(instance => instance.Tasks < 30).Select(instance => Cold(instance, ColdIterations / 8))],
            [Work.Large] = [.. Enumerable.Range(1, 3).Select(LargePlant)],
        };
        double[] Values(Work work, Variant variant) => [.. cases[work]
            .SelectMany(one => Enumerable.Range(1, SeedFactorOf(work) * run.Seeds).Select(seed => (Case: one, Seed: seed)))
            .AsParallel().AsOrdered().Select(one => one.Case(variant, one.Seed))];

        var whole = cases.Keys.ToDictionary(work => work, work => Values(work, new Variant(All)));
        var report = new Report().Table("without", "makespan", "due dates", "`flow`", "replan", "20 tasks", "810 tasks");
        foreach (var (name, without, meantFor) in Parts)
        {
            Console.Error.WriteLine($"without {name}");
            report.Row([name, .. cases.Keys.Select(work => meantFor.Contains(work) ? Loss(Values(work, without), whole[work]) : "")]);
        }

        return report;
    }

    /// <summary>Lateness scatters widely, and a replan leaves little to gain, so both need more runs.</summary>
    private static int SeedFactorOf(Work work) => work switch { Work.DueDates => 2, Work.Replan => 6, _ => 1 };

    private static string Loss(double[] without, double[] whole)
    {
        double[] ratios = [.. without.Zip(whole, (less, all) => less / all)];
        var mean = ratios.Average();
        var variance = ratios.Sum(ratio => Math.Pow(ratio - mean, 2)) / Math.Max(1, ratios.Length - 1);
        return $"{Gap(mean)} ± {Number(100 * Math.Sqrt(variance / ratios.Length), "0.00")}";
    }

    private static Func<Variant, int, double> Cold(Instance instance, int iterations)
    {
        var (situation, problem) = instance.AsProblem();
        return (variant, seed) =>
        {
            var schedule = new Scheduler(problem, variant.Parameters).Solve(variant.Options(iterations, seed).Search);
            lock (situation)
            {
                return instance.Measure(new PlanComposer(situation, problem, schedule).Compose(instance.Input.File!.Shop));
            }
        };
    }

    /// <summary>The synthetic hall, with 3 to 30% less time to each due date than it has been given.</summary>
    private static Func<Variant, int, double> TightDueDates(int number)
    {
        var tight = LoopPlants.Load("hall", number).WithTimeToDue(1 - (0.03 * number)).Plant;
        return (variant, seed) => MakespanAndLateness(PlannedShop.Open(tight, variant.Options(DueDateIterations, seed)));
    }

    private static Func<Variant, int, double> LargePlant(int number)
    {
        var plant = SyntheticPlant.Generate(new PlantOptions { Seed = 10 + number, Scale = 3, DueDates = false });
        return (variant, seed) => MakespanAndLateness(PlannedShop.Open(plant, variant.Options(ColdIterations, seed)));
    }

    /// <summary>The disruptions of the recovery benchmark.</summary>
    private static IEnumerable<Func<Variant, int, double>> Replans(string name)
    {
        var (plant, whole) = (LoopPlants.Load(name, seed: 1), new Variant(All));
        var first = PlannedShop.Open(plant.Plant, whole.Options(2 * ColdIterations, seed: 1));
        var shop = RecoveryCommand.AtWork(plant, first, seed: 1, whole.Options(WarmIterations / 2, seed: 1));
        foreach (var (_, data) in RecoveryCommand.Disruptions(plant, shop.Plan))
        {
            ShopEvent[] news = [new(new EventKey("benchmark", "disruption"), shop.Plan.Shop, Moment.Of(shop.Plan.AsOf), data)];
            yield return (variant, seed) =>
            {
                var fork = shop.Fork();
                fork.Replan(news, variant.Options(WarmIterations, seed));
                return MakespanAndLateness(fork);
            };
        }
    }

    private static double MakespanAndLateness(PlannedShop shop) => shop.Plan.MakespanHours + shop.Plan.LateHours;

    private sealed record Variant(SearchParameters Parameters, Algorithm Algorithm = Algorithm.PsoTs)
    {
        public PlanningOptions Options(int iterations, int seed) => new()
        {
            Parameters = Parameters,
            Search = new SearchOptions { Iterations = iterations, Threads = 1, Seed = seed, Algorithm = Algorithm },
        };
    }
}
