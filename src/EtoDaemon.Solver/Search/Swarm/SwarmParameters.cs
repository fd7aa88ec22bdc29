using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Search.Swarm;

/// <summary>The values of the particle swarm.</summary>
internal sealed record SwarmParameters
{
    /// <summary>Few, since a second of search allows only some hundred schedules of a large shop.</summary>
    public int Particles { get; init => field = Count(value, least: 1); } = 8;

    /// <summary>The share of the budget before the first tabu search. Starts differ by more than a tabu search can make up.</summary>
    public double OpeningShare { get; init => field = Share(value); } = 0.25;

    /// <summary>Ends the opening of a small shop, whose swarm converges long before that share is spent.</summary>
    public int MostOpeningMoves { get; init => field = Count(value); } = 600;

    /// <summary>Two for each particle, so that all of them can pick up what the last tabu search found.</summary>
    public int MovesBetweenTabuSearches { get; init => field = Count(value); } = 16;

    /// <summary>How often a later tabu search starts from the swarm's best. Mostly it does not, as that has been searched.</summary>
    public double GlobalBestChance { get; init => field = Share(value); } = 0.3;

    /// <summary>How often a move in a replan is a graft. Not always: a rush order may leave little that is worth keeping.</summary>
    public double GraftChance { get; init => field = Share(value); } = 0.55;

    /// <summary>A graft with nothing new to take in is dispatched for up to this long, so that grafts differ.</summary>
    public double GraftLength { get; init => field = Amount(value); } = 5;

    /// <summary>How often a move keeps the beginning of a best and dispatches the rest. The end is where a plan is loosest.</summary>
    public double RedispatchChance { get; init => field = Share(value); } = 0.25;

    /// <summary>How often any other move shifts a whole order, which decides who is late. The rest are crossovers.</summary>
    public double OrderMoveChance { get; init => field = Share(value); } = 0.75;

    /// <summary>How often an order move swaps two orders rather than shifts one.</summary>
    public double OrderSwapChance { get; init => field = Share(value); } = 0.4;

    /// <summary>A child gets up to so many random changes, or the particles would all become the same.</summary>
    public int MostMutations { get; init => field = Count(value, least: 1); } = 3;
}
