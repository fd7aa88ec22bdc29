using System.Collections.Immutable;
using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Planning.Shops;

/// <summary>What a shop's events say, in order of time. An event that changes nothing leaves the same instance.</summary>
internal sealed record Facts
{
    public static readonly Facts None = new();

    /// <summary>Null until the shop is configured.</summary>
    public ShopSetup? Setup { get; init; }

    /// <summary>Open and lately finished orders, as they were placed. Cancelled ones are gone.</summary>
    public ImmutableList<OrderFacts> Orders { get; init; } = [];

    /// <summary>Orders that have left <see cref="Orders"/>. Null stands for one that was cancelled.</summary>
    [Progress]
    public ImmutableDictionary<string, PastOrder?> Closed { get; init; } = ImmutableDictionary<string, PastOrder?>.Empty;

    public ImmutableList<Absence> Absences { get; init; } = [];

    /// <summary>Sorted by their end. Those of one worker neither overlap nor touch.</summary>
    public ImmutableList<Overtime> Overtimes { get; init; } = [];

    public ImmutableList<Outage> Outages { get; init; } = [];

    /// <summary>Those who have left the set-up. A task that they are running keeps its pace and its shifts.</summary>
    public ImmutableList<Leaver> Leavers { get; init; } = [];

    /// <summary>The calendars and speeds that earlier set-ups gave, oldest first.</summary>
    public ImmutableList<WorkConditions> EarlierConditions { get; init; } = [];

    /// <summary>The latest <see cref="Completion.Kept"/>, oldest first.</summary>
    [Progress]
    public ImmutableList<Completion> Completions { get; init; } = [];

    /// <summary>Comes from the program, not from an event.</summary>
    public int MaxOpenTasks { get; init; } = OpenTaskLimit.Default;
}

/// <summary>Marks a fact that a start or a completion changes. Those may go as planned, and then call for no search.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ProgressAttribute : Attribute;

/// <summary>What is remembered of an order that finished long ago.</summary>
/// <param name="Placed">The fingerprint of the order as it was placed.</param>
internal sealed record PastOrder(ulong Placed, Instant Finished);

/// <param name="Calendar">The named one that the worker followed, without the shop's holidays.</param>
internal sealed record Leaver(string Worker, double Speed, ShiftCalendar? Calendar = null);

/// <summary>Here and in an outage, <paramref name="Until"/> may be <see cref="OpenEnds.None"/>.</summary>
internal sealed record Absence(string Worker, Instant From, Instant Until)
{
    /// <summary>Set where <see cref="From"/> was given as a date, and so follows the shifts.</summary>
    public LocalDate? FirstDay { get; init; }

    /// <summary>Likewise for <see cref="Until"/>: the day after the last one away.</summary>
    public LocalDate? DayOfReturn { get; init; }
}

/// <summary>Working time beyond the worker's calendar.</summary>
internal sealed record Overtime(string Worker, Instant From, Instant Until);

/// <summary>Null <paramref name="Units"/> means all of them.</summary>
internal sealed record Outage(string Equipment, Instant From, Instant Until, int? Units);
