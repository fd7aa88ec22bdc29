using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>PSO–TS beside the other algorithms.</summary>
internal static class AlgorithmSuites
{
    private const int PaperSeeds = 10;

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
}
