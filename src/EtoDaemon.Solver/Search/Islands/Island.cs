using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search.Islands;

/// <summary>One thread's incumbent, the best solution that it has found or been sent, and its link to the other threads.</summary>
/// <param name="interval">The work from one migration to the next.</param>
internal sealed class Island(int thread, Solution first, Migration migration, WorkBudget budget, long interval)
{
    private long _migrations;

    public Solution Incumbent { get; } = first.Clone();

    public void Offer(Solution solution) => Incumbent.TakeIfBetter(solution);

    /// <summary>Exchanges incumbents with the other threads, if that is due. Returns whether one of theirs was a gain.</summary>
    public bool Migrate()
    {
        var before = Incumbent.Score;
        for (; _migrations < budget.Placements / interval && !budget.IsSpent; _migrations++)
        {
            Incumbent.TakeIfBetter(migration.Exchange(thread, Incumbent));
        }

        return Incumbent.Score.GainsOn(before);
    }
}
