using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Construction;

/// <summary>The first hours of a protected plan. A solution that keeps them can have a wholly new future and disturb nobody now.</summary>
internal sealed class NearTerm(
    CompiledProblem problem, CompiledFormerPlan former, Solution warmStart, CalmParameters parameters, Rng random)
{
    // The kept beginning is from a quarter to four times as long as the parameter says.
    private const double LengthFactor = 4;

    // Each task's start, or that of a successor which starts sooner: a task is kept only together with its predecessors.
    private readonly int[] _neededFrom = PriorityList.Inherit([.. warmStart.Starts], problem.Network);

    /// <summary>How much of the beginning to keep this time, beside what is frozen.</summary>
    public int DrawEnd() => random.Chance(parameters.FreeBeginningChance)
        ? -1
        : problem.TimeAt(random.Around(parameters.KeptBeginning * problem.TypicalDuration, LengthFactor));

    /// <summary>Puts the warm start's first tasks at the head of the list, with their modes and crews. Returns how many.</summary>
    public int Impose(Solution solution)
    {
        // Only lateness is a reason to touch what is frozen.
        if (warmStart.Score.Totals.IsLate && random.Chance(parameters.FreeBeginningChance))
        {
            return 0;
        }

        var until = Math.Max(former.FrozenUntil, DrawEnd());
        var list = solution.List;
        var kept = 0;
        for (int from = list.Length - 1, to = from; from >= 0; from--)
        {
            if (_neededFrom[list[from]] > until)
            {
                list[to--] = list[from];
            }
        }

        foreach (var task in warmStart.List)
        {
            if (_neededFrom[task] <= until)
            {
                list[kept++] = task;
                solution.Modes[task] = warmStart.Modes[task];
                solution.KeepsCrew[task] = true;
            }
        }

        return kept;
    }
}
