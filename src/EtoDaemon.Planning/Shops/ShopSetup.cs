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

    /// <summary>From low to high.</summary>
    public IReadOnlyList<string> Grades { get; init; } = [];

    public bool Substitution { get; init; } = true;

    public IReadOnlyDictionary<string, double> GradeSpeed { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    public IReadOnlyList<Worker> Workers { get; init; } = [];

    public IReadOnlyDictionary<string, int> Equipment { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    public Objective Objective { get; init; } = Objective.Makespan;

    /// <summary>How much gain a disturbance must bring: 0 chases every gain, 1 is normal. Null takes the planner's default.</summary>
    public double? Calm { get; init; }
}

internal sealed record Worker(string Id, string Grade, string? Name = null);
