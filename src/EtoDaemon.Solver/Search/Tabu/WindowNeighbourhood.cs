using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// Some twenty tasks that are lifted out of a <see cref="Justification"/> and packed again while all others stay put. A move costs a few
/// placements however long the plan is, and cannot spoil what lies outside.
/// </summary>
internal sealed class WindowNeighbourhood(
    CompiledProblem problem, TabuParameters parameters, Justification justification, GuidingCost guide, WorkBudget budget)
    : Neighbourhood(problem, new SerialDecoder(problem, justification.Decoder.Timing, budget), guide, budget)
{
    private readonly CompiledProblem _problem = problem;
    private readonly WorkBudget _budget = budget;
    private readonly (int Task, int Mode, int Start, int End)[] _cheapest = new (int, int, int, int)[parameters.WindowTasks];
    private readonly int[][] _tracksOfTask = [.. Enumerable.Range(0, problem.TaskCount).Select(task => TracksOf(problem, task))];
    private readonly long[] _trackCopiedFor = new long[problem.Capacities.Shapes.Length];
    private long _windows;

    /// <summary>Takes up the justification's present direction of time.</summary>
    public void BeginSweep(Solution solution)
    {
        Solution = solution;
        Decoder.Timing = justification.Decoder.Timing;
        Reach = parameters.WindowTasks;
        List.WorkOn(solution.Modes, Decoder.Timing.Network);
    }

    /// <param name="tasks">In order of start.</param>
    /// <param name="from">No task starts before this, or before the first of them does.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(ReadOnlySpan<int> tasks, int from)
    {
        List.Load(tasks);
        var first = int.MaxValue;
        var last = 0;
        var meanCost = 0.0;
        foreach (var task in tasks)
        {
            justification.Decoder.Unbook(Solution, task);
            first = Math.Min(first, Solution.Starts[task]);
            last = Math.Max(last, Solution.Ends[task]);
            meanCost += Guide.ResourceCostOf(Solution.Modes[task]) / tasks.Length;
        }

        From = Math.Min(from, first);
        Patience = parameters.WindowPatience * meanCost;
        UphillStep = parameters.UphillStep * meanCost;
        var until = Decoder.Timing.After(last, (int)_problem.TypicalDuration);
        CopyTracks(until);
        SetDeadlines(until);
        first = Decoder.Timing.WorkAt(first);
        last = Decoder.Timing.WorkAt(last);
        Guide.SetSlope((first + last) / 2.0, (last - first) / 2.0);
        _budget.Spend(3 * tasks.Length);
        OnAccepted(isCheapestSoFar: true);
        Begin();
    }

    /// <summary>Puts the cheapest packing back into the justification, and its sequence into <paramref name="tasks"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Close(Span<int> tasks)
    {
        for (var at = 0; at < tasks.Length; at++)
        {
            var (task, mode, start, end) = _cheapest[at];
            List.SetMode(task, mode);
            tasks[at] = task;
            Solution.Starts[task] = start;
            Solution.Ends[task] = end;
            justification.Decoder.Book(Solution, task);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void OnAccepted(bool isCheapestSoFar)
    {
        for (var at = 0; isCheapestSoFar && at < List.Count; at++)
        {
            var task = List[at];
            _cheapest[at] = (task, Solution.Modes[task], Solution.Starts[task], Solution.Ends[task]);
        }
    }

    private static int[] TracksOf(CompiledProblem problem, int task) =>
        [.. problem.Capacities.Uses[problem.FirstMode[task]..problem.FirstMode[task + 1]].SelectMany(uses => uses).Select(use => use.Track)
            .Distinct()];

    /// <summary>Trials run on a copy of the window's own period and tracks, which is short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyTracks(int until)
    {
        _windows++;
        foreach (var task in List.Tasks)
        {
            foreach (var track in _tracksOfTask[task])
            {
                if (_trackCopiedFor[track] != _windows)
                {
                    _trackCopiedFor[track] = _windows;
                    Decoder.Profile.CopyPeriod(justification.Decoder.Profile, track, From, until);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetDeadlines(int until)
    {
        foreach (var task in List.Tasks)
        {
            var deadline = Math.Min(until, justification.DeadlineOf(task));
            foreach (var successor in List.Network.Reversed.PlainPredecessors[task])
            {
                deadline = List.Contains(successor) ? deadline : Math.Min(deadline, Solution.Starts[successor]);
            }

            Deadlines[task] = deadline;
        }
    }
}
