namespace EtoDaemon.Solver;

/// <summary>Where the tasks stood in the last plan: the warm start, and what disturbance is measured against.</summary>
/// <param name="Places">For each task of the problem; null for one that is new or running.</param>
/// <param name="Calm">Scales the price of disturbance, with 1 as normal. Null where the plan is not protected.</param>
internal sealed record FormerPlan(IReadOnlyList<FormerPlace?> Places, double? Calm = null)
{
    /// <summary>Where the facts are those that it was made for, a place that holds stays even if its task could start sooner.</summary>
    public bool KeepsGaps { get; init; }

    public static FormerPlan Of(Schedule schedule) =>
        new([.. schedule.Placements.Select((placement, task) => new FormerPlace(schedule.Modes[task], placement))]);
}

/// <param name="Mode">Null where that mode is no longer possible.</param>
/// <param name="Placement">Its start is negative where it was missed. Its turns have those who still work in the shop.</param>
internal sealed record FormerPlace(int? Mode, Placement Placement, Protection Protection = Protection.Priced)
{
    public int Start => Placement.Start;

    /// <summary>Its start before the repairs that have loosened the plan since the last search. Null where it is new since.</summary>
    public int? StartBeforeRepair { get; init; }

    /// <summary>Whether the plan was made without the task's pin.</summary>
    public bool IsNewlyPinned { get; init; }

    /// <summary>Set where each of several crews is known to suit the task, though they may differ in their grades.</summary>
    public bool CrewsSuit { get; init; } = true;
}

internal enum Protection
{
    /// <summary>Nobody has been told, so a change disturbs nobody.</summary>
    None,

    Priced,

    /// <summary>It changes only where it must, or to cut lateness.</summary>
    Frozen,
}
