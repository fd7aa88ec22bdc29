using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

internal static class FactsComparison
{
    /// <summary>Compares by value. The revision vouches for all that is not compared here.</summary>
    public static bool Same(Facts one, Facts other) => ReferenceEquals(one, other) || (one.Revision == other.Revision
        && Same(one.Orders, other.Orders, (a, b) => a.Id == b.Id && Same(a.Tasks, b.Tasks, Same))
        && Same(one.EarlierConditions, other.EarlierConditions, (a, b) => Fingerprint.Of(a) == Fingerprint.Of(b))
        && (one.Closed == other.Closed || (one.Closed.Count == other.Closed.Count && one.Closed.All(other.Closed.Contains)))
        && Same(one.Leavers, other.Leavers, (a, b) => Fingerprint.Of(a) == Fingerprint.Of(b))
        && Same(one.Overtimes, other.Overtimes, (a, b) => a == b)
        && Same(one.Completions, other.Completions, (a, b) => a == b)
        && Same(one.Absences, other.Absences, (a, b) => a == b)
        && Same(one.Outages, other.Outages, (a, b) => a == b));

    private static bool Same(TaskFacts one, TaskFacts other) =>
        (one.Id, one.Completed, one.LastReport, one.Contradiction) == (other.Id, other.Completed, other.LastReport, other.Contradiction)
        && Same(one.AddedBefore, other.AddedBefore, (a, b) => a == b)
        && Same(one.Started, other.Started)
        && Same(one.EarlierStints, other.EarlierStints, (a, b) =>
            (a.Until, a.ShareLeft) == (b.Until, b.ShareLeft) && Same(a.Start, b.Start));

    private static bool Same(StartReport? one, StartReport? other) =>
        (one?.At, one?.Mode) == (other?.At, other?.Mode) && Same(one?.Workers, other?.Workers, (a, b) => a == b);

    private static bool Same<T>(IReadOnlyList<T>? one, IReadOnlyList<T>? other, Func<T, T, bool> same) => ReferenceEquals(one, other)
        || (
            one is not null
            && one.Count == other?.Count
            && one.Zip(other, (a, b) => ReferenceEquals(a, b) || same(a, b)).All(equal => equal));
}
