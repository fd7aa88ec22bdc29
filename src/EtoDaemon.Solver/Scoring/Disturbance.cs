using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Scoring;

/// <param name="Price">In minutes of makespan.</param>
/// <param name="Changes">How many whole changes of crew it amounts to, near or far.</param>
internal readonly record struct Upset(double Price, double Changes, int FrozenChanged);

/// <summary>What it costs, in minutes of makespan, to change what people were told. The sooner a task starts, the more.</summary>
internal sealed class Disturbance
{
    /// <summary>Up to here the search names crews, so that it sees whom it disturbs.</summary>
    public const int NearMinutes = 20 * 60;

    /// <summary>The share of the makespan that a search must gain to give every later task another crew.</summary>
    public const double FarShare = 0.006;

    /// <summary>A search follows each repair, so a repair reshuffles only where keeping the crews would be far worse.</summary>
    public const double FarShareInRepair = 0.03;

    // Giving every near task another crew costs this share of a typical duration, however many such tasks a shop has.
    private const double NearShare = 0.04;

    // Moving a task by a typical duration costs this share of giving it another crew.
    private const double MoveShare = 0.4;

    // A change of crew is worth making if the orders then end this share of a typical duration sooner, in sum.
    private const double WorthShare = 0.25;

    private readonly CompiledProblem _model;
    private readonly int[] _formerStart;
    private readonly Protection[] _protection;
    private readonly double _nearPrice;
    private readonly double _farPrice;

    public Disturbance(CompiledProblem model, double calm)
    {
        _model = model;
        _formerStart = [.. model.Problem.Tasks.Select(task => Math.Max(0, task.Former?.Start ?? 0))];
        _protection = [.. model.Problem.Tasks.Select(ProtectionOf)];
        Worth = calm * WorthShare * model.TypicalDuration;
        FrozenUntil = _formerStart.Where((_, task) => IsFrozen(task)).DefaultIfEmpty(-1).Max();
        _nearPrice = calm * NearShare * model.TypicalDuration
            / Math.Max(1, _formerStart.Where((_, task) => IsProtected(task)).Sum(Nearness));
        _farPrice = calm * _formerStart.Select((start, task) => start + model.Shortest[task]).DefaultIfEmpty().Max()
            / Math.Max(1, model.Count);
    }

    /// <summary>The last start of a frozen task, or -1.</summary>
    public int FrozenUntil { get; }

    /// <summary>The minutes by which orders must end sooner, in sum, to pay for one change.</summary>
    public double Worth { get; }

    public bool IsNear(int task) => IsProtected(task) && Nearness(_formerStart[task]) > 0;

    public bool IsFrozen(int task) => _protection[task] == Protection.Frozen;

    public bool IsProtected(int task) => _protection[task] != Protection.None;

    /// <param name="farShare">The search passes 0, to move freely; the decision to publish does not.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Upset Measure(int[] modes, int[] ends, float[] crewLost, double farShare)
    {
        var (sum, changes, frozenChanged) = (0.0, 0.0, 0);
        for (var task = 0; task < modes.Length; task++)
        {
            if (!IsProtected(task))
            {
                continue;
            }

            var start = ends[task] - _model.Duration[modes[task]];
            var price = (_nearPrice * Nearness(Math.Min(start, _formerStart[task]))) + (_farPrice * farShare);

            // One new face costs at least half as much as a whole new crew.
            var crew = modes[task] != _model.FormerMode[task] ? 1 : crewLost[task] > 0 ? (1 + crewLost[task]) / 2 : 0;
            var moved = Math.Min(1, Math.Abs(start - _formerStart[task]) / _model.TypicalDuration);
            var change = crew + (MoveShare * moved);
            (sum, changes) = (sum + (price * change), changes + change);
            frozenChanged += IsFrozen(task) && crew + moved > 0 ? 1 : 0;
        }

        return new Upset(sum, changes, frozenChanged);
    }

    /// <summary>A pin outranks the frozen window, but a pinned task's crew is spared like any other.</summary>
    private static Protection ProtectionOf(ProblemTask task) => task switch
    {
        { IsPinned: true, Former.Protection: Protection.Frozen } => Protection.Priced,
        _ => task.Former?.Protection ?? Protection.None,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Nearness(int start)
    {
        var left = Math.Max(0, (2 * NearMinutes) - start) * (0.5 / NearMinutes);
        return left * left;
    }
}
