using System.Diagnostics;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search;

namespace EtoDaemon.Solver;

/// <summary>The solver's two ways in: a repair, which is immediate, and a search.</summary>
internal static class Scheduler
{
    private const int RepairOutlookWork = 16_000;
    private const int SearchOutlookWork = 100_000;

    /// <summary>Fits the tasks' former places to the problem. Without former places, it builds a first schedule.</summary>
    /// <param name="onlyShift">Every worker keeps their tasks and their sequence, whatever that costs.</param>
    public static Schedule Repair(Problem problem, bool onlyShift = false)
    {
        if (problem.Tasks.All(task => task.Former is null))
        {
            return Solve(problem, new SearchOptions());
        }

        var model = new Model(problem);
        var outlook = new Outlook(model, RepairOutlookWork);
        var warmStart = WarmStart.WithNames(new Setting(model, outlook, [outlook.ForMakespan], 0, null));
        var schedule = onlyShift ? warmStart.Shift() : warmStart.Repair();
        return schedule with { LowerBound = outlook.BoundFor(new Fitness(model).Judge(schedule)) };
    }

    /// <summary>
    /// Searches from the tasks' former places, if they have any, and returns nothing worse than those. The schedule is feasible even
    /// with no budget at all.
    /// </summary>
    public static Schedule Solve(Problem problem, SearchOptions options, CancellationToken cancellation = default)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var model = new Model(problem);
        var effort = new Effort(options, startedAt, cancellation);
        var outlook = new Outlook(model, (int)Math.Clamp(effort.Expected / 40, RepairOutlookWork, SearchOutlookWork));
        var setting = new Setting(model, outlook, PricesFor(problem, outlook, effort), model.Workforce.NamesMatterUntil, null);
        var warm = problem.Tasks.Any(task => task.Former is not null) ? WarmStart.WithNames(setting).Reproduce() : null;
        if (warm is not null && problem.Calm is not null)
        {
            var lateness = new Fitness(model).Judge(warm).WeightedLateness;
            setting = setting with { NamesUntil = Math.Max(setting.NamesUntil, Disturbance.NearMinutes), RepairedLateness = lateness };
        }

        var bench = new Workbench(setting, new Rng(options.Seed, 0), effort);
        if (warm is not null)
        {
            bench.Evaluate(new WarmStart(bench).Build(default));
        }
        else if (model.Count > 0)
        {
            bench.Invent(new Candidate(model.Count), noise: 0);
        }

        var placements = model.Count == 0 || effort.IsSpent ? 0 : new ParallelSearch(options, startedAt, cancellation).Run(bench);
        var found = bench.Decoder.Finish(Tidy.Run(bench));
        var score = bench.Fitness.Judge(found);
        if (warm is not null && bench.Fitness.Judge(warm) is var warmScore && !score.IsBetterThan(warmScore))
        {
            (found, score) = (warm with { IsWarmStart = true }, warmScore);
        }

        return found with { LowerBound = outlook.BoundFor(score), Placements = placements };
    }

    /// <summary>Whether one schedule beats another, counting how each disturbs the tasks' former places.</summary>
    public static bool IsBetter(Problem problem, Schedule schedule, Schedule than)
    {
        var model = new Model(problem);
        var fitness = new Fitness(model, new Fitness(model).Judge(than).WeightedLateness);
        return fitness.Judge(schedule).IsBetterThan(fitness.Judge(than));
    }

    private static Prices[] PricesFor(Problem problem, Outlook outlook, Effort effort)
    {
        if (problem.Objective == Objective.Flow)
        {
            return effort.IsSpent ? [outlook.ForFlow(0.5)] : [outlook.ForFlow(Tune.Get("fs0", 0.5)), outlook.ForFlow(Tune.Get("fs1", 0.2)), outlook.ForFlow(Tune.Get("fs2", 0.8))];
        }

        return effort.IsSpent || problem.Orders.Count < 2 ? [outlook.ForMakespan] : [outlook.ForMakespan, outlook.ForFlow(0.5)];
    }
}
