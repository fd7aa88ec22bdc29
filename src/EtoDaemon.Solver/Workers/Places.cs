using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Workers;

/// <summary>So many places in a crew, and the set of workers who may fill them.</summary>
internal readonly record struct Places(int Count, ulong[] Eligible)
{
    /// <summary>Who may take over from one of them.</summary>
    public ulong[] MayStandIn { get; init; } = Eligible;
}

/// <summary>The places of one crew.</summary>
/// <param name="Hours">Those that all its candidates work. Null for the shop's.</param>
internal sealed record CrewPlaces(Places[] Places, Calendar? Hours = null)
{
    /// <summary>All who may fill any of its places.</summary>
    public int[] Candidates { get; } = Places.Select(places => places.Eligible).DefaultIfEmpty([]).Aggregate(WorkerSet.Or).Members();

    /// <summary>The same places, open to all who may take over.</summary>
    public static CrewPlaces ForStandIns(Places[] places) =>
        new(Array.ConvertAll(places, each => each with { Eligible = each.MayStandIn }));
}

/// <summary>The people that a mode needs: one crew, or one for each of several shifts that hand the task over.</summary>
/// <param name="AnyCrew">The places of a crew from whichever team, as for stand-ins.</param>
/// <param name="Calendar">When any of its crews is at work. Null for the shop's calendar.</param>
internal sealed record Lineup(CrewPlaces[] Crews, CrewPlaces AnyCrew, Calendar? Calendar = null)
{
    /// <summary>Of all its crews.</summary>
    public Places[] Places { get; } = [.. Crews.SelectMany(crew => crew.Places)];

    public int Heads { get; } = Crews.Sum(crew => crew.Places.Sum(places => places.Count));
}
