using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

internal enum Policy
{
    /// <summary>Repairs the last plan, then searches from it.</summary>
    Warm,

    /// <summary>Solves from nothing each time.</summary>
    Cold,

    /// <summary>As warm until the first task starts; then keeps sequence and crews, and only moves times.</summary>
    Shift,
}

internal sealed record PlanningOptions
{
    public SearchOptions Search { get; init; } = new() { Time = TimeSpan.FromSeconds(1) };

    public SearchParameters Parameters { get; init; } = SearchParameters.Default;

    public Policy Policy { get; init; } = Policy.Warm;

    /// <summary>Replaces the shop's objective.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The calm of a shop that does not state its own.</summary>
    public double Calm { get; init; } = 1;

    /// <summary>How long a start or an end may be overdue before the clock alone causes a new plan.</summary>
    public Duration Grace { get; init; } = Duration.FromMinutes(15);
}
