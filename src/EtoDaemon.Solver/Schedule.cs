namespace EtoDaemon.Solver;

/// <summary>A feasible answer to a <see cref="Problem"/>: for each task the index of its mode, and its placement.</summary>
internal sealed record Schedule(int[] Modes, Placement[] Placements)
{
    public int[] Starts => Array.ConvertAll(Placements, placement => placement.Start);

    public int[] Ends => Array.ConvertAll(Placements, placement => placement.End);

    public Totals Totals { get; init; }

    /// <summary>No schedule that keeps the budgets as well as this one ends sooner.</summary>
    public int LowerBound { get; init; }

    /// <summary>Set where a search found nothing better than the tasks' former places.</summary>
    public bool IsWarmStart { get; init; }

    /// <summary>Set where a repair took over the draft that it was offered.</summary>
    public bool IsDraft { get; init; }

    /// <summary>How many tasks the search placed, over all threads.</summary>
    public long Work { get; init; }
}

/// <summary>When a task is done, and by whom.</summary>
/// <param name="Turns">At least one, in order of start. Of a running task, those from now on.</param>
internal sealed record Placement(int Start, int End, CrewTurn[] Turns)
{
    /// <summary>Set for a running task whose crew has too few hours together. The shop's hours are assumed for the rest.</summary>
    public bool IsGuess { get; init; }

    /// <summary>The people of all its turns.</summary>
    public int[] Workers => Turns.Length == 1 ? Turns[0].Workers : [.. Turns.SelectMany(turn => turn.Workers).Distinct()];

    public static Placement Of(int start, int end, int[] crew) => new(start, end, [new CrewTurn(crew, start, end)]);
}

/// <summary>A crew works on its task between these times, whenever all of it is at work.</summary>
internal sealed record CrewTurn(int[] Workers, int Start, int End);

internal readonly record struct Interval(int From, int Until)
{
    public static Interval Never => new(int.MaxValue, int.MaxValue);
}

/// <summary>A schedule's figures, in working minutes.</summary>
/// <param name="Flow">The weighted sum of the orders' ends.</param>
/// <param name="ClockLateness">The weighted lateness on the clock. An order can be late by that alone.</param>
/// <param name="Disturbance">The price of its changes to the last plan.</param>
internal readonly record struct Totals(int Makespan, double WeightedLateness, double Flow, double ClockLateness = 0, double Disturbance = 0)
{
    public bool IsLate => WeightedLateness > 0 || ClockLateness > 0;

    public bool IsLessLateThan(in Totals other) =>
        (WeightedLateness, ClockLateness).CompareTo((other.WeightedLateness, other.ClockLateness)) < 0;
}
