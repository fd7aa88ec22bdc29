using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Workers;

/// <summary>So many places in a crew, and the set of workers who may fill them.</summary>
internal readonly record struct Places(int Count, ulong[] Eligible)
{
    /// <summary>Who may cover for one of them who is absent.</summary>
    public ulong[] MayStandIn { get; init; } = Eligible;

    public static int HeadsIn(Places[] crew)
    {
        var heads = 0;
        foreach (var places in crew)
        {
            heads += places.Count;
        }

        return heads;
    }
}

/// <summary>The people that a mode needs: one crew, or one for each of several shifts that hand the task over.</summary>
/// <param name="Places">Of all its crews.</param>
/// <param name="Shifts">Each crew's hours and the teams that it comes from. Empty where there are no teams.</param>
/// <param name="Calendar">When any of its crews is at work. Null for the shop's calendar.</param>
internal sealed record Lineup(Places[] Places, SharedHours[] Shifts, Calendar? Calendar = null)
{
    /// <summary>All who may fill any of its places. Empty where it has none.</summary>
    public ulong[] Eligible { get; } = Places.Select(places => places.Eligible).DefaultIfEmpty([]).Aggregate(WorkerSet.Or);
}
