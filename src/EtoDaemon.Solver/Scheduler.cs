using System.Diagnostics;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Repair;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search;
using EtoDaemon.Solver.Search.Islands;
using EtoDaemon.Solver.Staffing;

namespace EtoDaemon.Solver;

/// <summary>The solver's two ways in: a repair, which is immediate, and a search.</summary>
internal static class Scheduler
{
    private const int LeastOutlookWork = 16_000;
    private const int MostOutlookWork = 150_000;

    /// <summary>Fits the tasks' former places to the problem. Without former places, it builds a first schedule.</summary>
    /// <param name="onlyShift">Every worker keeps their tasks and their sequence, whatever that costs.</param>
    public static Schedule Repair(Problem problem, bool onlyShift = false)
    {
        if (!IsWarm(problem))
        {
            return Solve(problem, new SearchOptions());
        }

        var model = new CompiledProblem(problem);
        var outlook = new LowerBounds(model, LeastOutlookWork);
        var warmStart = new WarmStart(model, outlook);
        var schedule = onlyShift ? warmStart.Shift() : warmStart.Repair();
        return schedule with { LowerBound = outlook.BoundFor(new Evaluator(model).Judge(schedule)) };
    }

    /// <summary>
    /// Searches from the tasks' former places, if they have any, and returns nothing worse than those. The schedule is feasible even
    /// with no budget at all.
    /// </summary>
    public static Schedule Solve(Problem problem, SearchOptions options, CancellationToken cancellation = default)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var model = new CompiledProblem(problem);
        var effort = new WorkBudget(options, startedAt, cancellation);
        var outlook = new LowerBounds(model, (int)Math.Clamp(effort.Expected / 30, LeastOutlookWork, MostOutlookWork));
        var warmStart = IsWarm(problem) ? new WarmStart(model, outlook) : null;
        var warm = warmStart?.Reproduce();
        var namesUntil = Math.Max(model.Workforce.NamesMatterUntil, problem.Calm is null ? 0 : Disturbance.NearMinutes);
        var setting = new Setting(model, outlook, PricesFor(model, outlook, options, effort), namesUntil)
        {
            Warm = warmStart?.Solution,
            Without = options.Without,
        };

        var bench = new Workbench(setting, new Rng(options.Seed, 0), effort);
        Begin(bench);
        var placements = model.Count == 0 || effort.IsSpent ? 0 : new ParallelSearch(options, startedAt, cancellation).Run(bench);
        var found = bench.SerialDecoder.Finish(Tidy.Run(bench));
        if (warmStart is not null)
        {
            found = Gaps.Close(model, found, bench.Evaluator);
            found = BestOf(bench.Evaluator, [warm! with { IsWarmStart = true }, .. warmStart.Impatient(), found]);
        }

        found = WithFewestSubstitutes(model, found, bench.Evaluator);
        return found with { LowerBound = outlook.BoundFor(bench.Best.Score), Placements = placements };
    }

    /// <summary>No schedule that keeps the budgets as well as <paramref name="schedule"/> does ends sooner.</summary>
    public static int LowerBound(Problem problem, Schedule schedule)
    {
        var model = new CompiledProblem(problem);
        return new LowerBounds(model, LeastOutlookWork).BoundFor(new Evaluator(model).Judge(schedule));
    }

    /// <summary>Whether one schedule beats another, counting how each disturbs the tasks' former places.</summary>
    public static bool IsBetter(Problem problem, Schedule schedule, Schedule than)
    {
        var fitness = new Evaluator(new CompiledProblem(problem), Baseline.Of(than));
        return fitness.Judge(schedule).IsBetterThan(fitness.Judge(than));
    }

    /// <summary>Of equals, the first.</summary>
    private static Schedule BestOf(Evaluator fitness, Schedule[] schedules)
    {
        var (best, bestScore) = (schedules[0], fitness.Judge(schedules[0]));
        foreach (var schedule in schedules.AsSpan(1))
        {
            if (fitness.Judge(schedule) is var score && score.IsBetterThan(bestScore))
            {
                (best, bestScore) = (schedule, score);
            }
        }

        return best;
    }

    private static bool IsWarm(Problem problem) => problem.Tasks.Any(task => task.Former is not null);

    /// <summary>Tasks that move up behind a relieved senior may let further substitutes stand down.</summary>
    private static Schedule WithFewestSubstitutes(CompiledProblem model, Schedule schedule, Evaluator fitness)
    {
        while (SubstituteRelief.Run(model, schedule, fitness.Disturbance) is var relieved && !ReferenceEquals(relieved, schedule))
        {
            schedule = Gaps.Close(model, relieved, fitness);
        }

        return schedule;
    }

    private static void Begin(Workbench bench)
    {
        if (bench.Setting.Warm is { } warm)
        {
            var first = new Solution(bench.CompiledProblem.Count);
            first.CopyFrom(warm);
            bench.Evaluate(first);
        }
        else if (bench.CompiledProblem.Count > 0)
        {
            bench.InventFirst();
        }
    }

    private static Prices[] PricesFor(CompiledProblem model, LowerBounds outlook, SearchOptions options, WorkBudget effort) => model.Problem switch
    {
        _ when options.Without.HasFlag(Additions.Prices) => [Prices.Flat(model)],
        { Objective: Objective.Flow } when effort.IsSpent => [outlook.ForFlow(0.5)],
        { Objective: Objective.Flow } => [outlook.ForFlow(0.5), outlook.ForFlow(0.2), outlook.ForFlow(0.8)],
        { Orders.Count: > 1, Calm: null } when !effort.IsSpent => [outlook.ForMakespan, outlook.ForFlow(0.5)],
        _ => [outlook.ForMakespan],
    };
}
