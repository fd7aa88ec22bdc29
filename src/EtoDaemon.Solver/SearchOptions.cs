namespace EtoDaemon.Solver;

internal enum Algorithm
{
    PsoTs,
    Pso,
    Ts,
    Ga,
}

/// <summary>The best schedule so far. Times are minutes.</summary>
internal readonly record struct SearchProgress(TimeSpan Elapsed, int Makespan, int LowerBound, double WeightedLateness, double Flow);

/// <summary>How to search and for how long. The search ends at the first limit that it meets; with neither, it does not start.</summary>
internal sealed record SearchOptions
{
    public TimeSpan? Time { get; init; }

    /// <summary>A fixed amount of work for each thread. Without <see cref="Time"/>, the result is repeatable.</summary>
    public long? Iterations { get; init; }

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public Algorithm Algorithm { get; init; } = Algorithm.PsoTs;

    /// <summary>Called from the search's threads, one call at a time, when the best schedule improves.</summary>
    public Action<SearchProgress>? Progress { get; init; }
}
