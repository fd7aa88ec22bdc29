using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;

namespace EtoDaemon.Solver.Search.Tabu.Moves;

/// <summary>Draws a shift that changes the list from the pivot on, and keeps every task after its predecessors.</summary>
internal sealed class ShiftMove(TabuParameters parameters, Rng random)
{
    /// <summary>The pivot's task goes later, or a later one comes to the pivot. Where neither can, it is no shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move Draw(TaskList list, int pivot, int reach)
    {
        var room = Math.Min(reach, list.Count - 1 - pivot);
        var place = room == 0 ? pivot : pivot + 1 + random.Below(room);
        return random.Chance(parameters.LaterShiftChance) ? Later(list, pivot, place) : Earlier(list, pivot, place);
    }

    /// <summary>The pivot's task goes to the place, or as near to it as its successors allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Move Later(TaskList list, int pivot, int place)
    {
        foreach (var successor in list.Network.Successors[list[pivot]])
        {
            place = list.Contains(successor) ? Math.Min(place, list.PlaceOf(successor) - 1) : place;
        }

        return new Move(list[pivot], pivot, place);
    }

    /// <summary>The task at the place comes to the pivot. If a predecessor of it stands in between, that comes in its stead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Move Earlier(TaskList list, int pivot, int place)
    {
        for (var previous = Move.None; previous != place;)
        {
            previous = place;
            foreach (var predecessor in list.Network.Predecessors[list[previous]])
            {
                place = list.PlaceOf(predecessor) >= pivot ? list.PlaceOf(predecessor) : place;
            }
        }

        return new Move(list[place], place, pivot);
    }
}
