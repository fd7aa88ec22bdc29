using System.Collections.ObjectModel;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Shops;

internal sealed record ShopSetup
{
    [Remark]
    public string? Name { get; init; }

    /// <summary>An IANA name, such as Asia/Shanghai.</summary>
    [Zone]
    public string TimeZone { get; init; } = "UTC";

    /// <summary>Without one, the shop works round the clock.</summary>
    public ShiftCalendar? Calendar { get; init; }

    /// <summary>By name, for workers who do not follow <see cref="Calendar"/>. Its holidays close these too.</summary>
    [Lenient]
    public IReadOnlyDictionary<string, ShiftCalendar> Calendars { get; init; } = ReadOnlyDictionary<string, ShiftCalendar>.Empty;

    /// <summary>Whether a task may pass from one crew to another, unless the task says otherwise.</summary>
    [Lenient]
    public bool Handover { get; init; }

    /// <summary>From low to high.</summary>
    [Items(0, Limits.Grades)]
    public IReadOnlyList<string> Grades { get; init; } = [];

    /// <summary>Whether a worker may fill a lower grade's place.</summary>
    public bool Substitution { get; init; } = true;

    /// <summary>By grade; 1 where it is not given.</summary>
    [Within(Limits.SlowestSpeed, Limits.FastestSpeed)]
    public IReadOnlyDictionary<string, double> GradeSpeed { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    [Items(0, Limits.Workers)]
    public IReadOnlyList<Worker> Workers { get; init; } = [];

    [Counts(Limits.Units)]
    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public Objective Objective { get; init; } = Objective.Makespan;

    /// <summary>How much gain a disturbance must bring: 0 chases every gain, 1 is normal. By default, the daemon's setting.</summary>
    [Number(0, Limits.Calm)]
    public double? Calm { get; init; }

    /// <summary>Whether plans use the durations that its completions have shown, and not the stated ones.</summary>
    [Lenient]
    public bool LearntDurations { get; init; }

    /// <summary>As it was given, without the shop's holidays. Null where the worker follows the shop's calendar.</summary>
    public ShiftCalendar? OwnCalendarOf(Worker worker) => worker.Calendar is { } name ? Calendars.GetValueOrDefault(name) : null;

    /// <summary>Those that some worker has, as they first appear.</summary>
    public List<string> Skills() => [.. Workers.SelectMany(worker => worker.Skills).Distinct()];
}

internal sealed record Worker([Named("worker")] string Id, [Follows(nameof(Worker.Name))] string Grade, [Remark] string? Name = null)
{
    /// <summary>A name in the shop's calendars. By default, the shop's calendar.</summary>
    [Lenient]
    public string? Calendar { get; init; }

    /// <summary>None may have the name of a grade.</summary>
    [Items(0, Limits.Skills), Lenient, OmitUsual]
    public IReadOnlyList<string> Skills { get; init; } = [];
}
