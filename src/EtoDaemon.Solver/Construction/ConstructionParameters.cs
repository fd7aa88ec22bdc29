using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Construction;

/// <summary>How new solutions are made.</summary>
internal sealed record ConstructionParameters
{
    /// <summary>The share of new solutions that are dispatched. Only a plain list lets a task wait on purpose.</summary>
    public double DispatchChance { get; init => field = Share(value); } = 0.7;

    /// <summary>How often a new solution is justified, which closes the gaps that a new list leaves.</summary>
    public double JustificationChance { get; init => field = Share(value); } = 1;

    /// <summary>So many tasks of a new solution get a mode at random. Small shops need modes that the relaxation never chose.</summary>
    public double RandomModes { get; init => field = Amount(value); } = 4;

    /// <summary>How far the orders' ranks scatter, as a share of the makespan, so that particles take them in other sequences.</summary>
    public double OrderRankNoise { get; init => field = Share(value); } = 0.3;

    /// <summary>A new schedule ends about this far above the lower bound. Orders without a due date aim at that.</summary>
    public double MakespanOverBound { get; init => field = Amount(value); } = 1.055;

    /// <summary>Random changes for each task of an overspent budget, in a search. There are other solutions to fall back on.</summary>
    public int BudgetRepairSteps { get; init => field = Count(value); } = 80;

    /// <summary>The same for a first plan or a repair, which has none.</summary>
    public int ThoroughBudgetRepairSteps { get; init => field = Count(value); } = 2_000;
}
