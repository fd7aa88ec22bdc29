using System.CommandLine;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Simulation;
using NodaTime;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>After one disruption to a shop at work: a warm replan beside a cold solve with ten times the budget.</summary>
internal static class RecoveryCommand
{
    private const int ColdTimes = 10;
    private const int TasksDoneBefore = 15;

    public static Command Create()
    {
        var command = new Command("recovery", "After one disruption, compares a warm replan with a cold solve that has ten times as long.");
        var flags = new LoopFlags(command, seconds: 0.1);
        command.SetAction(parsed =>
        {
            var rows = flags
                .Each(parsed, flags.Plants(parsed), one =>
                {
                    var warm = flags.Planning(parsed, Policy.Warm, one.Seed);
                    var cold = flags.Planning(parsed, Policy.Cold, one.Seed, ColdTimes);
                    var shop = AtWork(one.Plant, PlannedShop.Open(one.Plant.Plant, cold), one.Seed, warm);
                    return Disruptions(one.Plant, shop.Plan)
                        .Select(disruption =>
                        {
                            Console.Error.WriteLine($"{one.Plant.Name}: {disruption.Name}");
                            ShopEvent[] news =
                            [
                                new(new EventKey("benchmark", "disruption"), shop.Plan.Shop, Moment.Of(shop.Plan.AsOf), disruption.Data),
                            ];
                            return new Row(
                                one.Plant.Name,
                                disruption.Name,
                                shop.Fork().Replan(news, cold),
                                shop.Fork().Replan(news, warm),
                                shop.Fork().Replan(news, warm with { Calm = 0 }));
                        })
                        .ToList();
                })
                .SelectMany(plant => plant)
                .ToList();

            Console.WriteLine(
                $"Cold: {flags.Budget(parsed, ColdTimes)}. Warm: {flags.Budget(parsed)}. "
                + $"{flags.Conditions(parsed)}. Every plan passed the checker.\n"
            );
            Print(rows);
        });
        return command;
    }

    /// <summary>Lets the floor work for a while, and stops it with tasks running.</summary>
    public static PlannedShop AtWork(LoopPlant plant, PlannedShop shop, int seed, PlanningOptions options)
    {
        var floor = new SimulatedFloor(shop.Plan, new FloorOptions { Seed = seed }, plant.Plant);
        var (done, enough) = (0, Math.Min(TasksDoneBefore, shop.Plan.Tasks.Count / 4));
        while (floor.Step() is { Count: > 0 } events)
        {
            floor.Follow(shop.Replan(events, options));
            done += events.Count(one => one.Data is TaskCompleted);
            if (done >= enough && events[0].Data is TaskStarted)
            {
                break;
            }
        }

        return shop;
    }

    public static IEnumerable<(string Name, EventData Data)> Disruptions(LoopPlant plant, Plan plan)
    {
        var running = plan.Tasks.Where(task => task.Status == TaskState.Running).MinBy(task => task.SlackHours)!;
        yield return ("the most critical running task takes 24 h longer", new TaskDelayed(running.Order, running.Task, ExtraHours: 24));

        Moment In(int hours) =>
            Moment.Of(plant.Calendar.StartAt((long)plant.Calendar.WorkAt(plan.AsOf) + (hours * NodaConstants.MinutesPerHour)));
        if (plan.Workers is [.., var worker])
        {
            yield return ($"{worker.Worker} is away for 40 h, from 24 h ahead", new WorkerAbsent(worker.Worker, In(24), In(64)));
        }

        yield return ("a rush order", new OrderPlaced(plant.RushOrder("rush", plan.AsOf)));
    }

    private static void Print(List<Row> rows)
    {
        Console.WriteLine(
            "| plant | disruption | makespan, h (cold / warm / warm at calm 0) | late, h | warm ÷ cold | warm at calm 0 ÷ cold |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|");
        foreach (var row in rows)
        {
            string Cells(Func<Plan, double> figure) => $"{figure(row.Cold):0} / {figure(row.Warm):0} / {figure(row.Eager):0}";

            Console.WriteLine(
                $"| {row.Plant} | {row.Disruption} | {Cells(plan => plan.MakespanHours)} | {Cells(plan => plan.LateHours)} "
                + $"| {row.Ratio(row.Warm):0.000} | {row.Ratio(row.Eager):0.000} |");
        }

        Console.WriteLine(
            $"| **mean** | | | {rows.Average(row => row.Cold.LateHours):0} / {rows.Average(row => row.Warm.LateHours):0} "
            + $"/ {rows.Average(row => row.Eager.LateHours):0} "
            + $"| **{rows.Average(row => row.Ratio(row.Warm)):0.000}** | **{rows.Average(row => row.Ratio(row.Eager)):0.000}** |");
    }

    private sealed record Row(string Plant, string Disruption, Plan Cold, Plan Warm, Plan Eager)
    {
        public double Ratio(Plan plan) => plan.MakespanHours / Cold.MakespanHours;
    }
}
