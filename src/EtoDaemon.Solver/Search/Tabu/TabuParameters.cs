using static EtoDaemon.Solver.Common.Ranges;

namespace EtoDaemon.Solver.Search.Tabu;

/// <summary>The values of the tabu search.</summary>
internal sealed record TabuParameters
{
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
}
