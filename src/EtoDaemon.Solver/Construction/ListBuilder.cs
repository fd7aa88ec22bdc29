using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>Makes task lists from priorities: each task's key is the time at which it would ideally start.</summary>
internal sealed class ListBuilder(CompiledProblem model)
{
    private readonly ListSorter _sorter = new(model.Count);
    private readonly int[] _chain = new int[model.Count];
    private readonly double[] _latest = new double[model.Count];

    public int[] Keys { get; } = new int[model.Count];

    /// <summary>For each task, the longest chain from its start to its order's end, as last measured.</summary>
    public int[] Chains => _chain;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureChains(int[] modes)
    {
        for (var index = model.Count - 1; index >= 0; index--)
        {
            var (task, longest) = (model.Topological[index], 0);
            foreach (var successor in model.Successors[task])
            {
                longest = Math.Max(longest, _chain[successor]);
            }

            _chain[task] = longest + model.Duration[modes[task]];
        }
    }

    /// <summary>Spreads an order's tasks over a period, each at its latest start in proportion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(int order, double from, double until, double noise, Rng random)
    {
        var longest = 1;
        foreach (var task in model.TasksOf[order])
        {
            longest = Math.Max(longest, _chain[task]);
        }

        var stretch = Math.Max(1, (until - from) / longest);
        foreach (var task in model.TasksOf[order])
        {
            var key = until - (stretch * (_chain[task] + (noise * model.TypicalDuration * (random.Fraction() - 0.5))));
            Keys[task] = (int)Math.Clamp(key, -Problem.MaxMinutes, Problem.MaxMinutes);
        }
    }

    /// <summary>Lists the tasks by key. A predecessor inherits an earlier key from its successors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build(int[] list)
    {
        for (var index = model.Count - 1; index >= 0; index--)
        {
            var task = model.Topological[index];
            foreach (var successor in model.Successors[task])
            {
                Keys[task] = Math.Min(Keys[task], Keys[successor]);
            }
        }

        model.Topological.CopyTo(list, 0);
        _sorter.Sort(list, Keys);
    }

    /// <summary>Keeps a decoded sequence, but lets pinned tasks and what they wait for go ahead of their latest starts.</summary>
    /// <param name="stretch">How many times its duration each of those tasks is given.</param>
    public void HurryPins(Solution candidate, double stretch)
    {
        for (var index = model.Count - 1; index >= 0; index--)
        {
            var task = model.Topological[index];
            var latest = model.Problem.Tasks[task].IsPinned ? model.Release[task] - (stretch * model.TypicalDuration) : double.MaxValue;
            foreach (var successor in model.Successors[task])
            {
                latest = Math.Min(latest, _latest[successor] - (stretch * model.Duration[candidate.Modes[task]]));
            }

            Keys[task] = (int)Math.Clamp(_latest[task] = latest, -Problem.MaxMinutes, candidate.Starts[task]);
        }

        FavourPins(withAncestors: false);
    }

    /// <summary>Gives pinned tasks the first claim on resources, in order of their pins.</summary>
    /// <param name="withAncestors">Whether the tasks that they wait for jump the queue too.</param>
    public void FavourPins(bool withAncestors)
    {
        foreach (var task in model.Topological)
        {
            if (model.Problem.Tasks[task].IsPinned)
            {
                Keys[task] = model.Release[task] - (2 * Problem.MaxMinutes);
            }

            foreach (var predecessor in withAncestors ? [] : model.Predecessors[task])
            {
                Keys[task] = Math.Max(Keys[task], Keys[predecessor]);
            }
        }
    }
}
