using System.Runtime.CompilerServices;

namespace EtoDaemon.Solver;

/// <summary>
/// Every tuning value of the solver. Lengths of time are in typical durations, the mean length of a task, so that the search behaves
/// alike in a shop of hours and in one of weeks. Work is in placements: one task placed once.
/// </summary>
internal sealed record SearchParameters
{
    public static SearchParameters Default { get; } = new();

    // The swarm.

    /// <summary>Few, since a second of search allows only some hundred schedules of a large shop.</summary>
    public int Particles { get; init => field = Count(value, least: 1); } = 8;

    /// <summary>The share of the budget before the first tabu search. Starts differ by more than a tabu search can make up.</summary>
    public double OpeningShare { get; init => field = Share(value); } = 0.25;

    /// <summary>Ends the opening of a small shop, whose swarm converges long before that share is spent.</summary>
    public int MostOpeningMoves { get; init => field = Count(value); } = 600;

    /// <summary>Two for each particle, so that all of them can pick up what the last tabu search found.</summary>
    public int MovesBetweenTabuSearches { get; init => field = Count(value); } = 16;

    /// <summary>How often a later tabu search starts from the swarm's best. Mostly it does not, as that has been searched.</summary>
    public double GlobalBestChance { get; init => field = Share(value); } = 0.3;

    /// <summary>How often a move in a replan is a graft. Not always: a rush order may leave little that is worth keeping.</summary>
    public double GraftChance { get; init => field = Share(value); } = 0.55;

    /// <summary>A graft with nothing new to take in is dispatched for up to this long, so that grafts differ.</summary>
    public double GraftLength { get; init => field = Amount(value); } = 5;

    /// <summary>How often a move keeps the beginning of a best and dispatches the rest. The end is where a plan is loosest.</summary>
    public double RedispatchChance { get; init => field = Share(value); } = 0.25;

    /// <summary>How often any other move shifts a whole order, which decides who is late. The rest are crossovers.</summary>
    public double OrderMoveChance { get; init => field = Share(value); } = 0.75;

    /// <summary>How often an order move swaps two orders rather than shifts one.</summary>
    public double OrderSwapChance { get; init => field = Share(value); } = 0.4;

    /// <summary>A child gets up to so many random changes, or the particles would all become the same.</summary>
    public int MostMutations { get; init => field = Count(value, least: 1); } = 3;

    // The tabu search.

    /// <summary>After so many rounds without a gain, a new start is the better bet.</summary>
    public int RoundsUntilStale { get; init => field = Count(value, least: 1); } = 20;

    /// <summary>A move stays tabu for up to so many later ones. Short, as a window sees only a few.</summary>
    public int TabuTenure { get; init => field = Count(value); } = 4;

    /// <summary>Moves tried at each place of the list. Many quick passes gain more than a few thorough ones.</summary>
    public int MovesTried { get; init => field = Count(value, least: 1); } = 2;

    /// <summary>The share of moves that change a mode alone.</summary>
    public double ModeMoveChance { get; init => field = Share(value); } = 0.2;

    /// <summary>The share of shifts that go later. Bringing a task forward fills a gap more often.</summary>
    public double LaterShiftChance { get; init => field = Share(value); } = 0.25;

    /// <summary>The share of shifts that change the mode too, since a gap often fits only another crew.</summary>
    public double CombinedMoveChance { get; init => field = Share(value); } = 0.35;

    /// <summary>Tasks tried for a second change of mode that pays for one which overspends a budget.</summary>
    public int PartnersTried { get; init => field = Count(value); } = 6;

    /// <summary>How much worse an accepted move may typically be, as a share of one task's cost. It leaves local optima.</summary>
    public double UphillStep { get; init => field = Amount(value); } = 0.012;

    /// <summary>Enough to hold all that runs at once in a usual shop, and the tasks that follow.</summary>
    public int WindowTasks { get; init => field = Count(value, least: 2); } = 20;

    /// <summary>The share of a window's tasks that stay behind when it moves on. The overlap mends the seams.</summary>
    public double WindowStride { get; init => field = Share(value); } = 0.7;

    /// <summary>A trial in a window ends once it is this share of a task's cost too dear. Few recover from that.</summary>
    public double WindowPatience { get; init => field = Amount(value); } = 0.5;

    /// <summary>The share of the tabu search's work on the whole list, which alone sees names, pins and disturbance.</summary>
    public double WholePlanShare { get; init => field = Share(value); } = 0.1;

    /// <summary>How many places a task may shift on the whole list. Further shifts nearly always fail.</summary>
    public int WholePlanReach { get; init => field = Count(value, least: 2); } = 12;

    /// <summary>A trial on the whole list ends once it is this much too dear, or a chain overshoots the makespan by twice that.</summary>
    public double WholePlanPatience { get; init => field = Amount(value); } = 0.1;

    /// <summary>The guiding cost of a minute by which any task ends later. Just enough to break ties.</summary>
    public double BaseUrgency { get; init => field = Amount(value); } = 0.002;

    /// <summary>How many minutes of makespan a minute of a late order counts for in the guiding cost, so that it goes first.</summary>
    public double LateUrgency { get; init => field = Amount(value); } = 20;

    // Threads and the end of a search.

    /// <summary>Threads exchange their best after so much work, or sooner in a small shop. Each exchange is a wait.</summary>
    public int PlacementsPerMigration { get; init => field = Count(value, least: 1); } = 150_000;

    /// <summary>The last share of the budget makes the orders that do not set the makespan finish early.</summary>
    public double TieBreakingShare { get; init => field = Share(value); } = 0.06;

    /// <summary>The work for each task that breaking ties gets once the bound is reached, so that such a search ends early.</summary>
    public int TieBreakingPlacements { get; init => field = Count(value); } = 4_000;

    // New solutions.

    /// <summary>The share of new solutions that are dispatched. Only a plain list lets a task wait on purpose.</summary>
    public double DispatchChance { get; init => field = Share(value); } = 0.7;

    /// <summary>How often a new solution is justified, which closes the gaps that a new list leaves.</summary>
    public double JustificationChance { get; init => field = Share(value); } = 1;

    /// <summary>So many tasks of a new solution get a mode at random. Small shops need modes that the relaxation never chose.</summary>
    public double RandomModes { get; init => field = Amount(value); } = 4;

    /// <summary>How far the orders' ranks scatter, as a share of the makespan, so that particles take them in other sequences.</summary>
    public double OrderRankNoise { get; init => field = Share(value); } = 0.3;

    /// <summary>A new schedule ends about this far above the lower bound. Orders without a due date aim at that.</summary>
    public double MakespanOverBound { get; init => field = Amount(value); } = 1.055;

    /// <summary>Random changes for each task of an overspent budget, in a search. There are other solutions to fall back on.</summary>
    public int BudgetRepairSteps { get; init => field = Count(value); } = 80;

    /// <summary>The same for a first plan or a repair, which has none.</summary>
    public int ThoroughBudgetRepairSteps { get; init => field = Count(value); } = 2_000;

    // The dispatcher. Its prices are in mean rates: the price of a minute of an average task.

    /// <summary>Only the most critical tasks are offered, which bounds the cost of each decision.</summary>
    public int MostTasksOffered { get; init => field = Count(value, least: 1); } = 24;

    /// <summary>The steps of the knapsack search for one decision. The best set is nearly always found early.</summary>
    public int KnapsackSteps { get; init => field = Count(value, least: 1); } = 150;

    /// <summary>Above this critical ratio a waiting task books its place ahead, or smaller crews would always get in first.</summary>
    public double ReserveAboveRatio { get; init => field = Amount(value); } = 1.07;

    /// <summary>The critical ratios of orders that will be late rise towards this, so that no hopeless order takes everything.</summary>
    public double HighestRatio { get; init => field = Amount(value); } = 1.75;

    /// <summary>How often a late plan is dispatched towards its orders' present ends. It pays only <see cref="AfterRushOrder"/>.</summary>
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

    // The relaxation, which gives bounds and prices.

    /// <summary>Its share of the budget. A repair, which has none, takes the least rounds.</summary>
    public double RelaxationShare { get; init => field = Share(value); } = 1.0 / 30;

    /// <summary>Prices hardly change after so many rounds.</summary>
    public int MostRelaxationRounds { get; init => field = Count(value); } = 400;

    /// <summary>A limit within this share of the tightest still gets a price: one that nearly binds here does in a schedule.</summary>
    public double PriceSoftness { get; init => field = Share(value); } = 0.06;

    /// <summary>The same for the bound, which is best when only the tightest limits count.</summary>
    public double BoundSoftness { get; init => field = Share(value); } = 0.002;

    /// <summary>A price for all labour, scarce or not, as a share of the whole, so that no mode wastes people.</summary>
    public double LabourPrice { get; init => field = Amount(value); } = 0.15;

    /// <summary>A substitute counts as so much of an extra worker, so that a senior steps down only for a gain.</summary>
    public double SubstitutePrice { get; init => field = Amount(value); } = 0.25;

    // Absences. A task takes the crew with which it ends soonest, once these prices are added to its end.

    /// <summary>
    /// For each minute that a lone worker's task stands still. It grows with the root of the crew, since the others idle.
    /// </summary>
    public double StandstillPrice { get; init => field = Amount(value); } = 0.2;

    /// <summary>For each stand-in, as a share of the task's length, so that it does not change hands to gain a few minutes.</summary>
    public double StandInPrice { get; init => field = Amount(value); } = 0.03;

    // Protected plans. Prices are in minutes of the objective; docs/replanning.md says what they mean to a planner.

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

    /// <summary>
    /// For a replan that a new order has left late. Little of the last plan can be grafted onto, and which order goes when matters more
    /// than packing, so the swarm gets most of the budget.
    /// </summary>
    public SearchParameters AfterRushOrder() =>
        this with { GraftChance = Math.Min(GraftChance, 0.15), OpeningShare = 0.6, RedispatchChance = 0.4, KeptTurnsChance = 0.8 };

    private static double Share(double value, [CallerMemberName] string name = "") =>
        value is >= 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be from 0 to 1.");

    private static double Amount(double value, [CallerMemberName] string name = "") =>
        value >= 0 && double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more.");

    private static int Count(int value, int least = 0, [CallerMemberName] string name = "") =>
        value >= least ? value : throw new ArgumentOutOfRangeException(name, value, $"It must be {least} or more.");
}
