using EtoDaemon.Planning.Contracts;

namespace EtoDaemon.Planning.Plans;

/// <param name="Bias">The mean of true over stated duration: 1.18 where tasks run 18% long.</param>
/// <param name="Spread">The standard deviation of the logarithm of that ratio.</param>
internal sealed record Pace([Count(0, int.MaxValue)] int Completions, [Within(0)] double Bias = 1, [Within(0)] double Spread = 0);

/// <summary>How the true durations of the shop's crewed tasks compare with the stated ones.</summary>
/// <param name="Summary">The same in words.</param>
internal sealed record Learnt(string Summary, [Inline] Pace Pace)
{
    public const double MostFactor = 1000;

    /// <summary>The kinds of task that have figures of their own. Absent where there are none.</summary>
    public IReadOnlyList<LearntKind>? Kinds { get; init; }

    /// <summary>The figures of the crewed tasks that <see cref="Kinds"/> does not list, where it lists any.</summary>
    public Pace? OtherKinds { get; init; }

    /// <summary>Where the shop plans with learnt durations: the factor on the hours of crewed tasks that kinds does not list.</summary>
    [Number(0, MostFactor)]
    public double? PlannedFactor { get; init; }

    /// <summary>The planner's memory of completions whose mode or crew only a plan gave. Opaque.</summary>
    public string? Inferred { get; init; }
}

/// <param name="Kind">The tasks' name, or their id where they have none.</param>
internal sealed record LearntKind([Needed] string Kind, [Inline, Follows(nameof(LearntKind.Elapsed))] Pace Pace)
{
    /// <summary>The figures are those of its modes that run on the clock.</summary>
    public bool Elapsed { get; init; }

    [Number(0, Learnt.MostFactor)]
    public double? PlannedFactor { get; init; }
}
