using System.Diagnostics;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.WhatIfs;

/// <summary>
/// Plans a shop as it is and with imagined events, with the same effort, and lets each side take over what the other has found.
/// The side whose facts allow more can always follow the other's plan, and so never ends up the worse one.
/// </summary>
internal sealed class Comparison
{
    // The second round lets a side that has just taken over the other's plan use the freedom that the other lacks.
    private const int Rounds = 2;

    private readonly string _shop;
    private readonly Plan? _published;
    private readonly PlanningOptions _options;
    private readonly List<Side> _variants = [];

    /// <param name="real">The facts as they are, at the time of the question.</param>
    public Comparison(PlanningState published, Trigger real, Standings standings, PlanningOptions options)
    {
        _shop = published.Shop;
        _published = published.Plan;
        _options = options;
        Standings = standings;
        Baseline = new Side(_shop, _published, real, options, standings);
    }

    public Standings Standings { get; }

    public Side Baseline { get; }

    /// <summary>Adds a side with imagined events. Call it before <see cref="Search"/>.</summary>
    public Side Add(Trigger imagined, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        _variants.Add(new Side(_shop, _published ?? Baseline.Plan, imagined, _options, Standings));
        return _variants[^1];
    }

    /// <param name="budget">For all searches together.</param>
    /// <exception cref="OperationCanceledException">A comparison that is cut short proves nothing.</exception>
    public void Search(SearchOptions budget, CancellationToken cancellation)
    {
        var searches = 1 + (Rounds * (1 + _variants.Count));
        var search = budget with { Time = budget.Time / searches, Iterations = (budget.Iterations + searches - 1) / searches };
        var clock = Stopwatch.StartNew();
        Baseline.Search(search, cancellation);
        ForEach(_variants, side => side.StartFrom(Baseline), cancellation);
        for (var round = 1; round <= Rounds; round++)
        {
            ForEach([Baseline, .. _variants], side => side.Search(search with { Seed = search.Seed + round }, cancellation), cancellation);
            Exchange(cancellation);

            // In a large shop the repairs take longer than the searches. Only whole rounds keep the effort equal.
            if (clock.Elapsed > budget.Time)
            {
                break;
            }
        }

        ForEach(_variants, side => side.Resemble(Baseline), cancellation);
    }

    private static void ForEach(List<Side> sides, Action<Side> act, CancellationToken cancellation)
    {
        foreach (var side in sides)
        {
            cancellation.ThrowIfCancellationRequested();
            act(side);
        }
    }

    /// <summary>Goes on until no side gains from another's plan. Each pass but the last improves a plan, so it ends.</summary>
    private void Exchange(CancellationToken cancellation)
    {
        for (var isSettled = false; !isSettled;)
        {
            isSettled = true;
            ForEach(_variants, side => isSettled &= !Baseline.Consider(side), cancellation);
            ForEach(_variants, side => isSettled &= !side.Consider(Baseline), cancellation);
        }
    }
}
