using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// A task list that the tabu search works through from left to right. What lies left of its pivot is decoded once,
/// and every move at the pivot starts from there.
/// </summary>
internal abstract class Neighbourhood
{
    protected const double Rejected = double.MaxValue;

    protected Neighbourhood(CompiledProblem model)
    {
        (Position, BudgetBalance) = (new int[model.Count], new BudgetBalance(model.Budgets));
        (Before, After) = (model.Predecessors, model.Successors);
        Array.Fill(Position, -1);
    }

    public int[] List { get; protected set; } = [];

    public int Count { get; protected set; }

    public int[] Modes { get; protected set; } = [];

    /// <summary>Null where crews are not named.</summary>
    public bool[]? Waits { get; protected set; }

    /// <summary>Each task's place in the list, or -1.</summary>
    public int[] Position { get; }

    public int[][] Before { get; protected set; }

    public int[][] After { get; protected set; }

    public BudgetBalance BudgetBalance { get; }

    /// <summary>Sorts the list by start and moves the pivot to its beginning. Returns by how much that changed the cost.</summary>
    public abstract double Rewind();

    /// <summary>
    /// By how much the changed list costs more than the accepted one. It gives up on a list that is unlikely to stay under the
    /// limit.
    /// </summary>
    /// <param name="last">The last place that the move touched.</param>
    /// <param name="quietUntil">If nothing differs up to this place, nothing will.</param>
    public abstract double Try(int pivot, int last, int quietUntil, double limit);

    public abstract void Accept(int pivot);

    /// <summary>Moves the pivot past its task.</summary>
    public abstract void Advance(int pivot);

    /// <summary>The accepted list is the cheapest so far.</summary>
    public abstract void KeepAsBest();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renumber(int from, int to)
    {
        for (var at = from; at <= to; at++)
        {
            Position[List[at]] = at;
        }
    }
}
