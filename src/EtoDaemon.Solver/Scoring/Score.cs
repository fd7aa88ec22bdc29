namespace EtoDaemon.Solver.Scoring;

/// <summary>How good a schedule is. Each of the first three parts outranks the next; lower is better.</summary>
/// <param name="Violation">Overspent budgets and broken pins.</param>
/// <param name="Lateness">Weighted lateness, or in a protected plan the part of it that the repaired plan did not have.</param>
/// <param name="Cost">The objective and the disturbance in minutes, and tie-breaks that sum to less than one.</param>
internal readonly record struct Score(double Violation, double Lateness, double Cost)
{
    public static readonly Score Worst = new(1e12, 0, 0);

    private const double Tolerance = 1e-7;

    public int Makespan { get; init; }

    public double WeightedLateness { get; init; }

    public double Flow { get; init; }

    public double Disturbance { get; init; }

    public double TieBreak { get; init; }

    /// <summary>The cost with lateness at a small price rather than first: what a search from here is likely to reach.</summary>
    public double Promise { get; init; }

    public bool IsOverBudget { get; init; }

    public int BrokenPins { get; init; }

    /// <summary>
    /// How much worse than <paramref name="other"/>, in minutes. A difference in a higher part dwarfs any in a lower one.
    /// </summary>
    public double Above(in Score other)
    {
        double violation = Violation - other.Violation, lateness = Lateness - other.Lateness;
        return Math.Abs(violation) > 1e-11 ? Math.CopySign(1e15, violation) + (violation * 1e15)
            : Math.Abs(lateness) > Tolerance ? Math.CopySign(1e10, lateness) + lateness
            : Cost - other.Cost;
    }

    /// <summary>Whether it is better by more than a tie-break.</summary>
    public bool GainsOn(in Score other) => Above(other) - TieBreak + other.TieBreak < -1e-6;

    public bool IsBetterThan(in Score other) => Above(other) < -Tolerance;

    public bool PromisesMoreThan(in Score other) => Violation == other.Violation ? Promise < other.Promise : Violation < other.Violation;
}
