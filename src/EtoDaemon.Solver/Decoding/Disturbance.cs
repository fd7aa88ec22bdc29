using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver.Decoding;

/// <summary>What it costs, in minutes of makespan, to change what people were told. The sooner a task starts, the more.</summary>
internal sealed class Disturbance
{
    /// <summary>Up to here the search names crews, so that it sees whom it disturbs.</summary>
    public const int NearMinutes = 20 * 60;

    private static readonly double CrewChangeShare = Tune.Get("crew", 0.04);
    private static readonly double MoveShare = Tune.Get("move", 0.02);

    // A change far ahead is cheap but not free, so a reshuffle of the whole plan must bring a real gain.
    private static readonly double FarWeight = Tune.Get("far", 0.004);

    private readonly Model _model;
    private readonly int[] _formerStart;
    private readonly bool[] _isProtected;
    private readonly double _crewChange;
    private readonly double _move;
    private readonly double _typical;
    private readonly int _frozenUntil;

    public Disturbance(Model model, Calm calm)
    {
        _model = model;
        _formerStart = [.. model.Problem.Tasks.Select(task => Math.Max(0, task.Former?.Start ?? 0))];
        _isProtected = [.. model.Problem.Tasks.Select(task => task is { Former.IsProtected: true, IsPinned: false })];
        _typical = model.TypicalDuration;
        (_crewChange, _move, _frozenUntil) = (calm.Level * CrewChangeShare * _typical, calm.Level * MoveShare, calm.FrozenUntil);
    }

    public bool IsFrozen(int task) => _isProtected[task] && _formerStart[task] <= _frozenUntil;

    public bool IsProtected(int task) => _isProtected[task];

    /// <param name="countFar">The search leaves far changes out, to move freely; the decision to publish counts them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(int[] modes, int[] ends, float[] crewLost, bool countFar, out int frozenChanged)
    {
        double sum = 0;
        frozenChanged = 0;
        for (var task = 0; task < modes.Length; task++)
        {
            var start = ends[task] - _model.Duration[modes[task]];
            var soonest = Math.Min(start, _formerStart[task]);
            if (!_isProtected[task] || (soonest >= 2 * NearMinutes && !countFar))
            {
                continue;
            }

            // One new face costs half as much as a whole new crew.
            var crew = modes[task] != _model.FormerMode[task] ? 1 : crewLost[task] > 0 ? (1 + crewLost[task]) / 2 : 0;
            var moved = Math.Abs(start - _formerStart[task]);
            var nearness = Math.Max(0, 1 - (soonest / (2.0 * NearMinutes)));
            sum += ((nearness * nearness) + (countFar ? FarWeight : 0)) * ((crew * _crewChange) + (Math.Min(moved, _typical) * _move));
            frozenChanged += _formerStart[task] <= _frozenUntil && (crew > 0 || moved > 0) ? 1 : 0;
        }

        return sum;
    }
}
