using EtoDaemon.Solver;
using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>The product beside CP-SAT, and beside the best known results.</summary>
internal static class PeerSuites
{
    public static Report Shops(SolverRun run)
    {
        var rows = run.Shops().ConvertAll(shop =>
            new ShopRow(shop, run.Ours(shop, 1), run.Ours(shop, 10), run.Peer(shop, triesPortfolio: true)));
        var large = rows.FindAll(row => SolverRun.IsLarge(row.Shop));
        var compared = large.FindAll(row => double.IsFinite(row.PeerAt(CpSat.Seconds)));
        var againstPeer = compared.Average(row => row.OneSecond / row.PeerAt(CpSat.Seconds));
        var worse = compared.Count(row => row.OneSecond > row.PeerAt(CpSat.Seconds));
        var againstBest = rows.Average(row => row.OneSecond / row.BestSeen);
        var matched = rows.Count(row => row.TenSeconds <= row.BestSeen + 1e-9);
        var fairness = MeanOfFound(rows.Select(row => row.PeerAt(CpSat.Seconds) / row.Shop.Known("cpsat_10s")));

        var report = new Report().Targets()
            .Target(
                $"eto at 1 s ÷ CP-SAT at 10 s, {compared.Count} shops of 200 tasks or more",
                "≤ 0.96",
                Number(againstPeer, "0.000"),
                againstPeer <= 0.96)
            .Target("of those, shops where eto is worse", "0", $"{worse}", worse == 0)
            .Target($"eto at 1 s against the reference best, all {rows.Count}", "≤ +1%", Gap(againstBest), againstBest <= 1.01)
            .Target("shops at or under the reference best at 10 s", "≥ 18", $"{matched}", matched >= 18)
            .Target("this CP-SAT model against the reference CP-SAT, at 10 s", "≤ 0%", Gap(fairness), fairness <= 1)
            .Table("shop", "tasks", "eto 1 s", "eto 10 s", "CP-SAT 1 s", "CP-SAT 10 s", "reference best", "reference bound");
        rows.ForEach(row => report.Row(
            row.Shop.Name, $"{row.Shop.Tasks}", Number(row.OneSecond), Number(row.TenSeconds),
            Number(row.PeerAt(1)), Number(row.PeerAt(CpSat.Seconds)),
            Number(row.BestSeen), Number(row.Shop.Known("lower_bound"))));

        if (run.Docs is not null)
        {
            double OursAt(ShopRow row, double seconds) =>
                seconds switch { 1 => row.OneSecond, 10 => row.TenSeconds, _ => run.Ours(row.Shop, seconds, seeds: 1) };
            double[] ourTimes = [0.1, 0.3, 1, 3, 10];
            QualityPlot.Save(
                Path.Combine(run.Docs, "images", "quality.svg"),
                [.. ourTimes.Select(seconds => (seconds, large.Average(row => OursAt(row, seconds) / row.BestSeen)))],
                [.. Enumerable.Range(1, 20).Select(step => (step / 2.0, large.Average(row => row.PeerAt(step / 2.0) / row.BestSeen)))]);
        }

        return report;
    }

    public static Report Mista(SolverRun run)
    {
        var rows = run.Shops()
            .Select(shop => new Instance(Path.Combine(run.Data, "mista", $"{shop.Name}.txt"), Objective.Flow))
            .Select(file =>
                (file.Name, Ours: run.Ours(file, 1), Peer: MeanOfFound(run.Peer(file).Select(peer => peer.BestAt(CpSat.Seconds)))))
            .ToList();
        var noWorse = rows.Count(row => !(row.Ours > row.Peer + 1e-9));
        var report = new Report().Targets()
            .Target($"instances of {rows.Count} where eto at 1 s is no worse than CP-SAT at 10 s", "≥ 18", $"{noWorse}", noWorse >= 18)
            .Table("instance", "eto 1 s", "CP-SAT 10 s");
        rows.ForEach(row => report.Row(row.Name, Number(row.Ours), Number(row.Peer)));
        return report;
    }

    public static Report Single(SolverRun run)
    {
        var folder = Path.Combine(run.Data, "single");
        var sets = Instance.Listed(Path.Combine(folder, "best-known.csv"), file => Path.Combine(folder, file))
            .GroupBy(instance => Path.GetFileName(Path.GetDirectoryName(instance.Path)));
        var report = new Report().Targets();
        foreach (var set in sets)
        {
            var (gap, limit) =
                (set.Average(instance => run.Ours(instance, 1) / instance.Known("best_known")), set.Key == "j20" ? 1.002 : 1.03);
            report.Target($"{set.Key} at 1 s against the best known, {set.Count()} instances", $"≤ {Gap(limit)}", Gap(gap), gap <= limit);
        }

        return report;
    }

    private sealed record ShopRow(Instance Shop, double OneSecond, double TenSeconds, List<CpSatRun> Peer)
    {
        public double BestSeen => Shop.Known("best_seen");

        public double PeerAt(double seconds) => MeanOfFound(Peer.Select(peer => peer.BestAt(seconds)));
    }
}
