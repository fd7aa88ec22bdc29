using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Search;

/// <summary>How threads work together, and how a search ends.</summary>
internal sealed record ThreadParameters
{
    /// <summary>Threads exchange their best after so much work, or sooner in a small shop. Each exchange is a wait.</summary>
    public int PlacementsPerMigration { get; init => field = Count(value, least: 1); } = 150_000;

    /// <summary>The last share of the budget makes the orders that do not set the makespan finish early.</summary>
    public double TieBreakingShare { get; init => field = Share(value); } = 0.06;

    /// <summary>The work for each task that breaking ties gets once the bound is reached, so that such a search ends early.</summary>
    public int TieBreakingPlacements { get; init => field = Count(value); } = 4_000;
}
