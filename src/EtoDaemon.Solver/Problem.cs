namespace EtoDaemon.Solver;

/// <summary>
/// The work that is not done. Everything is named by its index. Times are working minutes from now or, where there is a
/// <see cref="Calendar"/>, minutes on the clock.
/// </summary>
internal sealed record Problem
{
    /// <summary>The sum of all durations, and every time, must stay below this, so that no sum overflows.</summary>
    public const int MaxMinutes = 400_000_000;

    public required IReadOnlyList<ProblemOrder> Orders { get; init; }

    public required IReadOnlyList<ProblemTask> Tasks { get; init; }

    public IReadOnlyList<ProblemResource> Resources { get; init; } = [];

    /// <summary>What is left of each budget.</summary>
    public IReadOnlyList<long> Budgets { get; init; } = [];

    /// <summary>Absences and outages. Together they may exceed a capacity.</summary>
    public IReadOnlyList<Booking> Bookings { get; init; } = [];

    public Objective Objective { get; init; }

    /// <summary>
    /// Needed only where something runs on the clock while the shop rests. Totals and bounds are working minutes even then.
    /// </summary>
    public Calendar? Calendar { get; init; }

    /// <summary>Where workers follow other calendars than the shop. It needs a <see cref="Calendar"/>, on which totals stay.</summary>
    public Teams? Teams { get; init; }

    /// <summary>For the workers who have overtime: all of their hours. It needs a <see cref="Calendar"/> too.</summary>
    public IReadOnlyDictionary<int, Calendar> HoursWithOvertime { get; init; } = new Dictionary<int, Calendar>();

    /// <summary>When the last overtime ends.</summary>
    public int OvertimeUntil { get; init; }

    /// <summary>Where times are working minutes: the minute on the clock at which so many of them are over.</summary>
    public Func<int, int>? OnClock { get; init; }

    /// <summary>The turns that the last plan gave tasks which have not started. Running tasks spare those people where they can.</summary>
    public IEnumerable<CrewTurn> Expected { get; init; } = [];

    /// <summary>Whether people or hours have been added since the last plan, so that a running task might get more relief.</summary>
    public bool HasNewHands { get; init; }
}

/// <param name="Due">In the past, it is in working minutes on either axis.</param>
/// <param name="DueOnClock">The same in minutes on the clock, where the shop has shifts.</param>
internal sealed record ProblemOrder(double Weight = 1, int? Due = null, int? DueOnClock = null);

/// <param name="Order">The order that owns it, or null for the shop's.</param>
/// <param name="IsGrade">Its units are workers. They are numbered from 0 through all grades, in the order of the resources.</param>
internal sealed record ProblemResource(int Capacity, int? Order = null, bool IsGrade = false)
{
    /// <summary>
    /// For a skill: those who have it. They belong to their grades as well, and each fills one place at a time. People who are on a
    /// running task and have no grade are such a set too, numbered after all others.
    /// </summary>
    public int[]? Workers { get; init; }

    public bool IsPeople => IsGrade || Workers is not null;
}

/// <summary>Its owner is a running task, an absence, or else an outage.</summary>
/// <param name="Worker">For people: the one who is booked.</param>
internal sealed record Booking(int Resource, int From, int Until, int Units = 1, int? Worker = null)
{
    /// <summary>The worker is away and not on other work, so a task of theirs may stand still meanwhile, or take a stand-in.</summary>
    public bool IsAbsence { get; init; }

    public int? Task { get; init; }

    public bool IsOutage => Task is null && !IsAbsence;
}

internal sealed record ProblemTask(int Order, IReadOnlyList<Mode> Modes)
{
    /// <summary>The tasks that must end before it starts.</summary>
    public IReadOnlyList<int> Predecessors { get; init; } = [];

    /// <summary>Whatever else it waits for.</summary>
    public IReadOnlyList<ProblemLink> Links { get; init; } = [];

    public int Release { get; init; }

    /// <summary>
    /// Set for a running task. Its start is fixed, its one mode holds the work that is left, and its links lead to its end.
    /// </summary>
    public Underway? Underway { get; init; }

    /// <summary>From a link to a point that has passed.</summary>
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

/// <summary>Who has a running task.</summary>
/// <param name="Crew">Those who have it now, in order of their numbers.</param>
internal sealed record Underway(int[] Crew)
{
    /// <summary>What is left of the turns that the last plan gave it, as far as those crews can still do it.</summary>
    public CrewTurn[] Turns { get; init; } = [];

    /// <summary>All whom the last plan had on it.</summary>
    public int[] FormerWorkers { get; init; } = [];

    /// <summary>It has had its work and its crew has gone on, though a link keeps it open.</summary>
    public bool HasLetGo { get; init; }

    /// <summary>Up to this time, the last plan knew what the task would meet.</summary>
    public int ForeseenUntil { get; init; }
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
