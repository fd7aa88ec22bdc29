using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>A search ends once it has spent its share of the budget, or once its incumbent is proven optimal.</summary>
internal readonly record struct StopRule(WorkBudget Budget, LowerBounds Bounds, double Share = 1)
{
    public bool IsMet(Solution incumbent) => Budget.Progress >= Share || Bounds.AreReachedBy(incumbent.Score);

    /// <summary>The rule for a phase that ends at this share of the budget, if the search has not by then.</summary>
    public StopRule At(double share) => this with { Share = Math.Min(Share, share) };
}
