using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>The first hours of a protected plan. A solution that keeps them can have a wholly new future and disturb nobody now.</summary>
internal sealed class NearTerm(CompiledProblem problem, CompiledFormerPlan former, Solution warmStart, SearchParameters parameters, Rng random)
{
    // The kept beginning is from a quarter to four times as long as the parameter says.
    private const double LengthFactor = 4;

    /// <summary>How much of the beginning to keep this time, beside what is frozen.</summary>
    public double DrawEnd() =>
        random.Chance(parameters.FreeBeginningChance) ? -1 : random.Around(parameters.KeptBeginning * problem.TypicalDuration, LengthFactor);

    /// <summary>Puts the warm start's first tasks at the head of the list, with their modes and crews. Returns how many.</summary>
    public int Impose(Solution solution)
    {
        // Only lateness is a reason to touch what is frozen.
        if (warmStart.Score.Totals.WeightedLateness > 0 && random.Chance(parameters.FreeBeginningChance))
        {
            return 0;
        }

        // Whatever starts by a given time includes its own predecessors.
        var (until, list, kept) = (Math.Max(former.FrozenUntil, DrawEnd()), solution.List, 0);
        for (int from = list.Length - 1, to = from; from >= 0; from--)
        {
            if (warmStart.Starts[list[from]] > until)
            {
                list[to--] = list[from];
            }
        }

        foreach (var task in warmStart.List)
        {
            if (warmStart.Starts[task] <= until)
            {
                (list[kept++], solution.Modes[task], solution.KeepsCrew[task]) = (task, warmStart.Modes[task], true);
            }
        }

        return kept;
    }
}
