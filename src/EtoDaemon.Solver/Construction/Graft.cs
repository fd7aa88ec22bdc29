using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Construction;

/// <summary>
/// Keeps the orders in step with the last plan while the <see cref="Dispatcher"/> makes a new beginning, so that the rest of that plan
/// still fits on. Its sequence, its modes and the way that its orders end together took far longer to find than one replan has.
/// </summary>
internal sealed class Graft
{
    private const int New = int.MinValue;

    // The critical ratio of a task that is in step, and by how many typical durations it must lag to add 1.
    private const double RatioInStep = 0.6;
    private const double LagForFullRatio = 15;

    private readonly CompiledProblem _model;
    private readonly int[] _start;
    private readonly int[] _sortedStarts;
    private readonly int[] _orderSlack;
    private readonly int[] _tasksLeft;
    private int _oldTasksPlaced;
    private int _until;

    public Graft(CompiledProblem model, ListBuilder builder)
    {
        var orders = model.Problem.Orders;
        (_model, _orderSlack, _tasksLeft, Sequence) = (model, new int[orders.Count], new int[orders.Count], new int[model.Count]);
        _start = [.. model.Problem.Tasks.Select(task => task.Former?.StartBeforeRepair ?? New)];
        _sortedStarts = [.. _start.Where(start => start != New).Order()];
        Array.Fill(_orderSlack, int.MaxValue);
        for (var task = 0; task < model.Count; task++)
        {
            var (order, duration) = (model.OrderOf[task], model.FormerDuration(task));
            var slack = _start[task] == New ? int.MinValue : orders[order].Due - (_start[task] + duration) ?? int.MaxValue;
            _orderSlack[order] = Math.Min(_orderSlack[order], slack);
            builder.Keys[task] = _start[task] == New ? Problem.MaxMinutes : _start[task];
        }

        builder.Build(Sequence);
    }

    /// <summary>The last plan's list.</summary>
    public int[] Sequence { get; }

    /// <summary>The time by which the last plan had started as many of its tasks as are placed now.</summary>
    private double Reached => _sortedStarts.Length == 0 ? 0 : _sortedStarts[Math.Max(0, _oldTasksPlaced - 1)];

    /// <param name="until">The new beginning lasts at least so long.</param>
    public void Begin(int until)
    {
        (_oldTasksPlaced, _until) = (0, until);
        for (var order = 0; order < _tasksLeft.Length; order++)
        {
            _tasksLeft[order] = _model.TasksOf[order].Length;
        }
    }

    public void Placed(int task)
    {
        _tasksLeft[_model.OrderOf[task]]--;
        _oldTasksPlaced += _start[task] == New ? 0 : 1;
    }

    /// <summary>Whether no order is left that has new tasks, or that would be late if the last plan went on from now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool CanRejoin(int now)
    {
        var (lag, canRejoin) = (now - Reached, now >= _until);
        for (var order = 0; canRejoin && order < _tasksLeft.Length; order++)
        {
            canRejoin = _tasksLeft[order] == 0 || _orderSlack[order] >= lag;
        }

        return canRejoin;
    }

    /// <summary>Raises the critical ratios of tasks by how far they lag behind the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Press(ReadOnlySpan<int> tasks, double[] ratios)
    {
        var reached = Reached;
        foreach (var task in tasks)
        {
            if (_start[task] != New)
            {
                var ratio = RatioInStep + ((reached - _start[task]) / (LagForFullRatio * _model.TypicalDuration));
                ratios[task] = Math.Max(ratios[task], Math.Min(1, ratio));
            }
        }
    }
}
