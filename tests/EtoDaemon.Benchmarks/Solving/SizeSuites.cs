using System.Diagnostics;
using EtoDaemon.Formats;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Simulation;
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
            List<ProductRun> At(double seconds, bool watchMemory, int? seeds = null) => run.EachSeed(
                $"{instance.Name}, {seconds} s",
                seed =>
                {
                    Thread.Sleep(Settling);
                    return Product.Solve(instance, seconds, seed, watchMemory: watchMemory);
                },
                result => result.Wall.TotalSeconds,
                seeds);

            // Watching memory takes a core's time, so the runs that are timed are others.
            var (first, searched, timed) = (At(0, watchMemory: true, seeds: 1), At(1, watchMemory: true), At(0, watchMemory: false));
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
            var warm = run.EachSeed($"{shop.Name}, warm process", Solve, schedule => schedule.Makespan / 60.0);
            var rate = warm.Sum(schedule => schedule.Placements) / clock.Elapsed.TotalSeconds / 1e6;
            var cold = run.EachSeed($"{shop.Name}, new process", seed => Product.Solve(shop, 1, seed), result => result.Value);
            report.Row(
                shop.Name, Number(cold.Average(result => result.Wall.TotalSeconds), "0.00"), Number(cold.Average(result => result.Value)),
                Number(warm.Average(schedule => schedule.Makespan / 60.0)), Number(rate, "0"));
        }

        return report;
    }
}
