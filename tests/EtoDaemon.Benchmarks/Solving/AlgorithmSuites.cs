using EtoDaemon.Planning.Replanning;
using EtoDaemon.Solver;
using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>PSO–TS beside its own parts.</summary>
internal static class AlgorithmSuites
{
    private const int PaperSeeds = 10;
    private const int DepartureIterations = 800;

    private static readonly string[] Algorithms = ["pso-ts", "ts", "pso", "ga"];

    /// <summary>
    /// The paper's experiment, on every fifth shop in order of size. A run's deviation is from the best run of any algorithm.
    /// </summary>
    public static Report Paper(SolverRun run)
    {
        var report = new Report().Table(["shop", "tasks", .. Algorithms.Select(name => $"{name}: best / mean")]);
        var deviations = Algorithms.ToDictionary(name => name, _ => new List<double>());
        foreach (var shop in run.Shops().OrderByDescending(shop => shop.Tasks).Where((_, index) => index % 5 == 0).Reverse())
        {
            var results = Algorithms.ToDictionary(name => name, name =>
                run.EachSeed($"{shop.Name}, {name}", seed => Product.Solve(shop, 1, seed, name).Value, value => value, PaperSeeds));
            var best = results.Values.Min(values => values.Min());
            Array.ForEach(Algorithms, name => deviations[name].AddRange(results[name].Select(value => value / best)));
            report.Row(
            [
                shop.Name,
                $"{shop.Tasks}",
                .. Algorithms.Select(name => $"{Number(results[name].Min())} / {Number(results[name].Average())}"),
            ]);
        }

        report.Table("algorithm", "mean relative deviation", "standard error");
        foreach (var (name, ratios) in deviations.OrderBy(pair => pair.Value.Average()))
        {
            var variance = ratios.Sum(ratio => Math.Pow(ratio - ratios.Average(), 2)) / (ratios.Count - 1);
            report.Row(name, Gap(ratios.Average()), $"{100 * Math.Sqrt(variance / ratios.Count):0.00}%");
        }

        return report;
    }

    /// <summary>Leaves out one addition at a time, on a budget of work rather than time.</summary>
    public static Report Departures(SolverRun run)
    {
        var shops = run.Shops().FindAll(SolverRun.IsLarge);
        var flows = shops.ConvertAll(shop => new Instance(Path.Combine(run.Data, "mista", $"{shop.Name}.txt"), Objective.Flow));
        List<double> Values(List<Instance> instances, Additions without) => instances.ConvertAll(instance =>
        {
            var (situation, problem) = instance.AsProblem();
            var schedule = Scheduler.Solve(problem, new SearchOptions { Iterations = DepartureIterations, Threads = 2, Without = without });
            return instance.Measure(new PlanComposer(situation).Compose(instance.Input.File!.Shop, problem, schedule));
        });

        var (makespans, delays) = (Values(shops, Additions.None), Values(flows, Additions.None));
        var report = new Report().Table("without", "makespan", "total project delay");
        foreach (var without in Enum.GetValues<Additions>().Skip(1))
        {
            string Loss(List<Instance> instances, List<double> whole) =>
                Gap(Values(instances, without).Zip(whole, (less, all) => less / all).Average());
            Console.Error.WriteLine($"without {without}");
            report.Row(Formats.Text.EnumText.Name(without), Loss(shops, makespans), Loss(flows, delays));
        }

        return report;
    }
}
