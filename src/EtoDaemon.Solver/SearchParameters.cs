using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search;
using EtoDaemon.Solver.Search.Swarm;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver;

/// <summary>
/// The solver's tuning values, in a group for each part. Lengths of time are in typical durations, the mean length of a task, so that the
/// search behaves alike in a shop of hours and in one of weeks. Work is in placements: one task placed once.
/// </summary>
internal sealed record SearchParameters
{
    public static SearchParameters Default { get; } = new();

    public SwarmParameters Swarm { get; init; } = new();

    public TabuParameters Tabu { get; init; } = new();

    public ThreadParameters Threads { get; init; } = new();

    public ConstructionParameters Construction { get; init; } = new();

    public DispatchParameters Dispatch { get; init; } = new();

    public RelaxationParameters Relaxation { get; init; } = new();

    public AbsenceParameters Absences { get; init; } = new();

    public CalmParameters Calm { get; init; } = new();

    /// <summary>
    /// For a replan that a new order has left late. Little of the last plan can be grafted onto, and which order goes when matters more
    /// than packing, so the swarm gets most of the budget.
    /// </summary>
    public SearchParameters AfterRushOrder() => this with
    {
        Swarm = Swarm with { GraftChance = Math.Min(Swarm.GraftChance, 0.15), OpeningShare = 0.6, RedispatchChance = 0.4 },
        Dispatch = Dispatch with { KeptTurnsChance = 0.8 },
    };
}
