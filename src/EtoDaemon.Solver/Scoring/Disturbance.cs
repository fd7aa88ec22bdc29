using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Scoring;

/// <param name="Price">In minutes of the objective.</param>
/// <param name="Changes">How many whole changes of crew it amounts to, near or far.</param>
/// <param name="FrozenChanges">How many frozen tasks changed.</param>
internal readonly record struct Disturbed(double Price, double Changes, int FrozenChanges);

/// <summary>What it costs to change what people were told. The sooner a task starts, the more.</summary>
internal sealed class Disturbance
{
    private readonly CompiledProblem _problem;
    private readonly CompiledFormerPlan _former;
    private readonly int[] _formerWork;
    private readonly double _movePrice;
    private readonly int _nearUntil;
    private readonly double _nearPrice;
    private readonly double _farPrice;

    /// <param name="farPrice">What it costs to give every task another crew, as a share of the makespan.</param>
    public Disturbance(CompiledProblem problem, CompiledFormerPlan former, CalmParameters parameters, double farPrice)
    {
        _problem = problem;
        _former = former;
        _movePrice = parameters.MovePrice;
        _nearUntil = 2 * parameters.NearMinutes;
        _formerWork = Array.ConvertAll(former.Starts, problem.WorkAt);
        var calm = former.Calm ?? 0;
        var nearTasks = _formerWork.Where((_, task) => former.IsProtected(task)).Sum(Nearness);
        var makespan = _formerWork.Select((start, task) => start + problem.Shortest[task]).DefaultIfEmpty().Max();
        _nearPrice = calm * parameters.NearPrice * problem.TypicalDuration / Math.Max(1, nearTasks);
        _farPrice = calm * farPrice * makespan / Math.Max(1, problem.TaskCount);
    }

    /// <param name="crewChanges">For each task, the share of its crew that changed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Disturbed Measure(int[] modes, int[] starts, float[] crewChanges)
    {
        var price = 0.0;
        var changes = 0.0;
        var frozenChanges = 0;
        for (var task = 0; task < modes.Length; task++)
        {
            if (_former.IsProtected(task))
            {
                // One new face costs at least half as much as a whole new crew.
                var isSameMode = _former.Modes[task] >= 0 && _problem.StatedMode[modes[task]] == _problem.StatedMode[_former.Modes[task]];
                var crew = !isSameMode ? 1 : crewChanges[task] > 0 ? (1 + crewChanges[task]) / 2 : 0;
                var work = _problem.WorkAt(starts[task]);
                var moved = Math.Min(1, Math.Abs(work - _formerWork[task]) / _problem.TypicalDuration);
                var change = crew + (_movePrice * moved);
                price += change * ((_nearPrice * Nearness(Math.Min(work, _formerWork[task]))) + _farPrice);
                changes += change;
                frozenChanges += _former.IsFrozen(task) && (crew > 0 || starts[task] != _former.Starts[task]) ? 1 : 0;
            }
        }

        return new Disturbed(price, changes, frozenChanges);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Nearness(int start)
    {
        var left = (double)Math.Max(0, _nearUntil - start) / _nearUntil;
        return left * left;
    }
}
