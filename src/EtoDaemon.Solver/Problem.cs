namespace EtoDaemon.Solver;

/// <summary>
/// What is left to plan. Everything is named by its index. Times are working minutes from now or, where there is a
/// <see cref="Calendar"/>, minutes on the clock.
/// </summary>
internal sealed record Problem
{
    /// <summary>The sum of all durations, and every time, must stay below this, so that no sum overflows.</summary>
    public const int MaxMinutes = 400_000_000;

    public required IReadOnlyList<ProblemOrder> Orders { get; init; }

    public required IReadOnlyList<ProblemTask> Tasks { get; init; }

    public IReadOnlyList<Resource> Resources { get; init; } = [];

    /// <summary>What is left of each budget.</summary>
    public IReadOnlyList<long> Budgets { get; init; } = [];

    /// <summary>Running tasks, absences and outages. Together they may exceed a capacity.</summary>
    public IReadOnlyList<Booking> Bookings { get; init; } = [];

    public Objective Objective { get; init; }

    /// <summary>
    /// Needed only where something runs on the clock while the shop rests. Totals and bounds are working minutes even then.
    /// </summary>
    public Calendar? Calendar { get; init; }

    /// <summary>Where workers have hours of their own. It needs a <see cref="Calendar"/>, on which lags and totals stay.</summary>
    public Teams? Teams { get; init; }
}

/// <param name="BusyUntil">The end of the order's running tasks.</param>
internal sealed record ProblemOrder(double Weight = 1, int? Due = null, int BusyUntil = 0);

/// <param name="Order">The order that owns it, or null for the shop's.</param>
/// <param name="IsGrade">Its units are workers. They are numbered from 0 through all grades, in the order of the resources.</param>
internal sealed record Resource(int Capacity, int? Order = null, bool IsGrade = false)
{
    /// <summary>For a skill: those who have it. They belong to their grades as well, and each fills one place at a time.</summary>
    public int[]? Workers { get; init; }

    public bool IsPeople => IsGrade || Workers is not null;
}

/// <param name="Worker">For a grade: the one worker who is booked.</param>
internal sealed record Booking(int Resource, int From, int Until, int Units = 1, int? Worker = null)
{
    /// <summary>The worker is away and not on other work, so a task of theirs may stand still meanwhile, or take a stand-in.</summary>
    public bool IsAbsence { get; init; }
}

internal sealed record ProblemTask(int Order, IReadOnlyList<Mode> Modes)
{
    /// <summary>The tasks that must end before it starts.</summary>
    public IReadOnlyList<int> Predecessors { get; init; } = [];

    /// <summary>Whatever else it waits for.</summary>
    public IReadOnlyList<ProblemLink> Links { get; init; } = [];

    public int Release { get; init; }

    /// <summary>From a link to a task that has started.</summary>
    public int EarliestEnd { get; init; }

    /// <summary>The task should start at <see cref="Release"/> exactly.</summary>
    public bool IsPinned { get; init; }

    /// <summary>The first crew, as a pin names it. It must suit every mode.</summary>
    public IReadOnlyList<int>? PinnedWorkers { get; init; }

    /// <summary>It may pass from one full crew to another, at a change of shift or for an absence.</summary>
    public bool Handover { get; init; }

    /// <summary>Set where <see cref="Modes"/> holds the fastest but not all possible crews, so bounds may not count their labour.</summary>
    public bool ModesAreSampled { get; init; }
}

/// <param name="Lag">The least working minutes between the two points, or minutes on the clock. It may be negative.</param>
internal sealed record ProblemLink(int Task, LinkType Type = LinkType.FinishStart, int Lag = 0, bool IsElapsed = false);

/// <summary>One way to do a task, with an exact head count for each grade and skill.</summary>
/// <param name="Substitutes">How many places a higher grade fills.</param>
internal sealed record Mode(int Duration, Demand[] Demands, Spend[] Spends, int Substitutes = 0)
{
    /// <summary>It runs round the clock, and has no crew.</summary>
    public bool IsElapsed { get; init; }

    /// <summary>In a crew that takes over, a higher grade may fill a place, and the work goes at the same pace.</summary>
    public bool HigherGradesMayTakeOver { get; init; }

    public int UnitsOf(int resource)
    {
        foreach (var demand in Demands)
        {
            if (demand.Resource == resource)
            {
                return demand.Units;
            }
        }

        return 0;
    }
}

internal readonly record struct Demand(int Resource, int Units);

internal readonly record struct Spend(int Budget, long Amount);
