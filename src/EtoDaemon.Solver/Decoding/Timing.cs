using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Decoding;

/// <summary>The one place that knows when a task may start and when it ends, with time running forwards or backwards.</summary>
/// <param name="releases">No task starts before its own.</param>
internal sealed class Timing(CompiledProblem problem, Network network, int[] releases)
{
    private readonly int[][] _predecessors = network.PlainPredecessors;
    private readonly bool _hasArcs = network.HasArcs || problem.HasEarliestEnds;
    private readonly Calendar? _calendar = problem.Calendar;
    private readonly int[] _minutes = problem.Minutes;
    private readonly Use[][] _uses = problem.Uses;
    private int _horizon;
    private int _workAtHorizon;

    public Timing(CompiledProblem problem)
        : this(problem, problem.Network, problem.Releases)
    {
    }

    public Network Network => network;

    public int[] Releases => releases;

    /// <summary>Whether a task starts at once when its predecessors have ended and its resources are free.</summary>
    public bool IsPlain => !_hasArcs && _calendar is null;

    /// <summary>For a reversed network: time runs backwards from here.</summary>
    public void TurnAt(int horizon) => (_horizon, _workAtHorizon) = (horizon, problem.WorkAt(horizon));

    /// <summary>The earliest start in this mode that the task's release, its predecessors and its links allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadyTime(Solution solution, int task, int mode)
    {
        var (ready, ends) = (releases[task], solution.Ends);
        foreach (var predecessor in _predecessors[task])
        {
            ready = Branchless.Max(ready, ends[predecessor]);
        }

        return _hasArcs ? Math.Max(ready, ReadyTimeByArcs(solution, task, mode)) : ready;
    }

    /// <summary>The earliest start from <paramref name="ready"/> on at which the profile has room for the mode until its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestFit(ResourceProfile profile, int mode, int ready) =>
        StopsBetweenShifts(mode) ? EarliestFitInShifts(profile, mode, ready) : profile.Find(_uses[mode], ready, _minutes[mode]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(int mode, int start) => StopsBetweenShifts(mode) ? After(start, _minutes[mode]) : start + _minutes[mode];

    /// <summary>Whether the arc holds between its two tasks as they stand.</summary>
    public bool Holds(in Arc arc, Solution solution) =>
        EarliestPoint(arc, solution) <= (arc.ToEnd ? solution.Ends : solution.Starts)[arc.Later];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WorkAt(int time) =>
        _calendar is null ? time : network.IsReversed ? _workAtHorizon - _calendar.WorkAt(_horizon - time) : _calendar.WorkAt(time);

    /// <summary>When so many working minutes have passed since a time.</summary>
    public int After(int time, int work) => EndAt(WorkAt(time) + work);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StopsBetweenShifts(int mode) => _calendar is not null && _minutes[mode] > 0 && !problem.Modes[mode].IsElapsed;

    private int StartAt(int work) =>
        _calendar is null ? work : network.IsReversed ? _horizon - _calendar.EndAt(_workAtHorizon - work) : _calendar.StartAt(work);

    private int EndAt(int work) => StartAt(work - 1) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadyTimeByArcs(Solution solution, int task, int mode)
    {
        var (start, end) = (0, network.IsReversed ? 0 : problem.Tasks[task].EarliestEnd);
        foreach (var arc in network.ArcsInto[task])
        {
            ref var point = ref arc.ToEnd ? ref end : ref start;
            point = Math.Max(point, EarliestPoint(arc, solution));
        }

        return end == 0 ? start : Math.Max(
            start, StopsBetweenShifts(mode) ? EndAt(WorkAt(end - 1) + 1 - _minutes[mode]) : end - _minutes[mode]);
    }

    /// <summary>The earliest start or end of the arc's later task.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EarliestPoint(in Arc arc, Solution solution)
    {
        var from = (arc.FromEnd ? solution.Ends : solution.Starts)[arc.Earlier];
        return arc.IsElapsed || arc.Lag == 0 ? from + arc.Lag : After(from, arc.Lag);
    }

    /// <summary>How long a task holds its resources depends on the nights and weekends that it spans, and so on its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EarliestFitInShifts(ResourceProfile profile, int mode, int start)
    {
        while (true)
        {
            // It holds them for its working minutes at the least, so no start that this skips could fit.
            var work = WorkAt(profile.Find(_uses[mode], start, _minutes[mode]));
            var opening = StartAt(work);
            if ((start = profile.BlockedUntil(_uses[mode], opening, EndAt(work + _minutes[mode]))) == opening)
            {
                return start;
            }
        }
    }
}
