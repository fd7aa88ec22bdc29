using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Search;

/// <summary>What all threads of a search share. Nothing in it changes.</summary>
/// <param name="Prices">The first suits the objective best; under the others, every order hurries.</param>
/// <param name="NamesUntil">Tasks that start before this are placed with named workers.</param>
internal sealed record Setting(CompiledProblem CompiledProblem, LowerBounds LowerBounds, Prices[] Prices, int NamesUntil)
{
    /// <summary>The decoded warm start, if there is one.</summary>
    public Solution? Warm { get; init; }

    public Additions Without { get; init; }

    /// <summary>Null unless the plan is protected.</summary>
    public Baseline? Baseline => CompiledProblem.Problem.Calm is null || Warm is null ? null : new(Warm.Score.WeightedLateness, Warm.Score.Flow);

    public bool Has(Additions addition) => (Without & addition) == 0;
}
