using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu.Moves;

/// <summary>Draws another mode for a move's task. Where that would overspend a budget, a later task must save as much.</summary>
internal sealed class ModeMove(CompiledProblem problem, TabuParameters parameters, Rng random)
{
    /// <summary>Returns whether the move then changes anything and leaves the budgets no worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(ref Move move, TaskList list, int pivot)
    {
        var own = list.ModeOf(move.Task);
        move.Mode = OtherMode(move.Task, own);
        if (!move.ChangesMode)
        {
            return move.IsShift;
        }

        if (list.Balance.CanExchange(own, move.Mode))
        {
            return true;
        }

        for (var tried = 0; tried < parameters.PartnersTried; tried++)
        {
            var partner = list[pivot + random.Below(list.Count - pivot)];
            var mode = partner == move.Task ? Move.None : OtherMode(partner, list.ModeOf(partner));
            if (mode != Move.None && list.Balance.CanExchange(own, move.Mode, list.ModeOf(partner), mode))
            {
                move.Partner = partner;
                move.PartnerMode = mode;
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OtherMode(int task, int own)
    {
        var choices = problem.Choices[task];
        var mode = choices[random.Below(choices.Length - 1)];
        mode = mode == own ? choices[^1] : mode;
        return mode == own ? Move.None : mode;
    }
}
