using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;
using EtoDaemon.Solver;

namespace EtoDaemon.Planning.Shops;

/// <summary>What a task waits for.</summary>
/// <param name="Order">Absent for the task's own order.</param>
/// <param name="Type">The other task's point, then this one's.</param>
/// <param name="LagHours">The least time between the two points. It may be negative.</param>
/// <param name="Elapsed">The lag passes on the clock, and not in working time.</param>
internal sealed record Link(
    [Follows(nameof(Link.Order))] string Task, string? Order = null, [OmitUsual] LinkType Type = LinkType.FinishStart,
    [Number(-Limits.LagHours, Limits.LagHours), OmitUsual] double LagHours = 0, bool Elapsed = false)
{
    public int LagMinutes => Hours.ToMinutes(LagHours);

    /// <summary>Finish to start, without a lag.</summary>
    public bool IsPlain => Type == LinkType.FinishStart && LagMinutes == 0;

    /// <summary>Whether its lag is added on the clock. No lag is none on the clock either, though the shop may rest.</summary>
    public bool IsOnClock => Elapsed || LagMinutes == 0;

    /// <summary>Whether it counts from the predecessor's start, and not from its end.</summary>
    public bool IsFromStart => Type is LinkType.StartStart or LinkType.StartFinish;

    /// <summary>Whether it holds back the successor's start, and not its end.</summary>
    public bool IsToStart => Type is LinkType.FinishStart or LinkType.StartStart;
}
