using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>Makes task lists from priorities. Each task's priority is the time at which it would ideally start.</summary>
internal sealed class PriorityList(CompiledProblem problem)
{
    private readonly ListSorter _sorter = new(problem.TaskCount);
    private readonly Network _network = problem.Network;
    private readonly double[] _latest = new double[problem.PinnedTasks.Length > 0 ? problem.TaskCount : 0];

    public int[] Priorities { get; } = new int[problem.TaskCount];

    /// <summary>Gives each predecessor the earliest priority of its successors, where that is earlier than its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Inherit(int[] priorities, Network network)
    {
        foreach (var task in network.Reversed.Topological)
        {
            foreach (var successor in network.Successors[task])
            {
                priorities[task] = Math.Min(priorities[task], priorities[successor]);
            }
        }

        return priorities;
    }

    /// <summary>Lists the tasks by priority, each after its predecessors.</summary>
    public void WriteTo(int[] list)
    {
        Inherit(Priorities, _network);
        _network.Topological.CopyTo(list, 0);
        _sorter.Sort(list, Priorities);
    }

    /// <summary>Gives pinned tasks the first claim on resources, in order of their pins.</summary>
    /// <param name="withAncestors">Whether the tasks that they wait for jump the queue too.</param>
    public void FavourPins(bool withAncestors)
    {
        foreach (var task in _network.Topological)
        {
            if (problem.Tasks[task].IsPinned)
            {
                Priorities[task] = problem.Releases[task] - (2 * Problem.MaxMinutes);
            }

            foreach (var predecessor in withAncestors ? [] : _network.Predecessors[task])
            {
                Priorities[task] = Math.Max(Priorities[task], Priorities[predecessor]);
            }
        }
    }

    /// <summary>Keeps a decoded sequence, but lets pinned tasks and what they wait for go ahead of their latest starts.</summary>
    /// <param name="margin">How many times its duration each of those tasks is given.</param>
    public void HurryPins(Solution solution, double margin)
    {
        foreach (var task in _network.Reversed.Topological)
        {
            var pin = problem.Tasks[task].IsPinned ? problem.WorkAt(problem.Releases[task]) : double.MaxValue;
            var latest = pin - (margin * problem.TypicalDuration);
            foreach (var successor in _network.Successors[task])
            {
                latest = Math.Min(latest, _latest[successor] - (margin * problem.UsualSpan[solution.Modes[task]]));
            }

            Priorities[task] = (int)Math.Clamp(_latest[task] = latest, -Problem.MaxMinutes, problem.WorkAt(solution.Starts[task]));
        }

        FavourPins(withAncestors: false);
    }
}
