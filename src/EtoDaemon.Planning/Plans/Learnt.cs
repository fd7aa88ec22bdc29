namespace EtoDaemon.Planning.Plans;

/// <summary>How true durations compare with stated ones.</summary>
/// <param name="Bias">The mean of true over stated duration: 1.18 where tasks run 18% long.</param>
/// <param name="Spread">The standard deviation of the logarithm of that ratio.</param>
internal sealed record Pace(int Completions, double Bias, double Spread);

/// <summary>What the shop's completions have shown.</summary>
/// <param name="Pace">Of all tasks that have a crew.</param>
internal sealed record Learnt(string Summary, Pace Pace)
{
    /// <summary>The kinds of task that have figures of their own. Null where there are none.</summary>
    public IReadOnlyList<LearntKind>? Kinds { get; init; }

    /// <summary>Of the tasks that have a crew and are not among <see cref="Kinds"/>. Null where that is all of them.</summary>
    public Pace? OtherKinds { get; init; }

    /// <summary>In a shop that plans with learnt durations: what the hours of those tasks are multiplied by.</summary>
    public double? PlannedFactor { get; init; }

    /// <summary>The planner's memory of the completions that it could measure only by a plan's mode or crew.</summary>
    public string? Inferred { get; init; }
}

/// <param name="Kind">The tasks' name, or their id where they have none.</param>
internal sealed record LearntKind(string Kind, Pace Pace)
{
    /// <summary>The figures are those of its modes that run on the clock.</summary>
    public bool Elapsed { get; init; }

    public double? PlannedFactor { get; init; }
}
