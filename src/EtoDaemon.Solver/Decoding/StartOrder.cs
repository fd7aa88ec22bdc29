using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Decoding;

/// <summary>Sorts lists by start, so that decoding one gives its schedule back or a tighter one.</summary>
internal sealed class StartOrder(CompiledProblem problem)
{
    private readonly ListSorter _sorter = new(problem.TaskCount);
    private readonly int[] _keys = [.. Enumerable.Repeat(int.MaxValue, problem.TaskCount)];

    /// <summary>
    /// With overlapping links, a task can start before its predecessor. That predecessor must still be listed first, so it is held at
    /// its start: it could otherwise take the room of the tasks that it has passed.
    /// </summary>
    /// <param name="tasks">Each after its predecessors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Span<int> tasks, Solution solution, Network network)
    {
        if (!network.HasArcs)
        {
            _sorter.Sort(tasks, solution.Starts);
            return;
        }

        for (var at = tasks.Length - 1; at >= 0; at--)
        {
            var task = tasks[at];
            var key = solution.Starts[tasks[at]];
            foreach (var successor in network.Successors[task])
            {
                key = Math.Min(key, _keys[successor]);
            }

            _keys[task] = key;
            solution.HeldUntil[task] = key < solution.Starts[task] ? solution.Starts[task] : 0;
        }

        _sorter.Sort(tasks, _keys);
        foreach (var task in tasks)
        {
            _keys[task] = int.MaxValue;
        }
    }
}
