namespace EtoDaemon.Solver.Tests;

internal static class Solving
{
    public static Schedule Solve(Problem problem, SearchOptions options, CancellationToken cancellation = default) =>
        new Scheduler(problem).Solve(options, null, cancellation);

    /// <summary>A schedule as the last plan, which no repair has touched since.</summary>
    public static FormerPlan Told(Schedule schedule) =>
        new([.. FormerPlan.Of(schedule).Places.Select(place => place! with { StartBeforeRepair = place.Start })]);
}
