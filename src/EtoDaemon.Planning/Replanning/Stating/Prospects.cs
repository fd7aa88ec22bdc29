using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Replanning.Stating;

/// <summary>Decides whether new facts that moved nothing still give a search something to gain.</summary>
internal static class Prospects
{
    /// <summary>False where the later problem has the same aims, and allows nothing that the earlier did not.</summary>
    public static bool HaveOpened(Problem earlier, Problem later) =>
        earlier.Objective != later.Objective
        || !earlier.Orders.SequenceEqual(later.Orders)
        || !AreSame(earlier.Resources, later.Resources, IsSame)
        || !AreSame(earlier.Teams?.All ?? [], later.Teams?.All ?? [], IsSame)
        || !AreSame([.. earlier.HoursWithOvertime.Values], [.. later.HoursWithOvertime.Values], IsSame)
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
        || (later.Handover && !earlier.Handover)
        || !AreSame(earlier.Modes, later.Modes, IsSame);

    private static bool AreSame<T>(IReadOnlyList<T> earlier, IReadOnlyList<T> later, Func<T, T, bool> isSame) =>
        earlier.Count == later.Count && !earlier.Zip(later, isSame).Contains(false);

    private static bool IsSame(ProblemResource earlier, ProblemResource later) =>
        earlier with { Workers = null } == later with { Workers = null } && earlier.Workers.SequenceEqual(later.Workers);

    private static bool IsSame(Team earlier, Team later) =>
        earlier.Workers.SequenceEqual(later.Workers)
        && IsSame(earlier.Calendar, later.Calendar);

    private static bool IsSame(Calendar earlier, Calendar later) =>
        earlier.ShiftsUntil(Teams.ComparedUntil).SequenceEqual(later.ShiftsUntil(Teams.ComparedUntil));

    private static bool IsSame(Mode earlier, Mode later) =>
        (earlier.Duration, earlier.IsElapsed) == (later.Duration, later.IsElapsed)
        && earlier.Demands.AsSpan().SequenceEqual(later.Demands)
        && earlier.Spends.AsSpan().SequenceEqual(later.Spends);
}
