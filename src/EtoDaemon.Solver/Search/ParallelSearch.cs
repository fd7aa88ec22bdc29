using System.Diagnostics;
using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search.Comparison;
using EtoDaemon.Solver.Search.Islands;
using EtoDaemon.Solver.Search.Swarm;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Search;

/// <summary>Puts the search's parts together, once for each thread, and runs them. What it is given is shared and never changes.</summary>
/// <param name="warmStart">Decoded; null for a first plan.</param>
internal sealed class ParallelSearch(
    CompiledProblem problem, CompiledFormerPlan former, Schedules schedules, LowerBounds bounds, SearchParameters parameters,
    Solution? warmStart)
{
    // A small shop's threads exchange their best after this much work for each task.
    private const long MigrationPlacementsPerTask = 2_000;

    /// <summary>Crews are named where head counts could mislead, and where the search must see whom it disturbs.</summary>
    private int NamesUntil => Math.Max(problem.NamesMatterUntil, former.IsProtectedPlan ? problem.TimeAt(parameters.Calm.NearMinutes) : 0);

    /// <summary>The warm start as a list, or else the likeliest solution.</summary>
    public Solution FirstSolution()
    {
        var budget = WorkBudget.None;
        var evaluator = NewEvaluator();
        var decoder = schedules.NewDecoder(NamesUntil, budget);
        if (warmStart is null && problem.TaskCount > 0)
        {
            return new SolutionFactory(problem, former, bounds, parameters, null, decoder, evaluator, new Rng(0, 0), budget)
                .ConstructFirst();
        }

        var first = warmStart?.Clone() ?? new Solution(0);
        decoder.Decode(first, evaluator);
        return first;
    }

    public Schedule Finish(Solution solution) => schedules.Finish(solution, schedules.NewDecoder(NamesUntil, WorkBudget.None));

    /// <summary>The best solution of all threads, and how many tasks they placed.</summary>
    public (Solution Best, long Placements) Run(Solution first, SearchOptions options, long startedAt, CancellationToken cancellation)
    {
        void Report(Score score) => options.Progress?.Invoke(new SearchProgress(
            Stopwatch.GetElapsedTime(startedAt), score.Totals.Makespan, bounds.MakespanFor(score), score.Totals.WeightedLateness,
            score.Totals.Flow));
        Report(first.Score);
        var placements = new long[Math.Max(1, options.Threads)];
        using var migration = new Migration(placements.Length, first, Report);

        // Each thread makes its own parts, so that no two threads' hot fields share a cache line.
        void RunThread(int thread)
        {
            var budget = new WorkBudget(options, startedAt, cancellation);
            var interval = Math.Min(parameters.Threads.PlacementsPerMigration, MigrationPlacementsPerTask * problem.TaskCount);
            var island = new Island(thread, first, migration, budget, interval);
            try
            {
                Search(island, options.Algorithm, new Rng(options.Seed, thread), budget);
                placements[thread] = budget.Placements;
            }
            finally
            {
                migration.Leave(thread, island.Incumbent);
            }
        }

        // The first runs on the caller's thread.
        Task[] threads = [.. placements.Select((_, thread) => new Task(() => RunThread(thread), TaskCreationOptions.LongRunning))];
        Array.ForEach(threads[1..], thread => thread.Start(TaskScheduler.Default));
        threads[0].RunSynchronously(TaskScheduler.Default);
        Task.WaitAll(threads, CancellationToken.None);
        return (migration.ChooseBest(), placements.Sum());
    }

    private void Search(Island island, Algorithm algorithm, Rng random, WorkBudget budget)
    {
        var decoder = schedules.NewDecoder(NamesUntil, budget);
        var evaluator = NewEvaluator();
        var factory = new SolutionFactory(problem, former, bounds, parameters, warmStart, decoder, evaluator, random, budget);
        var tabu = new TabuSearch(problem, former, bounds.Prices, parameters.Tabu, decoder, evaluator, factory.NearTerm, random, budget);

        // A protected plan has none of its budget to spare for ties, unless it reaches the bound.
        var hasTies = problem is { Objective: Objective.Makespan, Orders.Length: > 1 } && !former.IsProtectedPlan;
        var stop = new StopRule(budget, bounds, hasTies ? 1 - parameters.Threads.TieBreakingShare : 1);
        switch (algorithm)
        {
            case Algorithm.PsoTs:
                new PsoTs(new ParticleSwarm(problem, factory, parameters.Swarm, random, island.Incumbent), tabu, island, parameters.Swarm)
                    .Run(stop);
                break;
            case Algorithm.Ts:
                TabuAlone.Run(problem, factory, tabu, island, random, stop);
                break;
            case Algorithm.Pso:
                SwarmAlone.Run(problem, factory, parameters.Swarm, island, random, stop);
                break;
            default:
                new Genetic(problem, factory, parameters.Swarm, island, random).Run(stop);
                break;
        }

        BreakTies(island, tabu, budget);
    }

    /// <summary>Holds the makespan, and makes the orders that do not set it finish early.</summary>
    private void BreakTies(Island island, TabuSearch tabu, WorkBudget budget)
    {
        var until = budget.Placements + ((long)parameters.Threads.TieBreakingPlacements * problem.TaskCount);
        tabu.TurnToTies();
        tabu.StartFrom(island.Incumbent);
        while (!budget.IsSpent && budget.Placements < until)
        {
            tabu.RunRound();
            island.Offer(tabu.Best);
        }
    }

    private Evaluator NewEvaluator() => new(problem, former, parameters.Calm, warmStart?.Score.Totals);
}
