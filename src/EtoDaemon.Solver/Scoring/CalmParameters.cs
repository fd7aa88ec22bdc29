using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Scoring;

/// <summary>What protects a plan. Prices are in minutes of the objective; docs/replanning.md says what they mean to a planner.</summary>
internal sealed record CalmParameters
{
    /// <summary>The search names crews for so many minutes, and so sees whom it disturbs. The near price ends at twice that.</summary>
    public int NearMinutes { get; init => field = Count(value, least: 1); } = 20 * 60;

    /// <summary>Giving every near task another crew costs this much, however many such tasks a shop has.</summary>
    public double NearPrice { get; init => field = Amount(value); } = 0.04;

    /// <summary>
    /// The share of the makespan that a search must gain to give every later task another crew. Less, and names never last.
    /// </summary>
    public double FarPrice { get; init => field = Amount(value); } = 0.015;

    /// <summary>How much of a schedule that gains less is followed all the same. In the closed loop, 0.2 and 1 do worse.</summary>
    public double BetterBeginning { get; init => field = Amount(value); } = 0.4;

    /// <summary>A search follows each repair, so a repair reshuffles only where keeping the crews would be far worse.</summary>
    public double FarPriceInRepair { get; init => field = Amount(value); } = 0.03;

    /// <summary>Moving a task by a typical duration costs this share of giving it another crew.</summary>
    public double MovePrice { get; init => field = Amount(value); } = 0.4;

    /// <summary>A change of crew is free if the orders then end this much sooner, in sum, so that none waits beside idle workers.</summary>
    public double GainThatPaysForChange { get; init => field = Amount(value); } = 0.25;

    /// <summary>A minute less lateness is worth so many, and no more, so that a late shop is not reshuffled for a few minutes.</summary>
    public double LatenessPrice { get; init => field = Amount(value); } = 20;

    /// <summary>What it costs to change a frozen task, where that is allowed because it cuts lateness.</summary>
    public double FrozenPrice { get; init => field = Amount(value); } = 0.125;

    /// <summary>For each minute by which a pin is missed, so that one which cannot hold is missed by little.</summary>
    public double PinDelayPrice { get; init => field = Amount(value); } = 5;

    /// <summary>New solutions keep about this much of the last plan's beginning, and so disturb nobody now.</summary>
    public double KeptBeginning { get; init => field = Amount(value); } = 0.35;

    /// <summary>How often they keep only what is frozen, so that a gain can still reach into the next hours.</summary>
    public double FreeBeginningChance { get; init => field = Share(value); } = 0.4;
}
