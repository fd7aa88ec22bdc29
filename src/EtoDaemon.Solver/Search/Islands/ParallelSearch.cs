using System.Diagnostics;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search.Islands;

/// <summary>Runs one <see cref="Island"/> on each thread, the first on the caller's.</summary>
internal sealed class ParallelSearch(SearchOptions options, long startedAt, CancellationToken cancellation)
{
    /// <summary>Leaves the best schedule in <paramref name="first"/>, and returns the placements of all threads.</summary>
    public long Run(Workbench first)
    {
        var threads = Math.Max(1, options.Threads);
        var start = new Solution(first.CompiledProblem.Count);
        start.CopyFrom(first.Best);
        Report(start.Score, first);
        using var meeting = new Migration(threads, start, score => Report(score, first));
        var others = Enumerable.Range(1, threads - 1)
            .Select(thread => Task.Factory.StartNew(
                () =>
                {
                    // Made on its own thread, so that no two threads' hot fields share a cache line.
                    var bench = new Workbench(first.Setting, new Rng(options.Seed, thread), new WorkBudget(options, startedAt, cancellation));
                    bench.Best.CopyFrom(start);
                    return RunIsland(bench, meeting, thread);
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default))
            .ToArray();
        long placements;
        try
        {
            placements = RunIsland(first, meeting, 0);
        }
        finally
        {
            Task.WaitAll(others, CancellationToken.None);
        }

        meeting.TakeOffers();
        first.Best.CopyFrom(meeting.Best);
        Report(first.Best.Score, first);
        return placements + others.Sum(other => other.Result);
    }

    private long RunIsland(Workbench bench, Migration meeting, int thread)
    {
        new Island(bench, options.Algorithm, meeting, thread).Run();
        return bench.WorkBudget.Placements;
    }

    private void Report(in Score score, Workbench bench) => options.Progress?.Invoke(new SearchProgress(
        Stopwatch.GetElapsedTime(startedAt), score.Makespan, bench.Setting.LowerBounds.BoundFor(score), score.WeightedLateness, score.Flow));
}
