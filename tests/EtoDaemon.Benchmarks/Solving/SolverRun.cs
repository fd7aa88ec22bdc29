using System.Diagnostics;
using EtoDaemon.Formats;
using EtoDaemon.Formats.Json;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>What the suites of one run share: the data, the seeds, progress, and where results go.</summary>
/// <param name="Docs">The folder whose benchmarks.md receives the tables, or null to print them only.</param>
internal sealed record SolverRun(string Data, int Seeds, int? CpSatSeeds, int CpSatWorkers, string? Docs, string Scratch)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public List<Instance> Shops() =>
        Instance.Listed(Path.Combine(Data, "shops", "reference.csv"), name => Path.Combine(Data, "shops", $"{name}.json"));

    public static bool IsLarge(Instance shop) => shop.Tasks >= 200;

    /// <summary>Saves a made-up shop, for the product to read.</summary>
    public Instance Write(string name, ShopFile file)
    {
        var path = Path.Combine(Scratch, $"{name}.json");
        File.WriteAllBytes(path, ShopFileJson.ToBytes(file, indented: false));
        return new Instance(path);
    }

    /// <summary>One measurement for each seed, one after the other, so that each has all cores.</summary>
    public List<T> EachSeed<T>(string what, Func<int, T> measure, Func<T, double> figure, int? seeds = null)
    {
        var results = Enumerable.Range(1, seeds ?? Seeds).Select(measure).ToList();
        Console.Error.WriteLine(
            $"[{_clock.Elapsed:mm\\:ss}] {what}: {string.Join(' ', results.Select(result => $"{figure(result):0.##}"))}");
        return results;
    }

    public double Ours(Instance instance, double seconds, int? seeds = null) =>
        EachSeed($"{instance.Name}, eto {seconds} s", seed => Product.Solve(instance, seconds, seed).Value, value => value, seeds)
            .Average();

    /// <param name="triesPortfolio">Whether each seed also runs CP-SAT's full portfolio on the same cores, and the better counts.</param>
    public List<CpSatRun> Peer(Instance instance, bool triesPortfolio = false) =>
        EachSeed(
            $"{instance.Name}, CP-SAT {CpSat.Seconds} s",
            seed => new CpSatRun([.. CpSat.Solve(instance, seed, CpSatWorkers).Found,
                .. triesPortfolio && CpSatWorkers < CpSat.Portfolio ? CpSat.Solve(instance, seed, CpSat.Portfolio).Found : []]),
            run => run.BestAt(CpSat.Seconds),
            CpSatSeeds);
}
