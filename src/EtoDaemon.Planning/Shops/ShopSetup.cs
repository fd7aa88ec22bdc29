using System.Collections.ObjectModel;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Shops;

internal sealed record ShopSetup
{
    public string? Name { get; init; }

    /// <summary>An id from the IANA time zone database.</summary>
    public string TimeZone { get; init; } = "UTC";

    /// <summary>Null means round the clock.</summary>
    public ShiftCalendar? Calendar { get; init; }

    /// <summary>By name, for workers who do not follow <see cref="Calendar"/>. Its holidays close these too.</summary>
    public IReadOnlyDictionary<string, ShiftCalendar> Calendars { get; init; } = ReadOnlyDictionary<string, ShiftCalendar>.Empty;

    /// <summary>Whether a task may pass from one crew to another, unless the task says otherwise.</summary>
    public bool Handover { get; init; }

    /// <summary>From low to high.</summary>
    public IReadOnlyList<string> Grades { get; init; } = [];

    public bool Substitution { get; init; } = true;

    public IReadOnlyDictionary<string, double> GradeSpeed { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    public IReadOnlyList<Worker> Workers { get; init; } = [];

    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public Objective Objective { get; init; } = Objective.Makespan;

    /// <summary>How much gain a disturbance must bring: 0 chases every gain, 1 is normal. Null takes the planner's default.</summary>
    public double? Calm { get; init; }

    /// <summary>Whether plans use the durations that its completions have shown, and not the stated ones.</summary>
    public bool LearntDurations { get; init; }

    /// <summary>As it was given, without the shop's holidays. Null where the worker follows the shop's calendar.</summary>
    public ShiftCalendar? OwnCalendarOf(Worker worker) => worker.Calendar is { } name ? Calendars.GetValueOrDefault(name) : null;

    /// <summary>Those that some worker has, as they first appear.</summary>
    public List<string> Skills() => [.. Workers.SelectMany(worker => worker.Skills).Distinct()];
}

internal sealed record Worker(string Id, string Grade, string? Name = null)
{
    /// <summary>A key of <see cref="ShopSetup.Calendars"/>. Null stands for the shop's calendar.</summary>
    public string? Calendar { get; init; }

    public IReadOnlyList<string> Skills { get; init; } = [];
}
