using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// Justification with a tabu search at its seam. Tasks behind the seam are packed early and those ahead are packed late, so the plan's
/// idle time gathers between them. Each window packs its tasks tighter and passes the gain on, until it leaves the plan at the end.
/// </summary>
internal sealed class WindowSweep(
    CompiledProblem problem, TabuParameters parameters, Justification justification, GuidingCost guide, TabuPass pass, WorkBudget budget)
{
    private readonly WindowNeighbourhood _window = new(problem, parameters, justification, guide, budget);
    private readonly StartOrder _startOrder = new(problem);
    private readonly Solution _before = new(problem.TaskCount);
    private readonly int[] _movable = new int[problem.TaskCount];

    /// <summary>Sweeps a decoded solution backwards and then forwards. It must be decoded again afterwards.</summary>
    /// <param name="keptUntil">Protected tasks that start before this stay.</param>
    public void RunBothWays(Solution solution, int keptUntil)
    {
        _before.CopyFrom(solution);
        justification.Begin(solution, keepsOrderEnds: guide.HurriesEveryOrder, keptUntil);
        guide.ClearUrgencies(parameters.BaseUrgency);
        TurnAndSweep(solution);
        guide.SetUrgencies(_before, parameters.BaseUrgency);
        TurnAndSweep(solution);
        _startOrder.Sort(solution.List, solution, problem.Network);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TurnAndSweep(Solution solution)
    {
        justification.Turn(solution);
        justification.BookAll(solution, anchored: false);
        _window.BeginSweep(solution);
        var movable = MovableTasksOf(solution);
        var network = justification.Decoder.Timing.Network;
        var size = parameters.WindowTasks;
        var stride = Math.Max(1, (int)(parameters.WindowStride * parameters.WindowTasks));
        for (int first = 0, end = 0; end < movable.Length; first += stride)
        {
            // Tasks enter the window as early as they fit.
            for (; end < Math.Min(movable.Length, first + size); end++)
            {
                justification.Decoder.Unbook(solution, movable[end]);
                justification.Decoder.Place(solution, movable[end]);
                budget.Spend(3);
            }

            // Once time is up the sweep goes on as a plain justification, which keeps what it has gained.
            var tasks = movable[first..end];
            _startOrder.Sort(tasks, solution, network);
            if (!budget.IsSpent)
            {
                _window.Open(tasks, from: first < size ? 0 : solution.Starts[movable[first - size]]);
                pass.Run(_window);
                _window.Close(tasks);
                _startOrder.Sort(tasks, solution, network);
            }
        }

        // Sorting needs a list in order of precedence, as a task of no duration can share its start with its successors.
        network.Topological.CopyTo(solution.List, 0);
    }

    private Span<int> MovableTasksOf(Solution solution)
    {
        var count = 0;
        foreach (var task in solution.List)
        {
            _movable[count] = task;
            count += justification.IsAnchored[task] ? 0 : 1;
        }

        return _movable.AsSpan(0, count);
    }
}
