using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Tabu;

/// <param name="Samples">How many moves to try at each place.</param>
/// <param name="Reach">How many places a task may shift.</param>
/// <param name="Uphill">How much worse, in minutes, an accepted move may typically be.</param>
internal readonly record struct TabuSettings(int Samples, int Reach, double Uphill);

/// <summary>
/// Tabu search with the shift, mode and combined moves of Jiang, Hu and Xi, section 3.3. At each place of the list it samples moves
/// and makes the best one that is not tabu, or that aspires by beating the best list so far.
/// </summary>
internal sealed class TabuPass(CompiledProblem model, Rng random, WorkBudget effort)
{
    private const int None = -1;
    private const int Tenure = 4;
    private const double CombinedMoveChance = 0.35;

    // The tabu list: for each task and each mode, the move until which it may not be shifted or taken again.
    private readonly long[] _shiftTabuUntil = new long[model.Count];
    private readonly long[] _modeTabuUntil = new long[model.Modes.Length];
    private long _moves;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Neighbourhood scope, in TabuSettings settings)
    {
        double aboveBest = 0;

        // Bans run out even where every move is refused.
        _moves += Tenure / 2;
        Account(scope, ref aboveBest, scope.Rewind());
        for (var pivot = 0; pivot < scope.Count && !effort.IsSpent; pivot++)
        {
            if (Choose(scope, pivot, settings, aboveBest, out var move) is { } change)
            {
                Make(scope, pivot, move);
                Account(scope, ref aboveBest, change);
            }

            scope.Advance(pivot);
        }
    }

    private static void Account(Neighbourhood scope, ref double aboveBest, double change)
    {
        if ((aboveBest += change) < -1e-9)
        {
            aboveBest = 0;
            scope.KeepAsBest();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Shift(int[] list, int from, int to)
    {
        var (task, step) = (list[from], Math.Sign(to - from));
        for (; from != to; from += step)
        {
            list[from] = list[from + step];
        }

        list[to] = task;
    }

    /// <summary>Swaps a task's mode with the one in the change, so that doing it again undoes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Toggle(Neighbourhood scope, ref ModeChange change)
    {
        if (change.Task != None)
        {
            scope.BudgetBalance.Exchange(scope.Modes[change.Task], change.Mode);
            (scope.Modes[change.Task], change.Mode) = (change.Mode, scope.Modes[change.Task]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Toggle(Neighbourhood scope, ref Move move)
    {
        Shift(scope.List, move.From, move.To);
        (move.From, move.To) = (move.To, move.From);
        Toggle(scope, ref move.Own);
        Toggle(scope, ref move.Other);
        if (move.SwitchesCrew)
        {
            scope.Waits![move.Task] ^= true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? Choose(Neighbourhood scope, int pivot, in TabuSettings settings, double aboveBest, out Move best)
    {
        var (limit, found) = (-settings.Uphill * Math.Log(1 - random.Fraction()), false);
        var excess = scope.BudgetBalance.Excess;
        best = default;
        for (var sample = 0; sample < settings.Samples; sample++)
        {
            if (!Propose(scope, pivot, settings.Reach, excess, out var move))
            {
                continue;
            }

            // A tabu move has to aspire.
            var ownLimit = IsTabu(move) ? Math.Min(limit, -aboveBest - 1e-9) : limit;
            var last = Math.Max(Math.Max(move.From, move.To), move.Other.Task == None ? 0 : scope.Position[move.Other.Task]);
            var quietUntil = move.To == pivot && move.Own.Task == None ? pivot : last;
            Toggle(scope, ref move);
            var change = scope.Try(pivot, last, quietUntil, ownLimit);
            Toggle(scope, ref move);
            if (change < ownLimit)
            {
                (best, limit, found) = (move, change, true);
            }
        }

        return found ? limit : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTabu(in Move move) =>
        move.Own.Task == None ? _shiftTabuUntil[move.Task] > _moves : _modeTabuUntil[move.Own.Mode] > _moves;

    private void Make(Neighbourhood scope, int pivot, Move move)
    {
        Toggle(scope, ref move);
        scope.Renumber(Math.Min(move.From, move.To), Math.Max(move.From, move.To));
        scope.Accept(pivot);
        var until = ++_moves + 1 + random.Below(Tenure);
        if (move.Own.Task == None)
        {
            _shiftTabuUntil[move.Task] = until;
        }
        else
        {
            _modeTabuUntil[move.Own.Mode] = until;
        }
    }

    /// <summary>
    /// Draws a move whose first changed place is the pivot: its task goes later, a later one comes to it, or its mode changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Propose(Neighbourhood scope, int pivot, int reach, double excess, out Move move)
    {
        var room = Math.Min(reach, scope.Count - 1 - pivot);
        var kind = room == 0 ? 0 : random.Below(5);
        var (from, to) = (pivot, pivot);
        if (kind == 1)
        {
            to = LatestPlace(scope, pivot, pivot + 1 + random.Below(room));
        }
        else if (kind > 1)
        {
            from = EarliestAncestor(scope, pivot, pivot + 1 + random.Below(room));
        }

        var task = scope.List[from];
        move = new Move { Task = task, From = from, To = to, Own = new(None, 0), Other = new(None, 0) };
        if (scope.Waits is not null && model.FormerMode[task] >= 0 && random.Below(3) == 0)
        {
            move.SwitchesCrew = true;
            return true;
        }

        if (from != to && !random.Chance(CombinedMoveChance))
        {
            return true;
        }

        move.Own = OtherMode(scope, task);
        return move.Own.Task == None ? from != to : Balance(scope, pivot, reach, excess, ref move);
    }

    /// <summary>Changes a second task's mode too: always where the first would overspend, and now and then to trade resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Balance(Neighbourhood scope, int pivot, int reach, double excess, ref Move move)
    {
        const int Tries = 6;
        Toggle(scope, ref move.Own);
        var fits = scope.BudgetBalance.Excess <= excess;
        var span = Math.Min(scope.Count - pivot, fits ? reach / 2 : int.MaxValue);
        for (var tries = !fits ? Tries : random.Below(4) == 0 ? 1 : 0; tries > 0; tries--)
        {
            var partner = scope.List[pivot + random.Below(span)];
            var change = partner == move.Task ? new(None, 0) : OtherMode(scope, partner);
            Toggle(scope, ref change);
            var fitsBoth = scope.BudgetBalance.Excess <= excess;
            Toggle(scope, ref change);
            if (fitsBoth)
            {
                (move.Other, fits, tries) = (change, true, 0);
            }
        }

        Toggle(scope, ref move.Own);
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ModeChange OtherMode(Neighbourhood scope, int task)
    {
        var choices = model.Choices[task];
        var mode = choices[random.Below(choices.Length - 1)];
        return choices.Length == 1 ? new(None, 0) : new(task, mode == scope.Modes[task] ? choices[^1] : mode);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LatestPlace(Neighbourhood scope, int from, int wanted)
    {
        foreach (var later in scope.After[scope.List[from]])
        {
            wanted = (int)Math.Min((uint)wanted, (uint)(scope.Position[later] - 1));
        }

        return wanted;
    }

    /// <summary>A task can come to the pivot only once its predecessors are left of it, so one of those comes in its stead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EarliestAncestor(Neighbourhood scope, int pivot, int from)
    {
        for (var previous = None; previous != from;)
        {
            previous = from;
            foreach (var earlier in scope.Before[scope.List[previous]])
            {
                from = scope.Position[earlier] >= pivot ? scope.Position[earlier] : from;
            }
        }

        return from;
    }

    private record struct ModeChange(int Task, int Mode);

    private struct Move
    {
        public int Task;
        public int From;
        public int To;
        public ModeChange Own;
        public ModeChange Other;
        public bool SwitchesCrew;
    }
}
