using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Construction;

/// <summary>The values of the dispatcher. Its prices are in mean rates: the price of a minute of an average task.</summary>
internal sealed record DispatchParameters
{
    /// <summary>Only the most critical tasks are offered, which bounds the cost of each decision.</summary>
    public int MostTasksOffered { get; init => field = Count(value, least: 1); } = 24;

    /// <summary>The steps of the knapsack search for one decision. The best set is nearly always found early.</summary>
    public int KnapsackSteps { get; init => field = Count(value, least: 1); } = 150;

    /// <summary>Above this critical ratio a waiting task books its place ahead, or smaller crews would always get in first.</summary>
    public double ReserveAboveRatio { get; init => field = Amount(value); } = 1.07;

    /// <summary>The critical ratios of orders that will be late rise towards this, so that no hopeless order takes everything.</summary>
    public double HighestRatio { get; init => field = Amount(value); } = 1.75;

    /// <summary>How often a late plan is dispatched towards its orders' present ends. It pays only after a rush order.</summary>
    public double KeptTurnsChance { get; init => field = Share(value); }

    /// <summary>A late order then aims up to this share sooner than it ends.</summary>
    public double LateOrderGain { get; init => field = Share(value); } = 0.15;

    /// <summary>Resources that a decision leaves over idle for about this share of the mean time between two ends.</summary>
    public double IdleShare { get; init => field = Amount(value); } = 0.47;

    /// <summary>The price of a minute for which a task waits, at a critical ratio of 1.</summary>
    public double WaitPrice { get; init => field = Amount(value); } = 7;

    /// <summary>The same while it waits for a place that it has booked. Lower, as it is then sure to start.</summary>
    public double ReservedWaitPrice { get; init => field = Amount(value); } = 1.4;

    /// <summary>The price of a minute for which it runs, at that ratio, so that critical tasks get quick modes.</summary>
    public double RunPrice { get; init => field = Amount(value); } = 0.3;

    /// <summary>Large crews go first, since small ones are what fills gaps.</summary>
    public double LargeCrewBonus { get; init => field = Amount(value); } = 0.4;

    /// <summary>Short tasks go first, since they soon offer another choice.</summary>
    public double LongTaskPenalty { get; init => field = Amount(value); } = 0.15;

    /// <summary>By how much these prices vary from one solution to the next, so that the particles differ.</summary>
    public double DispatchNoise { get; init => field = Amount(value); } = 0.3;

    /// <summary>
    /// In a plant of more tasks than this, it decides only at so many times. Its cost then grows no faster than the plant.
    /// </summary>
    public int MostDecisionTimes { get; init => field = Count(value, least: 1); } = 2_000;

    /// <summary>A task with more modes waits only for those worth starting. With many teams, some other is always about to fit.</summary>
    public int ManyModes { get; init => field = Count(value); } = 48;

    /// <summary>Once so many tasks could not start, the rest of the ranking is not asked. Whatever is free is of little use then.</summary>
    public int MostTasksRefused { get; init => field = Count(value, least: 1); } = 150;

    /// <summary>
    /// A pool that can staff so many usual crews gets cheaper while some idle. In a smaller one, they idle as no crew fits.
    /// </summary>
    public double CrewsOfLargePool { get; init => field = Amount(value); } = 5;

    /// <summary>So many may idle before the price falls, since no crew fits every gap.</summary>
    public double IdleHeadsTolerated { get; init => field = Amount(value); } = 1;

    /// <summary>The share of its price that a wholly idle pool loses in a typical duration.</summary>
    public double DiscountRate { get; init => field = Amount(value); } = 60;
}
