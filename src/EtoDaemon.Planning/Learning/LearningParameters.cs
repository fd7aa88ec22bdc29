namespace EtoDaemon.Planning.Learning;

/// <summary>The prior and the thresholds of learning. Biases and spreads are logarithms of true over stated duration.</summary>
internal sealed record LearningParameters
{
    public static LearningParameters Default { get; } = new();

    /// <summary>The standard deviation of a shop's bias before any completion: two shops in three are within 20% of their hours.</summary>
    public double PriorBiasDoubt { get; init; } = 0.2;

    /// <summary>How single tasks scatter around the bias, until the shop shows otherwise.</summary>
    public double PriorSpread { get; init; } = 0.3;

    /// <summary>Less, for a furnace or a coat of paint runs by a recipe.</summary>
    public double PriorElapsedSpread { get; init; } = 0.1;

    /// <summary>The prior spread counts as so many completions. Few, so that a week of reports outweighs it.</summary>
    public int PriorSpreadWeight { get; init; } = 4;

    /// <summary>A task that took more than so many times its hours, or less than that share, was scanned wrongly.</summary>
    public double MostRatio { get; init; } = 10;

    /// <summary>So was one that is off by this factor from the median of its kind.</summary>
    public double MostRatioToMedian { get; init; } = 4;

    /// <summary>Any other counts as at most so many standard deviations off, which leaves 997 of 1,000 true ones as they are.</summary>
    public double MostDeviations { get; init; } = 3;

    /// <summary>The share of the furthest that is left out of that standard deviation, so that they cannot widen their own limit.</summary>
    public double TrimmedShare { get; init; } = 0.02;

    /// <summary>Reports that match their hours to the minute must not make every real overrun look wild.</summary>
    public double LeastDeviation { get; init; } = 0.1;

    /// <summary>With fewer, neither a kind's median nor a planned factor is worth having.</summary>
    public int LeastCompletions { get; init; } = 5;

    /// <summary>A spread takes more completions to tell than a bias.</summary>
    public int LeastCompletionsForSpread { get; init; } = 10;

    /// <summary>A kind differs from the shop by more than so many standard errors. At 3, few of a hundred kinds do by chance.</summary>
    public double StandardErrors { get; init; } = 3;

    /// <summary>And by more than this, which is less than a planner would care about.</summary>
    public double LeastDifference { get; init; } = 0.05;

    /// <summary>Every plan lists them, so only the most frequent kinds get figures of their own.</summary>
    public int MostKinds { get; init; } = 50;

    /// <summary>A planned factor follows the bias only once that has moved by this much, since each step moves every task.</summary>
    public double PlannedFactorStep { get; init; } = 0.03;
}
