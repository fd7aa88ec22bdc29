namespace EtoDaemon.Solver.Tests;

internal static class Solving
{
    public static Schedule Solve(Problem problem, SearchOptions options, CancellationToken cancellation = default) =>
        new Scheduler(problem).Solve(options, null, cancellation);

    public static int[][] Crews(this Schedule schedule) => Array.ConvertAll(schedule.Placements, placement => placement.Workers);

    /// <summary>The former place of a task that needs nobody, in its first mode.</summary>
    public static FormerPlace PlaceOf(int start, int end, Protection protection = default) =>
        new(0, Placement.Of(start, end, []), protection);

    /// <summary>A schedule as the last plan, which no repair has touched since.</summary>
    public static FormerPlan Told(Schedule schedule) =>
        new([.. FormerPlan.Of(schedule).Places.Select(place => place! with { StartBeforeRepair = place.Start })]);
}
