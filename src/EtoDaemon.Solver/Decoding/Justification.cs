using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Forward–backward justification (Valls, Ballestín and Quintanilla, 2005): packing all tasks late and then early again closes gaps.
/// It turns the schedule so that time runs backwards, where early means late, and so one piece of code packs both ways.
/// Workers are only counted here, so the solution must be decoded afterwards.
/// </summary>
internal sealed class Justification
{
    private readonly CompiledProblem _problem;
    private readonly CompiledFormerPlan _former;
    private readonly WorkBudget _budget;
    private readonly Timing _forwards;
    private readonly Timing _backwards;
    private readonly StartOrder _startOrder;
    private readonly int[] _orderEnds;
    private int _horizon;

    public Justification(CompiledProblem problem, CompiledFormerPlan former, Timing timing, WorkBudget budget)
    {
        _problem = problem;
        _former = former;
        _budget = budget;
        _forwards = timing;
        _backwards = new Timing(problem, timing.Network.Reversed, new int[problem.TaskCount]);
        _startOrder = new StartOrder(problem);
        _orderEnds = new int[problem.Orders.Length];
        IsAnchored = new bool[problem.TaskCount];
        Decoder = new SerialDecoder(problem, timing, budget);
    }

    /// <summary>It places tasks in the present direction of time.</summary>
    public SerialDecoder Decoder { get; }

    /// <summary>Tasks that stay where they are.</summary>
    public bool[] IsAnchored { get; }

    public bool IsBackwards => Decoder.Timing == _backwards;

    /// <summary>When the task must end, in the present direction of time: its release in the other.</summary>
    public int DeadlineOf(int task) => _horizon - (IsBackwards ? _forwards : _backwards).Releases[task];

    /// <summary>Sets deadlines that keep a decoded solution from getting worse, and anchors where it must not change.</summary>
    /// <param name="keepsOrderEnds">No order may end later than it does now. Otherwise it may, up to its due date and the makespan.</param>
    /// <param name="keptUntil">Protected tasks that start before this stay.</param>
    public void Begin(Solution solution, bool keepsOrderEnds, int keptUntil)
    {
        // A task that stands still over an absence would not fit among head counts.
        if (_problem.EndsDependOnNames)
        {
            Decoder.PlaceAll(solution);
        }

        Evaluator.FindOrderEnds(_problem, solution.Ends, _orderEnds);
        _backwards.TurnAt(_horizon = _orderEnds.Max());
        for (var task = 0; task < _problem.TaskCount; task++)
        {
            var order = _problem.OrderOf[task];
            var latest = keepsOrderEnds ? 0 : _problem.Orders[order].Due ?? _horizon;
            _backwards.Releases[task] = _horizon - Math.Clamp(latest, _orderEnds[order], _horizon);
            IsAnchored[task] = _problem.Tasks[task] is { IsPinned: true } or { EarliestEnd: > 0 }
                || _former.IsFrozen(task)
                || (_former.IsProtected(task) && solution.Starts[task] < keptUntil);
            solution.KeepsCrew[task] &= IsAnchored[task];
        }
    }

    /// <summary>Packs the solution late, and leaves its list in the order that packs it early again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PackLate(Solution solution)
    {
        Turn(solution);
        foreach (var task in solution.List)
        {
            if (!IsAnchored[task])
            {
                Decoder.Place(solution, task, solution.HeldUntil[task]);
            }
        }

        _budget.Spend(_problem.TaskCount * 3 / 2);
        Turn(solution);

        // Nothing is to stay late.
        Array.Clear(solution.HeldUntil);
    }

    /// <summary>Reverses time, and sorts the list by start. Only bookings and anchored tasks stay on the profile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Turn(Solution solution)
    {
        Decoder.Timing = IsBackwards ? _forwards : _backwards;
        var starts = solution.Starts;
        var ends = solution.Ends;
        for (var task = 0; task < starts.Length; task++)
        {
            (starts[task], ends[task]) = (_horizon - ends[task], _horizon - starts[task]);
        }

        Array.Reverse(solution.List);
        _startOrder.Sort(solution.List, solution, Decoder.Timing.Network);
        if (IsBackwards)
        {
            Decoder.Profile.Mirror(_problem.Capacities.Counted, _horizon);
        }
        else
        {
            Decoder.Reset();
        }

        BookAll(solution, anchored: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BookAll(Solution solution, bool anchored)
    {
        foreach (var task in solution.List)
        {
            if (IsAnchored[task] == anchored)
            {
                Decoder.Book(solution, task);
            }
        }
    }
}
