namespace EtoDaemon.Solver.Scoring;

/// <summary>How good a schedule is. Each level outranks all that follow it, and lower is better.</summary>
internal readonly record struct Score
{
    public static Score Worst => new() { Overspend = double.MaxValue };

    /// <summary>Level 1: by how much budgets are overspent.</summary>
    public double Overspend { get; init; }

    /// <summary>Level 2.</summary>
    public int BrokenPins { get; init; }

    /// <summary>Level 3: weighted lateness. In a protected plan, only the part that the repaired plan did not have.</summary>
    public double Lateness { get; init; }

    /// <summary>Breaks ties in level 3: the same on the clock, for an order may end too late with no working time in between.</summary>
    public double ClockLateness { get; init; }

    /// <summary>Level 4: frozen tasks that changed, although that cuts no lateness.</summary>
    public int FrozenChanges { get; init; }

    /// <summary>Level 5, in minutes: the objective, plus the prices of disturbance and of missed pins.</summary>
    public double Cost { get; init; }

    /// <summary>Level 6, the first tie-break: the objective that the shop did not choose.</summary>
    public double OtherObjective { get; init; }

    /// <summary>Level 7: changes to the last plan, whatever their price.</summary>
    public double Changes { get; init; }

    /// <summary>Level 8: places that a higher grade fills.</summary>
    public int Substitutes { get; init; }

    /// <summary>What the levels were worked out from.</summary>
    public Totals Totals { get; init; }

    public bool IsBetterThan(in Score other) => (MinutesAbove(other) is var minutes and not 0 ? minutes : CompareTieBreaks(other)) < 0;

    /// <summary>Whether it is better by more than a tie-break.</summary>
    public bool GainsOn(in Score other) => MinutesAbove(other) < 0;

    /// <summary>By how much its cost is higher. Where a level above the cost differs, that is infinite.</summary>
    public double MinutesAbove(in Score other)
    {
        var higherLevels = Compare(Overspend, other.Overspend, tolerance: 0) ?? Compare(BrokenPins, other.BrokenPins)
            ?? Compare(Lateness, other.Lateness) ?? Compare(ClockLateness, other.ClockLateness)
            ?? Compare(FrozenChanges, other.FrozenChanges);
        return higherLevels * double.PositiveInfinity ?? (Compare(Cost, other.Cost) is null ? 0 : Cost - other.Cost);
    }

    /// <summary>The sign of the difference, or null where there is none but for rounding.</summary>
    private static int? Compare(double own, double other, double tolerance = 1e-7) =>
        Math.Abs(own - other) > tolerance ? Math.Sign(own - other) : null;

    private int CompareTieBreaks(in Score other) =>
        Compare(OtherObjective, other.OtherObjective) ?? Compare(Changes, other.Changes) ?? Compare(Substitutes, other.Substitutes) ?? 0;
}
