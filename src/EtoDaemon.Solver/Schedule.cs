namespace EtoDaemon.Solver;

/// <summary>
/// A feasible answer to a <see cref="Problem"/>: for each task its start, its end, the index of its mode, and its workers.
/// </summary>
internal sealed record Schedule(int[] Starts, int[] Ends, int[] Modes, int[][] Crews)
{
    /// <summary>
    /// For each task that passes between crews, when each has it. <see cref="Crews"/> then holds the people of all shifts.
    /// </summary>
    public CrewTurn[]?[] Turns { get; init; } = new CrewTurn[Starts.Length][];

    public int Makespan { get; init; }

    public double WeightedLateness { get; init; }

    /// <summary>The weighted sum of the orders' ends.</summary>
    public double Flow { get; init; }

    /// <summary>No schedule that keeps the budgets as well as this one ends sooner.</summary>
    public int LowerBound { get; init; }

    /// <summary>Set where a search found nothing better than the tasks' former places.</summary>
    public bool IsWarmStart { get; init; }

    /// <summary>Set where a repair took over the draft that it was offered.</summary>
    public bool IsDraft { get; init; }

    /// <summary>How many tasks the search placed, over all threads.</summary>
    public long Placements { get; init; }
}

/// <summary>A crew works on its task between these times, whenever all of it is at work.</summary>
internal sealed record CrewTurn(int[] Workers, int Start, int End);
