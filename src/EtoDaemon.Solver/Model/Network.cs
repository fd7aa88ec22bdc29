namespace EtoDaemon.Solver.Model;

/// <summary>Which tasks wait for which.</summary>
internal sealed class Network
{
    /// <param name="plainPredecessors">For each task, those that must end before it starts.</param>
    /// <param name="arcs">All other links.</param>
    public Network(int[][] plainPredecessors, Arc[] arcs)
    {
        PlainPredecessors = plainPredecessors;
        Arcs = arcs;
        ArcsInto = Group(arc => arc.Later);
        ArcsOutOf = Group(arc => arc.Earlier);
        Predecessors = [.. plainPredecessors.Select((own, task) =>
            ArcsInto[task].Length == 0 ? own : [.. own.Union(ArcsInto[task].Select(arc => arc.Earlier))])];
        Successors = Invert(Predecessors, Predecessors.Length);
        var waiting = Array.ConvertAll(Predecessors, own => own.Length);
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
            : throw new ArgumentException($"Task {OnCycle(Predecessors, waiting)} is in a cycle.");
        Reversed = new Network(this);
    }

    private Network(Network forwards)
    {
        Predecessors = forwards.Successors;
        Successors = forwards.Predecessors;
        Topological = [.. forwards.Topological.Reverse()];
        Arcs = Array.ConvertAll(forwards.Arcs, arc => arc.Reversed);
        IsReversed = true;
        Reversed = forwards;
        PlainPredecessors = HasArcs ? Invert(forwards.PlainPredecessors, Topological.Length) : Predecessors;
        ArcsInto = Group(arc => arc.Later);
        ArcsOutOf = Group(arc => arc.Earlier);
    }

    /// <summary>By a link of any kind.</summary>
    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    public int[][] PlainPredecessors { get; }

    public Arc[] Arcs { get; }

    public bool HasArcs => Arcs.Length > 0;

    public Arc[][] ArcsInto { get; }

    public Arc[][] ArcsOutOf { get; }

    public bool IsReversed { get; }

    /// <summary>Every task, after all of its predecessors.</summary>
    public int[] Topological { get; }

    /// <summary>The same network with time running the other way.</summary>
    public Network Reversed { get; }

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

    private Arc[][] Group(Func<Arc, int> taskOf)
    {
        var groups = Array.ConvertAll(PlainPredecessors, _ => Array.Empty<Arc>());
        foreach (var group in Arcs.GroupBy(taskOf))
        {
            groups[group.Key] = [.. group];
        }

        return groups;
    }
}
