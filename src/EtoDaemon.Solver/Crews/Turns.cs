using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Crews;

/// <summary>Makes a task's turns fit for other times, with the same people.</summary>
internal static class Turns
{
    /// <summary>A crew that is there for as long as the task needs it.</summary>
    public static CrewTurn Open(int[] crew) => new(crew, 0, int.MaxValue);

    /// <summary>Each team's first crew may begin sooner and its last stay on. Those in between stood in, and keep their times.</summary>
    public static CrewTurn[] Opened(CrewTurn[] turns, Workforce workforce) => turns.Length == 1
        ? [Open(turns[0].Workers)]
        : Array.ConvertAll(turns, turn => new CrewTurn(
            turn.Workers,
            IsFirst(turn, turns, workforce) ? 0 : turn.Start,
            Array.Exists(turns, other => Relieves(other, turn, workforce)) ? turn.End : int.MaxValue));

    /// <summary>Each team's first crew alone.</summary>
    public static CrewTurn[] WithoutStandIns(CrewTurn[] turns, Workforce workforce) =>
        [.. turns.Where(turn => IsFirst(turn, turns, workforce)).Select(turn => Open(turn.Workers))];

    /// <summary>Of all who are in either crew, the share who are not in both.</summary>
    public static float ShareChanged(int[] former, int[] crew)
    {
        var kept = 0;
        foreach (var worker in crew)
        {
            kept += former.Contains(worker) ? 1 : 0;
        }

        var involved = former.Length + crew.Length - kept;
        return involved == kept ? 0 : (float)(involved - kept) / involved;
    }

    /// <summary>Whether the two crews work the same shifts, so that one can only follow the other.</summary>
    public static bool AreOneTeam(int[] one, int[] other, Workforce workforce) =>
        one.Length == 0 || other.Length == 0 || one.ContainsAny(other)
            || workforce.Teams?.TeamOf(one[0]) == workforce.Teams?.TeamOf(other[0]);

    /// <summary>Whether the turn brings new people in place of an earlier crew of the same shift.</summary>
    public static bool IsStandIn(CrewTurn turn, CrewTurn[] turns, Workforce workforce) => !IsFirst(turn, turns, workforce)
        && !Array.Exists(turns, other => other.Start < turn.Start && other.Workers.SequenceEqual(turn.Workers));

    private static bool IsFirst(CrewTurn turn, CrewTurn[] turns, Workforce workforce)
    {
        foreach (var other in turns)
        {
            if (Relieves(turn, other, workforce))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Relieves(CrewTurn later, CrewTurn earlier, Workforce workforce) =>
        !ReferenceEquals(later, earlier) && later.Start >= earlier.End && later.End > earlier.Start
        && AreOneTeam(later.Workers, earlier.Workers, workforce);
}
