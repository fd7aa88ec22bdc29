using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Staffing;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Serial schedule generation (Jiang, Hu and Xi, section 3.1.2): each task of a list in turn starts as early as it fits.
/// It holds the partial schedule, so each thread needs its own.
/// </summary>
/// <param name="crews">Without it, workers are only counted.</param>
internal sealed class SerialDecoder(CompiledProblem problem, Timing timing, WorkBudget budget, CrewAssigner? crews = null)
{
    private readonly Use[][] _uses = problem.Uses;

    public Timing Timing { get; set; } = timing;

    public ResourceProfile Profile { get; } = new(problem.Shapes);

    public CrewAssigner? Crews => crews;

    /// <summary>For each task, the share of its former crew that changed, or 0 where it has no names yet.</summary>
    public float[] CrewChanges { get; } = new float[problem.TaskCount];

    /// <summary>How much longer a task that keeps its crew may wait for it than for any other.</summary>
    public int CrewPatience { get; set; } = int.MaxValue;

    /// <summary>Gives the solution its starts, its ends and its score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(Solution solution, Evaluator evaluator)
    {
        Reset();
        foreach (var task in solution.List)
        {
            Place(solution, task, solution.HeldUntil[task]);
        }

        solution.Score = evaluator.Evaluate(solution.Modes, solution.Starts, solution.Ends, CrewChanges);
        budget.Spend(problem.TaskCount + 4);
    }

    /// <summary>Takes all tasks off the partial schedule.</summary>
    public void Reset()
    {
        Profile.CopyFrom(problem.Booked);
        crews?.Reset();
    }

    /// <summary>Makes the present partial schedule the one that <see cref="Rollback"/> returns to.</summary>
    public void Checkpoint()
    {
        Profile.Checkpoint();
        crews?.Roster.Checkpoint();
    }

    public void Rollback()
    {
        Profile.Rollback();
        crews?.Roster.Rollback();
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
        var start = crews is null || problem.Minutes[mode] == 0
            ? Timing.EarliestFit(Profile, mode, ready)
            : StartWithCrew(task, mode, solution.KeepsCrew[task], ready);
        (solution.Starts[task], solution.Ends[task]) = (start, Timing.EndOf(mode, start));
    }

    /// <summary>Books the task that <see cref="FindPlace"/> was last asked about.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BookFound(Solution solution, int task)
    {
        var (mode, start, end) = (solution.Modes[task], solution.Starts[task], solution.Ends[task]);
        Profile.BookFound(_uses[mode], start, end);
        if (crews is not null)
        {
            CrewChanges[task] = IsNamed(solution, task) ? crews.Assign(task, mode, start, end) : 0;
        }
    }

    /// <summary>Books the task's resources where it stands.</summary>
    public void Book(Solution solution, int task) => Profile.Book(_uses[solution.Modes[task]], solution.Starts[task], solution.Ends[task]);

    public void Unbook(Solution solution, int task) =>
        Profile.Unbook(_uses[solution.Modes[task]], solution.Starts[task], solution.Ends[task]);

    public bool IsNamed(Solution solution, int task) => solution.Starts[task] < crews?.Until && solution.Ends[task] > solution.Starts[task];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StartWithCrew(int task, int mode, bool keepsCrew, int ready)
    {
        var isPinned = crews!.IsCrewPinned(task);
        if (!isPinned && !(keepsCrew && crews.FormerCrewSuits(task, mode)))
        {
            return EarliestWithCrew(task, mode, ready, isFormerCrew: false);
        }

        var start = EarliestWithCrew(task, mode, ready, isFormerCrew: true);
        if (isPinned || Timing.WorkAt(start) - Timing.WorkAt(ready) <= CrewPatience)
        {
            return start;
        }

        var withAnyCrew = EarliestWithCrew(task, mode, ready, isFormerCrew: false);
        return Timing.WorkAt(start) - Timing.WorkAt(withAnyCrew) > CrewPatience ? withAnyCrew : Timing.EarliestFit(Profile, mode, start);
    }

    /// <summary>Asks the profile and the roster in turn until both agree, or until names no longer matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EarliestWithCrew(int task, int mode, int start, bool isFormerCrew)
    {
        while ((start = Timing.EarliestFit(Profile, mode, start)) < crews!.Until)
        {
            var end = Timing.EndOf(mode, start);
            var next = isFormerCrew ? crews.FormerCrewFrom(task, mode, start, end) : crews.AnyCrewFrom(mode, start, end);
            if (next == start)
            {
                break;
            }

            start = Math.Min(next, crews.Until);
        }

        return start;
    }
}
