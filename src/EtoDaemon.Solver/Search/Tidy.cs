using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>The last step: takes back each substitution that gains nothing. A search on a small budget can leave some.</summary>
internal static class Tidy
{
    private const int LeastPlacements = 30_000;
    private const int MostPlacements = 150_000;

    // Each trial decodes the whole plan. In a large one, so few would find nothing that SubstituteRelief does not.
    private const int LeastTrials = 100;

    public static Solution Run(Workbench bench)
    {
        var (model, best) = (bench.CompiledProblem, bench.Best);
        var placements = Math.Clamp(bench.WorkBudget.Expected / 30, LeastPlacements, MostPlacements);
        if (placements < LeastTrials * model.Count)
        {
            return best;
        }

        var (trial, stopAt) = (new Solution(model.Count), bench.WorkBudget.Placements + placements);
        int[] soonestFirst = [.. best.List];
        new ListSorter(model.Count).Sort(soonestFirst, best.Starts);
        foreach (var task in soonestFirst)
        {
            foreach (var mode in model.Choices[task])
            {
                if (model.Modes[mode].Substitutes < model.Modes[best.Modes[task]].Substitutes && bench.WorkBudget.Placements < stopAt)
                {
                    trial.CopyFrom(best);
                    trial.Modes[task] = mode;
                    bench.Evaluate(trial);
                }
            }
        }

        return best;
    }
}
