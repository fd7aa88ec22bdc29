using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Model;

/// <summary>Which tasks wait for which.</summary>
internal sealed class Network
{
    public Network(int[][] predecessors)
    {
        (Predecessors, Successors) = (predecessors, Invert(predecessors, predecessors.Length));
        var waiting = Array.ConvertAll(predecessors, own => own.Length);
        var sorted = Enumerable.Range(0, waiting.Length).Where(task => waiting[task] == 0).ToList();
        for (var next = 0; next < sorted.Count; next++)
        {
            foreach (var successor in Successors[sorted[next]])
            {
                if (--waiting[successor] == 0)
                {
                    sorted.Add(successor);
                }
            }
        }

        Topological = sorted.Count == waiting.Length
            ? [.. sorted]
            : throw new ArgumentException($"Task {OnCycle(predecessors, waiting)} is in a cycle.");
    }

    private Network(Network forwards) =>
        (Predecessors, Successors, Topological) = (forwards.Successors, forwards.Predecessors, [.. forwards.Topological.Reverse()]);

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    /// <summary>Every task, after all of its predecessors.</summary>
    public int[] Topological { get; }

    /// <summary>The same network with time running backwards.</summary>
    public Network Reversed => field ??= new Network(this);

    /// <summary>For each of <paramref name="count"/> targets, the sources that point to it.</summary>
    public static int[][] Invert(int[][] targetsOfSource, int count)
    {
        var sizes = new int[count];
        foreach (var targets in targetsOfSource)
        {
            foreach (var target in targets)
            {
                sizes[target]++;
            }
        }

        var inverse = Array.ConvertAll(sizes, size => new int[size]);
        for (var source = targetsOfSource.Length - 1; source >= 0; source--)
        {
            foreach (var target in targetsOfSource[source])
            {
                inverse[target][--sizes[target]] = source;
            }
        }

        return inverse;
    }

    /// <summary>Each task that still waits has a predecessor that does too, so a long enough walk back ends on a cycle.</summary>
    private static int OnCycle(int[][] predecessors, int[] waiting) => waiting.Aggregate(
        Array.FindIndex(waiting, count => count > 0), (task, _) => predecessors[task].First(earlier => waiting[earlier] > 0));

    /// <summary>The critical path method: raises each task's start to the earliest that its predecessors allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PushStarts(int[] starts, int[] durations)
    {
        foreach (var task in Topological)
        {
            foreach (var predecessor in Predecessors[task])
            {
                starts[task] = Math.Max(starts[task], starts[predecessor] + durations[predecessor]);
            }
        }
    }
}
