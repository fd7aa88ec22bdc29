namespace EtoDaemon.Simulation;

internal sealed record FloorOptions
{
    public int Seed { get; init; } = 1;

    /// <summary>The scatter of true durations: the standard deviation of their logarithm.</summary>
    public double Sigma { get; init; } = 0.3;

    /// <summary>The median of true over planned duration.</summary>
    public double Bias { get; init; } = 1;

    /// <summary>
    /// The mean working hours between one worker's absences, which come without notice and last 8 to 24 hours. Null for none.
    /// </summary>
    public double? HoursBetweenAbsences { get; init; }

    /// <summary>The chance that a finished task needs rework.</summary>
    public double ReworkChance { get; init; }

    /// <summary>The chance that a finished task leads engineering to revise the rest of its order.</summary>
    public double RevisionChance { get; init; }

    /// <summary>The source of the floor's events. Their ids count from 1, so each run on a shop needs its own.</summary>
    public string Source { get; init; } = "floor";

    public FloorOptions WithDisruptions() => this with { HoursBetweenAbsences = 600, ReworkChance = 0.05 };
}
