using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Swarm;

/// <summary>Crossover and mutation. A child's list is feasible because both parents' lists are (Jiang, Hu and Xi, section 3.2.3).</summary>
internal sealed class Crossover(CompiledProblem model, ListBuilder builder, Rng random)
{
    private readonly ListSorter _sorter = new(model.Count);
    private readonly bool[] _isTaken = new bool[model.Count];
    private readonly int[] _list = new int[model.Count];
    private readonly int[] _otherList = new int[model.Count];

    /// <summary>
    /// Gives a stretch of the child's list the other parent's sequence and modes. Modes travel with their tasks, as they were fitted
    /// together.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blend(Solution child, Solution other)
    {
        var (from, to) = (random.Below(model.Count), random.Chance(0.5) ? model.Count : random.Below(model.Count + 1));
        (from, to) = (Math.Min(from, to), Math.Max(from, to));
        child.List.CopyTo(_list, 0);
        other.List.CopyTo(_otherList, 0);
        _sorter.Sort(_otherList, other.Starts);
        Array.Clear(_isTaken);
        for (var at = 0; at < from; at++)
        {
            _isTaken[_list[at]] = true;
        }

        var filled = from;
        for (var at = 0; filled < to; at++)
        {
            if (_otherList[at] is var task && !_isTaken[task])
            {
                (child.List[filled++], child.Modes[task], child.Waits[task], _isTaken[task]) =
                    (task, other.Modes[task], other.Waits[task], true);
            }
        }

        for (var at = from; filled < model.Count; at++)
        {
            if (!_isTaken[_list[at]])
            {
                child.List[filled++] = _list[at];
            }
        }
    }

    /// <summary>Changes some modes and shifts some tasks within their predecessors and successors.</summary>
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
                child.Modes[task] = random.Among(model.Choices[task]);
                continue;
            }

            var step = random.Chance(0.5) ? 1 : -1;
            var blockers = step > 0 ? model.Successors[task] : model.Predecessors[task];
            for (var left = 1 + random.Below(24);
                left > 0 && (uint)(at + step) < list.Length && !blockers.AsSpan().Contains(list[at + step]);
                left--)
            {
                (list[at], list[at + step]) = (list[at + step], task);
                at += step;
            }
        }
    }

    /// <summary>
    /// Moves a whole order earlier or later, or swaps the periods of two. No chain of single shifts gets there, as each alone is
    /// worse.
    /// </summary>
    public void MoveOrder(Solution child)
    {
        child.Starts.CopyTo(builder.Keys, 0);
        var (order, other) = (model.OrderOf[random.Below(model.Count)], model.OrderOf[random.Below(model.Count)]);
        var (own, its) = (PeriodOf(order, child.Starts), PeriodOf(other, child.Starts));
        if (order != other && random.Chance(0.4))
        {
            Remap(order, own, its);
            Remap(other, its, own);
        }
        else
        {
            var length = own.Last - own.First + model.TypicalDuration;
            var shift = random.Chance(0.3) ? its.Last - own.Last : length * (random.Fraction() - 0.6);
            Remap(order, own, (own.First + (shift * random.Below(2)), own.Last + shift));
        }

        builder.Build(child.List);
    }

    private (double First, double Last) PeriodOf(int order, int[] starts)
    {
        var (first, last) = (int.MaxValue, 0);
        foreach (var task in model.TasksOf[order])
        {
            (first, last) = (Math.Min(first, starts[task]), Math.Max(last, starts[task]));
        }

        return (first, last);
    }

    private void Remap(int order, (double First, double Last) from, (double First, double Last) to)
    {
        var first = Math.Min(to.First, to.Last - ((from.Last - from.First) / 4));
        foreach (var task in model.TasksOf[order])
        {
            builder.Keys[task] =
                (int)(to.Last - ((from.Last - builder.Keys[task]) / Math.Max(1, from.Last - from.First) * (to.Last - first)));
        }
    }
}
