using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// When a task may start and when it ends, with time running forwards or backwards. It counts heads: where workers are named,
/// <see cref="CrewFinder"/> asks it for each start that it tries.
/// </summary>
/// <param name="releases">No task starts before its own.</param>
internal sealed class Timing(CompiledProblem problem, Network network, int[] releases)
{
    private readonly int[][] _predecessors = network.PlainPredecessors;
    private readonly bool _hasArcs = network.HasArcs || Array.Exists(problem.Tasks, task => task.EarliestEnd > 0);
    private readonly Calendar? _calendar = problem.Calendar;
    private readonly Calendar?[] _calendarOf = problem.CalendarOf;
    private readonly int[] _minutes = problem.Minutes;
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
    public int ReadyTime(Solution solution, int task, int mode) =>
        _hasArcs ? ReadyTimeByArcs(solution, task, mode) : AfterPredecessors(solution, task);

    /// <summary>The earliest start and end that they allow in any mode. The end is 0 where nothing limits it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Start, int End) Limits(Solution solution, int task)
    {
        var start = AfterPredecessors(solution, task);
        var end = network.IsReversed ? 0 : problem.Tasks[task].EarliestEnd;
        foreach (var arc in network.ArcsInto[task])
        {
            ref var point = ref arc.ToEnd ? ref end : ref start;
            point = Math.Max(point, EarliestPoint(arc, solution));
        }

        return (start, end);
    }

    /// <summary>The earliest start from <paramref name="ready"/> on at which the profile has room for the mode until its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestFit(ResourceProfile profile, Use[] uses, int mode, int ready) =>
        _calendar is not null && _calendarOf[mode] is { } shifts
        ? EarliestFitInShifts(profile, uses, mode, shifts, ready)
        : profile.Find(uses, ready, _minutes[mode]);

    /// <summary>Where nobody is absent. <see cref="Crews.Attendance"/> works out the end of a crew that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(int mode, int start) => _calendar is null ? start + _minutes[mode] : After(_calendarOf[mode], start, _minutes[mode]);

    /// <summary>Whether the arc holds between its two tasks as they stand.</summary>
    public bool Holds(in Arc arc, Solution solution) =>
        EarliestPoint(arc, solution) <= (arc.ToEnd ? solution.Ends : solution.Starts)[arc.Later];

    /// <summary>On the shop's calendar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WorkAt(int time) => _calendar is null ? time : _workAtHorizon + WorkAt(_calendar, time);

    /// <summary>When so many of the shop's working minutes have passed since a time.</summary>
    public int After(int time, int work) => After(_calendar, time, work);

    /// <param name="shifts">Null where every minute counts.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(Calendar? shifts, int time, int work) => shifts is null ? time + work : EndAt(shifts, WorkAt(shifts, time) + work);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WorkAt(Calendar shifts, int time) => network.IsReversed ? -shifts.WorkAt(_horizon - time) : shifts.WorkAt(time);

    private int StartAt(Calendar shifts, int work) => network.IsReversed ? _horizon - shifts.EndAt(-work) : shifts.StartAt(work);

    private int EndAt(Calendar shifts, int work) => StartAt(shifts, work - 1) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AfterPredecessors(Solution solution, int task)
    {
        var ready = releases[task];
        var ends = solution.Ends;
        foreach (var predecessor in _predecessors[task])
        {
            ready = Branchless.Max(ready, ends[predecessor]);
        }

        return ready;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadyTimeByArcs(Solution solution, int task, int mode)
    {
        var (start, end) = Limits(solution, task);
        return end == 0 ? start : Math.Max(
            start, _calendarOf[mode] is { } shifts ? After(shifts, end - 1, 1 - _minutes[mode]) : end - _minutes[mode]);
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
    private int EarliestFitInShifts(ResourceProfile profile, Use[] uses, int mode, Calendar shifts, int start)
    {
        while (true)
        {
            // It holds them for its working minutes at the least, so no start that this skips could fit.
            var work = WorkAt(shifts, profile.Find(uses, start, _minutes[mode]));
            var opening = StartAt(shifts, work);
            if ((start = profile.BlockedUntil(uses, opening, EndAt(shifts, work + _minutes[mode]))) == opening)
            {
                return start;
            }
        }
    }
}
