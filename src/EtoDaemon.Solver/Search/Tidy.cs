using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>The last step: takes back each substitution that gains nothing. A search on a small budget can leave some.</summary>
internal static class Tidy
{
    private const int LeastPlacements = 30_000;
    private const int MostPlacements = 150_000;

    public static Candidate Run(Workbench bench)
    {
        var (model, best) = (bench.Model, bench.Best);
        var trial = new Candidate(model.Count);
        var stopAt = bench.Effort.Placements + Math.Clamp(bench.Effort.Expected / 30, LeastPlacements, MostPlacements);
        int[] soonestFirst = [.. best.List];
        new ListSorter(model.Count).Sort(soonestFirst, best.Starts);
        foreach (var task in soonestFirst)
        {
            foreach (var mode in model.Choices[task])
            {
                if (model.Modes[mode].Substitutes < model.Modes[best.Modes[task]].Substitutes && bench.Effort.Placements < stopAt)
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
