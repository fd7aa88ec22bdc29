namespace EtoDaemon.Solver;

/// <summary>Where the tasks stood in the last plan: the warm start, and what disturbance is measured against.</summary>
/// <param name="Places">For each task of the problem; null for a new one.</param>
/// <param name="Calm">Scales the price of disturbance, with 1 as normal. Null where the plan is not protected.</param>
internal sealed record FormerPlan(IReadOnlyList<FormerPlace?> Places, double? Calm = null)
{
    public static FormerPlan Of(Schedule schedule) =>
        new([.. schedule.Starts.Select((start, task) => new FormerPlace(start, schedule.Modes[task], schedule.Crews[task])
        {
            End = schedule.Ends[task],
            Turns = schedule.Turns[task] ?? [],
        })]);
}

/// <param name="Start">Negative where the start was missed.</param>
/// <param name="Mode">Null where that mode is no longer possible.</param>
/// <param name="Workers">Those of its crews who still work in the shop, the first crew first.</param>
internal sealed record FormerPlace(int Start, int? Mode, int[] Workers, Protection Protection = Protection.Priced)
{
    /// <summary>Its start before the repairs that have loosened the plan since the last search. Null where it is new since.</summary>
    public int? StartBeforeRepair { get; init; }

    /// <summary>Null where it follows from its mode.</summary>
    public int? End { get; init; }

    /// <summary>Its crews, where it had several.</summary>
    public CrewTurn[] Turns { get; init; } = [];
}

internal enum Protection
{
    /// <summary>Nobody has been told, so a change disturbs nobody.</summary>
    None,
    Priced,

    /// <summary>It changes only where it must, or to cut lateness.</summary>
    Frozen,
}
