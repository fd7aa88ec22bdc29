using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Tells the <see cref="Dispatcher"/> when a new beginning can rejoin the last plan. That plan's later weeks took far longer to find
/// than one replan has. Times are working minutes.
/// </summary>
internal sealed class Graft
{
    private readonly CompiledProblem _problem;
    private readonly int?[] _formerStarts;
    private readonly int[] _sortedStarts;
    private readonly int[] _orderSlack;
    private readonly int[] _tasksLeft;
    private int _formerTasksPlaced;
    private int _until;

    public Graft(CompiledProblem problem, CompiledFormerPlan former)
    {
        var orders = problem.Orders;
        var priorities = new PriorityList(problem);
        _problem = problem;
        _orderSlack = Array.ConvertAll(orders, _ => int.MaxValue);
        _tasksLeft = new int[orders.Length];
        _formerStarts =
            Array.ConvertAll(former.Places, place => place?.StartBeforeRepair is { } start ? problem.WorkAt(start) : (int?)null);
        _sortedStarts = [.. _formerStarts.OfType<int>().Order()];
        for (var task = 0; task < problem.TaskCount; task++)
        {
            // An order with a new task is dispatched to its end.
            var order = problem.OrderOf[task];
            var end = _formerStarts[task] + problem.UsualSpan[former.ModeOrFirst(task)];
            var slack = end is null ? int.MinValue : orders[order].Due is { } due ? problem.WorkAt(due) - end.Value : int.MaxValue;
            _orderSlack[order] = Math.Min(_orderSlack[order], slack);
            priorities.Priorities[task] = _formerStarts[task] ?? Problem.MaxMinutes;
        }

        FormerList = new int[problem.TaskCount];
        priorities.WriteTo(FormerList);
    }

    /// <summary>The last plan's sequence, from before the repairs.</summary>
    public int[] FormerList { get; }

    /// <param name="until">The new beginning lasts at least so long.</param>
    public void Begin(int until)
    {
        _formerTasksPlaced = 0;
        _until = until;
        for (var order = 0; order < _tasksLeft.Length; order++)
        {
            _tasksLeft[order] = _problem.TasksOf[order].Length;
        }
    }

    public void NotePlaced(int task)
    {
        _tasksLeft[_problem.OrderOf[task]]--;
        _formerTasksPlaced += _formerStarts[task] is null ? 0 : 1;
    }

    /// <summary>Whether no order is left that has new tasks, or that would be late if the last plan went on from now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool CanRejoin(int now)
    {
        // By this time the last plan had started as many of its tasks as are placed now.
        var reached = _sortedStarts.Length == 0 ? 0 : _sortedStarts[Math.Max(0, _formerTasksPlaced - 1)];
        var canRejoin = now >= _until;
        for (var order = 0; canRejoin && order < _tasksLeft.Length; order++)
        {
            canRejoin = _tasksLeft[order] == 0 || _orderSlack[order] >= now - reached;
        }

        return canRejoin;
    }
}
