using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// A feasible schedule, by head counts, that can be turned so that time runs backwards. Moving tasks early in the turned
/// frame moves them late in the real one, so one piece of code justifies in both directions.
/// </summary>
internal sealed class Justification(CompiledProblem model, WorkBudget effort)
{
    private readonly ListSorter _sorter = new(model.Count);
    private int _horizon;

    public ResourceProfile ResourceProfile { get; } = new(model.Shapes);

    /// <summary>In order of start after each turn.</summary>
    public int[] List { get; private set; } = [];

    public int[] Modes { get; private set; } = [];

    public int[] Starts { get; private set; } = [];

    public int[] EarliestStart { get; private set; } = new int[model.Count];

    public int[] LatestEnd { get; private set; } = new int[model.Count];

    /// <summary>Tasks that stay where they are.</summary>
    public bool[] IsAnchored { get; } = new bool[model.Count];

    public bool IsBackwards { get; private set; }

    public int[][] Before => IsBackwards ? model.Successors : model.Predecessors;

    public int[][] After => IsBackwards ? model.Predecessors : model.Successors;

    /// <summary>Works on the candidate's own arrays. After two turns they are in real time again.</summary>
    /// <param name="deadlines">For each order, when it must end; no earlier than it ends now.</param>
    public void Open(Solution candidate, int[] deadlines, int horizon)
    {
        (List, Modes, Starts, _horizon, IsBackwards) = (candidate.List, candidate.Modes, candidate.Starts, horizon, false);
        for (var task = 0; task < List.Length; task++)
        {
            (EarliestStart[task], LatestEnd[task]) = (model.Release[task], deadlines[model.OrderOf[task]]);
        }
    }

    /// <summary>Reverses time, and leaves only the bookings and the anchored tasks on the timeline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Turn()
    {
        IsBackwards = !IsBackwards;
        (EarliestStart, LatestEnd) = (LatestEnd, EarliestStart);
        for (var task = 0; task < List.Length; task++)
        {
            Starts[task] = _horizon - EndOf(task);
            (EarliestStart[task], LatestEnd[task]) = (_horizon - EarliestStart[task], _horizon - LatestEnd[task]);
        }

        Array.Reverse(List);
        Sort();
        if (IsBackwards)
        {
            ResourceProfile.Mirror(model.Booked, _horizon);
        }
        else
        {
            ResourceProfile.CopyFrom(model.Booked);
        }

        BookAll(anchored: true);
    }

    public void Sort() => _sorter.Sort(List, Starts);

    /// <summary>
    /// Restores precedence to the list, which sorting needs: a task of no duration can share a start with its successors.
    /// </summary>
    public void Relist()
    {
        model.Topological.CopyTo(List, 0);
        if (IsBackwards)
        {
            Array.Reverse(List);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BookAll(bool anchored)
    {
        foreach (var task in List)
        {
            if (IsAnchored[task] == anchored)
            {
                Book(task);
            }
        }
    }

    public void Book(int task) => ResourceProfile.Take(model.Uses[Modes[task]], Starts[task], EndOf(task));

    public void Unbook(int task) => ResourceProfile.GiveBack(model.Uses[Modes[task]], Starts[task], EndOf(task));

    /// <summary>Starts every task as early as it can, in order of start (Valls, Ballestín and Quintanilla, 2005).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Justify()
    {
        // A task that takes other grades can push a later one back, which is harmless unless that must precede an anchored task.
        var adapts = !IsAnchored.AsSpan().Contains(true);
        foreach (var task in List)
        {
            if (!IsAnchored[task])
            {
                PlaceEarliest(task, adapts);
            }
        }

        effort.Placements += List.Length * 3 / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PlaceEarliest(int task, bool adapts = true)
    {
        var ready = EarliestStart[task];
        foreach (var earlier in Before[task])
        {
            ready = Branchless.Max(ready, EndOf(earlier));
        }

        Starts[task] = model.Substitution.Find(ResourceProfile, ref Modes[task], ready, soonEnough: adapts ? 0 : int.MaxValue);
        ResourceProfile.TakeFound(model.Uses[Modes[task]], Starts[task], EndOf(task));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(int task) => Starts[task] + model.Duration[Modes[task]];
}
