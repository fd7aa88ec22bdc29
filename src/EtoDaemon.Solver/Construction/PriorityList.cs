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

    /// <summary>Lists the tasks by priority. A predecessor inherits an earlier one from its successors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteTo(int[] list)
    {
        foreach (var task in _network.Reversed.Topological)
        {
            foreach (var successor in _network.Successors[task])
            {
                Priorities[task] = Math.Min(Priorities[task], Priorities[successor]);
            }
        }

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
            var latest = problem.Tasks[task].IsPinned ? problem.Releases[task] - (margin * problem.TypicalDuration) : double.MaxValue;
            foreach (var successor in _network.Successors[task])
            {
                latest = Math.Min(latest, _latest[successor] - (margin * (solution.Ends[task] - solution.Starts[task])));
            }

            Priorities[task] = (int)Math.Clamp(_latest[task] = latest, -Problem.MaxMinutes, solution.Starts[task]);
        }

        FavourPins(withAncestors: false);
    }
}
