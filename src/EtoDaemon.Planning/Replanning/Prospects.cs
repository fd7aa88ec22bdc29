using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Decides whether new facts that moved nothing still give a search something to gain.</summary>
internal static class Prospects
{
    /// <summary>False where the later problem has the same aims, and allows nothing that the earlier did not.</summary>
    public static bool HaveOpened(Problem earlier, Problem later) =>
        earlier.Objective != later.Objective
        || !earlier.Orders.SequenceEqual(later.Orders)
        || !earlier.Resources.SequenceEqual(later.Resources)
        || !earlier.Budgets.SequenceEqual(later.Budgets)
        || earlier.Bookings.Except(later.Bookings).Any()
        || earlier.Tasks.Count != later.Tasks.Count
        || earlier.Tasks.Zip(later.Tasks, IsFreer).Contains(true);

    private static bool IsFreer(ProblemTask earlier, ProblemTask later) =>
        later.Release < earlier.Release
        || later.EarliestEnd < earlier.EarliestEnd
        || !earlier.Links.SequenceEqual(later.Links)
        || earlier.IsPinned != later.IsPinned
        || !(earlier.PinnedWorkers ?? []).SequenceEqual(later.PinnedWorkers ?? [])
        || !earlier.Predecessors.SequenceEqual(later.Predecessors)
        || earlier.Modes.Count != later.Modes.Count
        || earlier.Modes.Zip(later.Modes, IsSame).Contains(false);

    private static bool IsSame(Mode earlier, Mode later) =>
        (earlier.Duration, earlier.IsElapsed) == (later.Duration, later.IsElapsed)
        && earlier.Demands.AsSpan().SequenceEqual(later.Demands)
        && earlier.Spends.AsSpan().SequenceEqual(later.Spends);
}
