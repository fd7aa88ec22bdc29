using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Search.Tabu.Moves;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>
/// One pass of tabu search through a list, from left to right (Jiang, Hu and Xi, section 3.3). At each place it tries a few moves and
/// makes the best one, even if that is a little worse. A tabu move counts only if it aspires, by beating the best list of the pass.
/// </summary>
internal sealed class TabuPass(CompiledProblem problem, TabuParameters parameters, Rng random, WorkBudget budget)
{
    private const double Rounding = 1e-9;

    private readonly TabuList _tabuList = new(problem, parameters.TabuTenure, random);
    private readonly ShiftMove _shift = new(parameters, random);
    private readonly ModeMove _modeChange = new(problem, parameters, random);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Neighbourhood neighbourhood)
    {
        _tabuList.Age();
        for (var pivot = 0; pivot < neighbourhood.List.Count && !budget.IsSpent; pivot++)
        {
            if (FindBestMove(neighbourhood, pivot, out var move))
            {
                _tabuList.ForbidUndoing(move, neighbourhood.List);
                neighbourhood.Make(move, pivot);
            }

            neighbourhood.Advance(pivot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindBestMove(Neighbourhood neighbourhood, int pivot, out Move best)
    {
        // A move must change the cost by less than this. It is drawn so that large steps uphill are rare.
        var limit = -neighbourhood.UphillStep * Math.Log(1 - random.Fraction());
        var isFound = false;
        best = default;
        for (var tried = 0; tried < parameters.MovesTried; tried++)
        {
            if (TryDraw(neighbourhood.List, pivot, neighbourhood.Reach, out var move))
            {
                var ownLimit = _tabuList.Forbids(move) ? Math.Min(limit, -neighbourhood.CostAboveBest - Rounding) : limit;
                if (neighbourhood.CostChangeOf(move, pivot, ownLimit) is var change && change < ownLimit)
                {
                    best = move;
                    limit = change;
                    isFound = true;
                }
            }
        }

        return isFound;
    }

    /// <summary>The paper's three neighbourhoods: a shift, a change of mode, or both combined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDraw(TaskList list, int pivot, int reach, out Move move)
    {
        move = random.Chance(parameters.ModeMoveChance) ? new Move(list[pivot], pivot, pivot) : _shift.Draw(list, pivot, reach);
        return (move.IsShift && !random.Chance(parameters.CombinedMoveChance)) || _modeChange.TryAdd(ref move, list, pivot);
    }
}
