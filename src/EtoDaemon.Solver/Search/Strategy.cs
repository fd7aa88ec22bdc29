namespace EtoDaemon.Solver.Search;

/// <summary>One algorithm's state on one thread.</summary>
internal abstract class Strategy
{
    /// <summary>Does a small, bounded piece of the search.</summary>
    public abstract void Step();

    /// <summary>
    /// Grows with the root of the number of schedules that the budget allows, so that a population converges as the budget ends.
    /// </summary>
    public static int PopulationFor(Workbench bench) =>
        (int)Math.Clamp(0.4 * Math.Sqrt(bench.WorkBudget.Expected / bench.PlacementsToSettle), 4, 200);
}
