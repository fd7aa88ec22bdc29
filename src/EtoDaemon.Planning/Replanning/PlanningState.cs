using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>
/// Where a shop's planning stands. <see cref="Planner"/> turns one state into the next; where that has another
/// <see cref="Plan"/> instance, the caller publishes it. After a restart, the last plan and <see cref="SearchPending"/> are enough.
/// </summary>
internal sealed record PlanningState(string Shop)
{
    public Plan? Plan { get; init; }

    /// <summary>The facts of the last repair.</summary>
    public Facts? Facts { get; init; }

    /// <summary>The time of the last repair, even one that left the plan as it was.</summary>
    public Instant? Now { get; init; }

    /// <summary>Whether an earlier release made the plan, and today's rules find fault with it.</summary>
    public bool IsOutdated { get; init; }

    /// <summary>Whether something happened that a search could turn to account.</summary>
    public bool SearchPending { get; init; }

    /// <summary>What called for the pending search, even where the repair had nothing to publish.</summary>
    public PlanCause? SearchCause { get; init; }

    /// <summary>The time that a <c>replan.requested</c> event asked for, for the pending search.</summary>
    public TimeSpan? RequestedTime { get; init; }

    /// <summary>The plan before the repairs that await a search. Tasks that it lacks are not protected.</summary>
    public Plan? BeforeRepair { get; init; }

    /// <summary>The result of a search that events overtook. The next step takes it over where it is still better.</summary>
    public Plan? Draft { get; init; }

    /// <summary>The plan, published or not, whose forecasts were sampled last. Repairs carry them over.</summary>
    public Plan? LastForecast { get; init; }

    /// <summary>Whether a repair has come since the last full forecast.</summary>
    public bool ForecastPending { get; init; }
}
