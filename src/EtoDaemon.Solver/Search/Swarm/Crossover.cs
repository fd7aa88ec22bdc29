using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Swarm;

/// <summary>Crossover and mutation. A child's list is feasible because both parents' lists are (Jiang, Hu and Xi, section 3.2.3).</summary>
internal sealed class Crossover(CompiledProblem problem, Rng random)
{
    private const int LongestMutationShift = 24;

    private readonly bool[] _isTaken = new bool[problem.TaskCount];
    private readonly int[] _ownList = new int[problem.TaskCount];

    /// <summary>One-point or two-point crossover, at random places.</summary>
    public void Cross(Solution child, Solution other)
    {
        var count = problem.TaskCount;
        var first = random.Below(count);
        var second = random.Chance(0.5) ? count : random.Below(count + 1);
        Cross(child, other, Math.Min(first, second), Math.Max(first, second));
    }

    /// <summary>
    /// Fills a stretch of the child's list in the other parent's sequence. Modes travel with their tasks, as they were fitted together.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(Solution child, Solution other, int from, int until)
    {
        child.List.CopyTo(_ownList, 0);
        Array.Clear(_isTaken);
        foreach (var task in _ownList.AsSpan(0, from))
        {
            _isTaken[task] = true;
        }

        var filled = from;
        for (var at = 0; filled < until; at++)
        {
            if (other.List[at] is var task && !_isTaken[task])
            {
                child.List[filled++] = task;
                _isTaken[task] = true;
                child.Modes[task] = other.Modes[task];
                child.KeepsCrew[task] = other.KeepsCrew[task];
            }
        }

        foreach (var task in _ownList)
        {
            if (!_isTaken[task])
            {
                child.List[filled++] = task;
            }
        }
    }

    /// <summary>Each change gives a task another mode, or shifts it between its predecessors and successors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mutate(Solution child, int changes)
    {
        var list = child.List;
        for (; changes > 0; changes--)
        {
            var at = random.Below(list.Length);
            var task = list[at];
            if (random.Chance(0.5))
            {
                child.Modes[task] = random.Among(problem.Choices[task]);
                continue;
            }

            var step = random.Chance(0.5) ? 1 : -1;
            var blockers = step > 0 ? problem.Network.Successors[task] : problem.Network.Predecessors[task];
            var places = 1 + random.Below(LongestMutationShift);
            for (; places > 0 && (uint)(at + step) < list.Length && !blockers.AsSpan().Contains(list[at + step]); places--, at += step)
            {
                list[at] = list[at + step];
                list[at + step] = task;
            }
        }
    }
}
