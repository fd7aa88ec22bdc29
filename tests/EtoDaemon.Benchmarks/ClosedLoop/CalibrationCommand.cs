using System.CommandLine;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using NodaTime;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>Holds forecasts against the dates that come true, on floors that run long, true and short.</summary>
internal static class CalibrationCommand
{
    private static readonly (string Name, double Bias)[] Floors = [("25% long", 1.25), ("true", 1), ("12% short", 0.88)];

    public static Command Create()
    {
        var scenario = new Option<Scenario>("--scenario") { Description = "Disruptions adds absences and rework, which nothing foresees." };
        var plot = new Option<string?>("--plot") { Description = "Where to write the calibration plot, as SVG." };
        var command = new Command("calibration", "How often the forecast dates are met on a simulated floor.") { scenario, plot };
        var flags = new LoopFlags(command, seconds: 0.02);
        command.SetAction(parsed =>
        {
            var shops = flags.Each(parsed, flags.Plants(parsed), one =>
                (one.Plant, one.Seed, Shop: PlannedShop.Open(one.Plant.Plant, flags.Planning(parsed, Policy.Warm, one.Seed, times: 10))));
            var runs =
                Floors.SelectMany(_ => shops, (floor, shop) => (Floor: floor, shop.Plant, shop.Seed, Shop: shop.Shop.Fork())).ToList();
            var dates = flags.Each(parsed, runs, run =>
            {
                // Plants name their orders alike, and would share their luck.
                var luck = (run.Seed * runs.Count) + runs.IndexOf(run);
                var told = CalibrationRun.Run(
                    run.Plant, run.Shop, run.Floor.Bias, parsed.GetValue(scenario), luck, flags.Planning(parsed, Policy.Warm, run.Seed));
                Console.Error.WriteLine($"{run.Floor.Name}, {run.Plant.Name}, seed {run.Seed}: {told.Count} dates");
                return told;
            });
            var floors = runs.Zip(dates).GroupBy(run => run.First.Floor, run => run.Second).ToList();
            Console.WriteLine($"{flags.Budget(parsed)} a replan, {flags.Conditions(parsed)}. Errors are means, in working hours.\n");
            Console.WriteLine(
                "| floor | runs | dates | `end` met | p50 met | p80 met | p95 met | error of `end` | error of p50 | ratio "
                + "| ratio after the first plan | targets |");
            Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|---|");
            floors.ForEach(floor => Print(floor.Key.Name, floor.Key.Bias != 1, [.. floor]));
            if (parsed.GetValue(plot) is { } path)
            {
                CalibrationPlot.Save(path, floors.ConvertAll(floor => new Calibration(floor.Key.Name, [.. floor.SelectMany(run => run)])));
            }
        });
        return command;
    }

    private static void Print(string name, bool isBiased, List<List<ToldDate>> runs)
    {
        var floor = new Calibration(name, [.. runs.SelectMany(run => run)]);
        var later = floor with { Dates = floor.Dates.FindAll(date => !date.IsFirst) };
        var ratio = floor.P50Error / floor.EndError;
        var isMet = floor.P80Met is >= 70 and <= 90 && (!isBiased || ratio <= 0.6);

        // The dates of one run stand or fall together, so only runs count as independent.
        var error = Math.Sqrt(runs.Sum(run => Math.Pow(run.Count * (new Calibration(name, run).P80Met - floor.P80Met), 2)))
            / floor.Dates.Count;
        Console.WriteLine(
            $"| {name} | {runs.Count} | {floor.Dates.Count} | {floor.EndMet:0}% | {floor.P50Met:0}% | **{floor.P80Met:0}%** ± {error:0} "
            + $"| {floor.P95Met:0}% | {floor.EndError:0.0} | {floor.P50Error:0.0} | {(isBiased ? $"**{ratio:0.00}**" : $"{ratio:0.00}")} "
            + $"| {later.P50Error / later.EndError:0.00} | {(isMet ? "met" : "missed")} |");
    }
}

/// <summary>The percentages of dates that were met, and their mean errors.</summary>
internal sealed record Calibration(string Floor, List<ToldDate> Dates)
{
    public double EndMet => Met(order => order.End!.Value);

    public double P50Met => Met(order => order.Forecast!.P50);

    public double P80Met => Met(order => order.Forecast!.P80);

    public double P95Met => Met(order => order.Forecast!.P95);

    public double EndError => Dates.Average(date => date.ErrorOf(order => order.End!.Value));

    public double P50Error => Dates.Average(date => date.ErrorOf(order => order.Forecast!.P50));

    private double Met(Func<PlanOrder, Instant> told) => 100.0 * Dates.Count(date => date.IsMet(told)) / Math.Max(1, Dates.Count);
}
