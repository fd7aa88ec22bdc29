using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Search.Tabu.Moves;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// For a few moves, a mode that was left may not be taken again, and a task that was only shifted may not be shifted again.
/// </summary>
internal sealed class TabuList(CompiledProblem problem, int tenure, Rng random)
{
    private readonly long[] _shiftTabuUntil = new long[problem.TaskCount];
    private readonly long[] _modeTabuUntil = new long[problem.Modes.Length];
    private long _moves;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Forbids(in Move move) => (move.ChangesMode ? _modeTabuUntil[move.Mode] : _shiftTabuUntil[move.Task]) > _moves;

    /// <param name="list">As it is before the move.</param>
    public void ForbidUndoing(in Move move, TaskList list)
    {
        var until = ++_moves + Math.Min(tenure, 1 + random.Below(tenure));
        (move.ChangesMode ? ref _modeTabuUntil[list.ModeOf(move.Task)] : ref _shiftTabuUntil[move.Task]) = until;
    }

    /// <summary>Lets entries run out even where no move is made.</summary>
    public void Age() => _moves += (tenure + 1) / 2;
}
