using System.CommandLine;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>A rush order comes to a hall that is late already: a warm replan beside a cold solve with the same budget.</summary>
internal static class RushCommand
{
    private static readonly double[] SharesOfTimeToDue = [0.9, 0.8, 0.7, 0.6];

    public static Command Create()
    {
        var command = new Command("rush", "Compares a warm and a cold replan after a rush order in a late shop.");
        var flags = new LoopFlags(command, seconds: 0.5);
        command.SetAction(parsed =>
        {
            var halls = flags.Plants(parsed).Where(one => one.Plant.Plant.Orders.Any(order => order.Due is not null))
                .SelectMany(one => SharesOfTimeToDue.Select(share => (Plant: one.Plant.WithTimeToDue(share), one.Seed, Share: share)));
            var rows = flags.Each(parsed, [.. halls], one =>
            {
                var (warm, cold) = (flags.Planning(parsed, Policy.Warm, one.Seed), flags.Planning(parsed, Policy.Cold, one.Seed));
                var brief = warm with { Search = warm.Search with { Time = null, Iterations = 20 } };
                var shop = RecoveryCommand.AtWork(one.Plant, PlannedShop.Open(one.Plant.Plant, cold), one.Seed, brief);
                var rush = new OrderPlaced(one.Plant.RushOrder("rush", shop.Plan.AsOf));
                ShopEvent[] news = [new(new EventKey("benchmark", "rush"), shop.Plan.Shop, Moment.Of(shop.Plan.AsOf), rush)];
                return (one.Share, Warm: Lateness(shop.Fork().Replan(news, warm)), Cold: Lateness(shop.Fork().Replan(news, cold)));
            });

            Console.WriteLine($"{flags.Budget(parsed)} for each, {flags.Conditions(parsed)}. Every plan passed the checker.\n");
            Console.WriteLine(
                "| time to the due dates | weighted lateness, h (warm / cold) | runs in which warm is later |\n|--:|--:|--:|");
            foreach (var runs in rows.GroupBy(row => row.Share))
            {
                Console.WriteLine(
                    $"| {runs.Key * 100:0}% | {runs.Average(run => run.Warm):0} / {runs.Average(run => run.Cold):0} "
                    + $"| {runs.Count(run => run.Warm > run.Cold)} of {runs.Count()} |");
            }
        });
        return command;
    }

    private static double Lateness(Plan plan) => plan.Orders.Sum(order => order.Weight * order.LateHours);
}
