using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Search.Tabu.Moves;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// A list under search, which can say what a move would cost. The tasks left of the pivot are decoded once, and every move at the
/// pivot is decoded from there.
/// </summary>
internal abstract class Neighbourhood(CompiledProblem problem, SerialDecoder decoder, GuidingCost guide, WorkBudget budget)
{
    private const double Rejected = double.PositiveInfinity;

    // What each task has in the accepted list. The solution's own times are overwritten by each trial.
    private readonly (int Start, int Mode, double Cost)[] _accepted = new (int, int, double)[problem.TaskCount];
    private readonly bool _hasArcs = problem.Network.HasArcs;

    public TaskList List { get; } = new(problem);

    /// <summary>How many places a task may shift.</summary>
    public int Reach { get; protected set; }

    /// <summary>How much worse an accepted move may typically be.</summary>
    public double UphillStep { get; protected set; }

    /// <summary>How much more the accepted list costs than the best since it was opened.</summary>
    public double CostAboveBest { get; private set; }

    protected Solution Solution { get; set; } = new(0);

    protected SerialDecoder Decoder => decoder;

    protected GuidingCost Guide => guide;

    /// <summary>No task starts before this.</summary>
    protected int From { get; set; }

    /// <summary>A trial ends as soon as a task ends after its deadline.</summary>
    protected int[] Deadlines { get; } = new int[problem.TaskCount];

    /// <summary>A trial ends once its guiding cost is this far over the limit.</summary>
    protected double Patience { get; set; }

    /// <summary>By how much the move would raise the cost. It gives up on one that is unlikely to stay under the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostChangeOf(in Move move, int pivot, double limit)
    {
        var lastChanged = Math.Max(Math.Max(move.From, move.To), move.Partner == Move.None ? 0 : List.PlaceOf(move.Partner));

        // If nothing has moved by this place, nothing will.
        var mustDifferBy = move.To == pivot && !move.ChangesMode ? pivot : lastChanged;
        var undo = List.Apply(move);
        var change = DecodeTrial(pivot, lastChanged, mustDifferBy, limit + Patience);
        change = change == Rejected ? Rejected : CostChangeOfTrial(change);
        List.Apply(undo);
        return change;
    }

    public void Make(in Move move, int pivot)
    {
        List.Apply(move);
        Accept(pivot);
    }

    /// <summary>Moves the pivot past its task.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int pivot)
    {
        decoder.Rollback();
        decoder.Place(Solution, List[pivot], NotBefore(List[pivot]));
        decoder.Checkpoint();
        budget.Spend(1);
    }

    /// <summary>Begins a pass, on a decoder that holds everything but the list's tasks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Begin()
    {
        foreach (var task in List.Tasks)
        {
            _accepted[task].Cost = CostOf(task);
        }

        CostAboveBest = 0;
        decoder.Checkpoint();
        Accept(0);
    }

    /// <summary>The cost of the list that was just decoded, above that of the accepted one.</summary>
    protected virtual double CostChangeOfTrial(double guidingCostChange) => guidingCostChange;

    /// <summary>The list that was just decoded is now the accepted one.</summary>
    protected abstract void OnAccepted(bool isCheapestSoFar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NotBefore(int task) => Branchless.Max(From, Solution.HeldUntil[task]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(int task) =>
        guide.Of(task, Solution.Modes[task], decoder.Timing.WorkAt(Solution.Starts[task]), decoder.Timing.WorkAt(Solution.Ends[task]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DelaysTaskOutside(int task)
    {
        foreach (var arc in List.Network.ArcsOutOf[task])
        {
            if (!List.Contains(arc.Later) && !decoder.Timing.Holds(arc, Solution))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DecodeTrial(int pivot, int lastChanged, int mustDifferBy, double giveUpAbove)
    {
        var solution = Solution;
        var list = List;
        var change = 0.0;
        var differs = false;
        var at = pivot;
        decoder.Rollback();
        for (; at < list.Count; at++)
        {
            var task = list[at];
            decoder.FindPlace(solution, task, NotBefore(task));
            var mode = solution.Modes[task];
            var start = solution.Starts[task];
            var end = solution.Ends[task];
            change += CostOf(task) - _accepted[task].Cost;
            differs |= (start != _accepted[task].Start) | (mode != _accepted[task].Mode);
            if ((end > Deadlines[task]) | ((at >= mustDifferBy) & !differs) | ((at >= lastChanged) & (change > giveUpAbove))
                || (_hasArcs && DelaysTaskOutside(task)))
            {
                change = Rejected;
                break;
            }

            decoder.BookFound(solution, task);
        }

        budget.Spend(at - pivot + 2);
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accept(int pivot)
    {
        var solution = Solution;
        var change = 0.0;
        decoder.Rollback();
        foreach (var task in List.Tasks[pivot..])
        {
            decoder.Place(solution, task, NotBefore(task));
            var cost = CostOf(task);
            change += cost - _accepted[task].Cost;
            _accepted[task] = (solution.Starts[task], solution.Modes[task], cost);
        }

        budget.Spend(List.Count - pivot);
        var isCheapestSoFar = CostAboveBest + change < 0;
        CostAboveBest = isCheapestSoFar ? 0 : CostAboveBest + change;
        OnAccepted(isCheapestSoFar);
    }
}
