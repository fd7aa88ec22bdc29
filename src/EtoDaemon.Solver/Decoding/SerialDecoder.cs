using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Serial schedule generation (Jiang, Hu and Xi, section 3.1.2): each task of a list in turn starts as early as it fits.
/// It holds the partial schedule, so each thread needs its own.
/// </summary>
/// <param name="crews">Without it, workers are only counted.</param>
internal sealed class SerialDecoder(CompiledProblem problem, Timing timing, WorkBudget budget, CrewFinder? crews = null)
{
    private readonly Use[][] _uses = crews?.Timetable.Uses ?? problem.Capacities.Uses;

    public Timing Timing { get; set; } = timing;

    public ResourceProfile Profile { get; } = crews?.Timetable.Profile ?? new(problem.Capacities.Shapes);

    public CrewFinder? Crews => crews;

    /// <summary>For each task that was given names, where it was last placed.</summary>
    public Placement?[] Placements { get; } = new Placement?[problem.TaskCount];

    /// <summary>For each task, the share of its former crew that changed, or 0 where it has no names yet.</summary>
    public float[] CrewChanges { get; } = new float[problem.TaskCount];

    /// <summary>Gives the solution its starts, its ends and its score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(Solution solution, Evaluator evaluator)
    {
        PlaceAll(solution);
        solution.Score = evaluator.Evaluate(solution.Modes, solution.Starts, solution.Ends, CrewChanges);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PlaceAll(Solution solution)
    {
        Reset();
        foreach (var task in solution.List)
        {
            Place(solution, task, solution.HeldUntil[task]);
        }

        budget.Spend(problem.TaskCount + 4);
    }

    /// <summary>Takes all tasks off the partial schedule.</summary>
    public void Reset()
    {
        if (crews is null)
        {
            Profile.CopyFrom(problem.Capacities.Counted);
        }

        crews?.Timetable.Reset();
    }

    /// <summary>Makes the present partial schedule the one that <see cref="Rollback"/> returns to.</summary>
    public void Checkpoint()
    {
        Profile.Checkpoint();
        crews?.Timetable.CheckpointNames();
    }

    public void Rollback()
    {
        Profile.Rollback();
        crews?.Timetable.RollBackNames();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(Solution solution, int task, int notBefore = 0)
    {
        FindPlace(solution, task, notBefore);
        BookFound(solution, task);
    }

    /// <summary>Sets the task's start and end to the earliest that fit, and books nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindPlace(Solution solution, int task, int notBefore)
    {
        var mode = solution.Modes[task];
        var ready = Branchless.Max(notBefore, Timing.ReadyTime(solution, task, mode));
        if (crews is not null && TryFindWithNames(solution, task, ref ready))
        {
            return;
        }

        var start = Timing.EarliestFit(Profile, _uses[mode], mode, ready);
        solution.Starts[task] = start;
        solution.Ends[task] = Timing.EndOf(mode, start);
    }

    /// <summary>Books the task that <see cref="FindPlace"/> was last asked about.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BookFound(Solution solution, int task)
    {
        if (crews is not null && Placements[task] is { } placement)
        {
            crews.Timetable.Book(task, solution.Modes[task], placement);
            return;
        }

        Profile.BookFound(_uses[solution.Modes[task]], solution.Starts[task], solution.Ends[task]);
    }

    /// <summary>Books the task's resources where it stands.</summary>
    public void Book(Solution solution, int task) => Profile.Book(_uses[solution.Modes[task]], solution.Starts[task], solution.Ends[task]);

    public void Unbook(Solution solution, int task) =>
        Profile.Unbook(_uses[solution.Modes[task]], solution.Starts[task], solution.Ends[task]);

    /// <param name="ready">For a task that gets no names, raised to the time from which heads are only counted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFindWithNames(Solution solution, int task, ref int ready)
    {
        var takesTime = problem.Minutes[solution.Modes[task]] > 0;
        var placement = takesTime && ready < crews!.Until ? crews.Find(Timing, solution, task, ready) : null;
        Placements[task] = placement;
        if (placement is null)
        {
            ready = takesTime ? Math.Max(ready, crews!.Until) : ready;
            CrewChanges[task] = 0;
            return false;
        }

        solution.Starts[task] = placement.Start;
        solution.Ends[task] = placement.End;
        CrewChanges[task] = crews!.ShareChanged(task, placement);
        return true;
    }
}
