using System.Diagnostics;
using EtoDaemon.Formats;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;
using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>How the product copes with fine time, many tasks and a cold start.</summary>
internal static class SizeSuites
{
    // After checking a plan, this process goes on compiling and collecting in the background, on one of the two cores.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(1);

    /// <summary>Each mode gets up to 29 minutes longer or shorter, so the mean stays and no two tasks end together.</summary>
    public static Report Minutes(SolverRun run)
    {
        var random = new Random(1);
        var ratios = run.Shops().FindAll(SolverRun.IsLarge).ConvertAll(shop =>
        {
            var file = shop.Input.File!;
            var orders = file.Orders.Select(order => order with
            {
                Tasks = [.. order.Tasks.Select(task => task with
                {
                    Modes = [.. task.Modes.Select(mode => mode with { Hours = mode.Hours + (random.Next(-29, 30) / 60.0) })],
                })],
            });
            return run.Ours(run.Write($"{shop.Name}-minutes", file with { Orders = [.. orders] }), 1) / run.Ours(shop, 1);
        });
        return new Report().Targets()
            .Target(
                $"odd minutes against whole hours at 1 s, mean of {ratios.Count} shops",
                "≤ +3%",
                Gap(ratios.Average()),
                ratios.Average() <= 1.03)
            .Target("the same, worst shop", "≤ +3%", Gap(ratios.Max()), ratios.Max() <= 1.03);
    }

    public static Report Scale(SolverRun run)
    {
        var report = new Report().Table(
            "tasks", "workers", "first plan, s", "peak memory, MB",
            "first plan over its bound", "at 1 s over its bound", "peak memory at 1 s, MB");
        var tenfold = (Seconds: 0.0, Megabytes: 0.0);
        foreach (var scale in (int[])[1, 3, 10, 30, 100])
        {
            var plant = SyntheticPlant.Generate(new PlantOptions { Scale = scale, DueDates = false });
            var instance = run.Write($"plant-{scale}", new ShopFile("plant", Moment.Of(plant.Start), plant.Setup, plant.Orders));

            // Watching memory takes a core's time, so the runs that are timed are others.
            var (first, searched, timed) =
                (Runs(run, instance, 0, watchMemory: true, seeds: 1), Runs(run, instance, 1, watchMemory: true), Runs(run, instance, 0));
            static double Megabytes(List<ProductRun> runs) => runs.Max(result => result.PeakBytes) / 1e6;
            string OverBound(List<ProductRun> runs) => Gap(runs.Average(result => result.Value) / searched[0].Plan.LowerBoundHours);
            var seconds = timed.Average(result => result.Wall.TotalSeconds);
            report.Row(
                $"{instance.Tasks}", $"{plant.Setup.Workers.Count}", Number(seconds, "0.00"), Number(Megabytes(first), "0"),
                OverBound(timed), OverBound(searched), Number(Megabytes(searched), "0"));
            tenfold = scale == 10 ? (seconds, Math.Max(Megabytes(first), Megabytes(searched))) : tenfold;
        }

        return report.Targets()
            .Target("first plan for 2,700 tasks, whole process", "≤ 0.5 s", $"{tenfold.Seconds:0.00} s", tenfold.Seconds <= 0.5)
            .Target("peak memory for 2,700 tasks", "< 300 MB", $"{tenfold.Megabytes:0} MB", tenfold.Megabytes < 300);
    }

    /// <summary>
    /// The same plants with all orders released at once, so that a thousand tasks compete for each worker who falls free.
    /// </summary>
    public static Report AllAtOnce(SolverRun run)
    {
        var report = new Report()
            .Table("tasks", "workers", "first plan, s", "peak memory, MB", "first plan over the bound", "at 10 s over the bound");
        var rows = new List<(double Seconds, double Megabytes, double OverBound)>();
        foreach (var scale in (int[])[10, 30, 100])
        {
            var plant = SyntheticPlant.Generate(new PlantOptions { Seed = 7, Scale = scale, DueDates = false, ReleaseGapHours = 0 });
            var instance = run.Write($"at-once-{scale}", new ShopFile("plant", Moment.Of(plant.Start), plant.Setup, plant.Orders));
            var (timed, watched, searched) =
                (Runs(run, instance, 0), Runs(run, instance, 0, watchMemory: true, seeds: 1), Runs(run, instance, 10, seeds: 1));
            var bound = searched[0].Plan.LowerBoundHours;
            rows.Add((timed.Average(result => result.Wall.TotalSeconds), watched[0].PeakBytes / 1e6, searched[0].Value / bound));
            report.Row(
                $"{instance.Tasks}", $"{plant.Setup.Workers.Count}", Number(rows[^1].Seconds, "0.00"), Number(rows[^1].Megabytes, "0"),
                Gap(timed[0].Value / bound), Gap(rows[^1].OverBound));
        }

        var (time, memory, worst) =
            (rows[2].Seconds / rows[0].Seconds, rows[2].Megabytes / rows[0].Megabytes, Math.Max(rows[1].OverBound, rows[2].OverBound));
        return report.Targets()
            .Target("time to the first plan, 27,000 ÷ 2,700 tasks", "≤ 10", Number(time), time <= 10)
            .Target("memory, the same", "≤ 10", Number(memory), memory <= 10)
            .Target("over the bound at 10 s, the worse of 8,100 and 27,000 tasks", "≤ +3%", Gap(worst), worst <= 1.03);
    }

    /// <summary>What a new process loses against one whose code is already compiled.</summary>
    public static Report StartUp(SolverRun run)
    {
        var report = new Report().Table(
            "shop", "whole process, s", "makespan, new process", "makespan, warm process", "million placements a second, warm");
        foreach (var shop in run.Shops().OrderBy(shop => shop.Tasks).TakeLast(3))
        {
            var problem = shop.AsProblem().Problem;
            Schedule Solve(int seed) => new Scheduler(problem).Solve(new SearchOptions { Time = TimeSpan.FromSeconds(1), Seed = seed });
            Solve(0);
            var clock = Stopwatch.StartNew();
            var warm = run.EachSeed($"{shop.Name}, warm process", Solve, schedule => schedule.Totals.Makespan / 60.0);
            var rate = warm.Sum(schedule => schedule.Work) / clock.Elapsed.TotalSeconds / 1e6;
            var cold = run.EachSeed($"{shop.Name}, new process", seed => Product.Solve(shop, 1, seed), result => result.Value);
            report.Row(
                shop.Name, Number(cold.Average(result => result.Wall.TotalSeconds), "0.00"), Number(cold.Average(result => result.Value)),
                Number(warm.Average(schedule => schedule.Totals.Makespan / 60.0)), Number(rate, "0"));
        }

        return report;
    }

    private static List<ProductRun> Runs(SolverRun run, Instance instance, double seconds, bool watchMemory = false, int? seeds = null) =>
        run.EachSeed(
            $"{instance.Name}, {seconds} s",
            seed =>
            {
                Thread.Sleep(Settling);
                return Product.Solve(instance, seconds, seed, watchMemory: watchMemory);
            },
            result => result.Wall.TotalSeconds,
            seeds);
}
