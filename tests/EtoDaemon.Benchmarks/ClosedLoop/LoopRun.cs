using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Simulation;

namespace EtoDaemon.Benchmarks.ClosedLoop;

internal enum Scenario
{
    /// <summary>True durations scatter, and nothing else happens.</summary>
    Overruns,

    /// <summary>Absences, rework and two rush orders as well.</summary>
    Disruptions,
}

/// <param name="CrewChanges">How often a task that was due to start soon was given other workers.</param>
/// <param name="Renames">How often any task was, near or far, for each task of the plant.</param>
internal sealed record LoopResult(double MakespanHours, double LateHours, int CrewChanges, double Renames, long Plans);

/// <summary>A simulated floor follows one policy's plans until every order is finished.</summary>
internal static class LoopRun
{
    public const int SoonHours = 16;

    /// <summary>When rush orders come, as shares of the first plan's makespan.</summary>
    private static readonly double[] RushTimes = [0.15, 0.35];

    public static LoopResult Run(LoopPlant plant, PlannedShop shop, Scenario scenario, int seed, PlanningOptions options)
    {
        var calendar = plant.Calendar;
        var luck = new FloorOptions { Seed = seed };
        var floor = new SimulatedFloor(shop.Plan, scenario == Scenario.Disruptions ? luck.WithDisruptions() : luck, plant.Plant);
        foreach (var (number, share) in (scenario == Scenario.Disruptions ? RushTimes : []).Index())
        {
            var at = calendar.StartAt((long)(calendar.WorkAt(plant.Plant.Start) + (share * shop.Plan.MakespanHours * 60)));
            floor.PlaceAt(at, plant.RushOrder($"rush-{number + 1}", at));
        }

        var (crewChanges, renames) = (0, 0);
        while (floor.Step() is { Count: > 0 } events)
        {
            var before = shop.Plan;
            var plan = shop.Replan(events, options);
            floor.Follow(plan);
            var told = LastPlan.RowsOf(before);
            var renamed = plan.Tasks
                .Where(task => task.Status == TaskState.Planned)
                .Select(task => told.GetValueOrDefault(task.Key()) is { Status: TaskState.Planned } row
                    && !row.Workers.ToHashSet().SetEquals(task.Workers) ? row : null)
                .OfType<PlanTask>()
                .ToList();
            renames += renamed.Count;
            crewChanges += renamed.Count(row => calendar.HoursBetween(plan.AsOf, row.Start) <= SoonHours);
        }

        var orders = shop.Ledger.Facts.Orders;
        if (orders.Find(order => order.Finished is null) is { } stuck)
        {
            throw new InvalidOperationException($"The floor of {plant.Name} stopped before order {stuck.Id} was finished.");
        }

        return new LoopResult(
            calendar.HoursBetween(plant.Plant.Start, orders.Max(order => order.Finished!.Value)),
            orders.Sum(order => order.Due is { } due ? Math.Max(0, calendar.HoursBetween(due, order.Finished!.Value)) : 0),
            crewChanges,
            (double)renames / orders.Sum(order => order.Tasks.Count),
            shop.Plan.Version);
    }
}
