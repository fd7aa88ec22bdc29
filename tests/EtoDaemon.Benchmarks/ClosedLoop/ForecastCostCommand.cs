using System.CommandLine;
using EtoDaemon.Planning.Forecasting;
using EtoDaemon.Planning.Learning;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>What a forecast costs, and what it adds to a repair, in a synthetic hall with a full memory of completions.</summary>
internal static class ForecastCostCommand
{
    public static Command Create()
    {
        var scales = new Option<int[]>("--scales")
        {
            Description = "Times the hall of 270 tasks.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [1, 10, 100],
        };
        var command = new Command("forecast-cost", "The processor time of a forecast.") { scales };
        command.SetAction(parsed =>
        {
            Console.WriteLine("| open tasks | samples | a forecast, ms | learning, ms | carrying, ms | a repair with its learning, ms |");
            Console.WriteLine("|--:|--:|--:|--:|--:|--:|");
            Array.ForEach(parsed.GetValue(scales)!, Measure);
        });
        return command;
    }

    private static void Measure(int scale)
    {
        var options = new PlanningOptions { Search = new SearchOptions { Iterations = 0, Threads = 1 } };
        var shop = PlannedShop.Open(SyntheticPlant.Generate(new PlantOptions { Scale = scale }), options);
        var (luck, tasks) = (new Luck(1), shop.Plan.Tasks);
        var facts = shop.Ledger.Facts with
        {
            Completions = [.. Enumerable.Range(0, Completion.Kept).Select(k =>
                new Completion(tasks[k % tasks.Count].Name!, luck.Stretch(new($"{k}", ""), new FloorOptions().Sigma)))],
        };
        var state = new PlanningState("bench") { Plan = shop.Plan, Facts = shop.Ledger.Facts };
        PlanningState Repair() => Planner.Repair(state, facts, shop.Plan.AsOf.PlusTicks(TimeSpan.TicksPerHour), [], options);
        var repaired = Repair();
        repaired = repaired with { LastForecast = Forecaster.Add(repaired.Plan!, facts, options) };
        var parameters = ForecastParameters.Default;
        Console.WriteLine(
            $"| {tasks.Count:N0} | {parameters.SamplesFor(tasks.Count, parameters.Placements)} "
            + $"| {Milliseconds(() => Forecaster.Add(repaired.Plan!, facts, options)):0} "
            + $"| {Milliseconds(() => Learner.From(facts, null, [])):0.0} "
            + $"| {Milliseconds(() => Forecaster.Carry(repaired, shop.Plan, options)):0.0} | {Milliseconds(Repair):0} |");
    }

    /// <summary>The mean over a second of processor time, after one in which the code is compiled.</summary>
    private static double Milliseconds(Func<object> work)
    {
        double Mean()
        {
            var (start, count) = (Environment.CpuUsage.TotalTime, 0);
            for (; Environment.CpuUsage.TotalTime - start < TimeSpan.FromSeconds(1); count++)
            {
                work();
            }

            return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / count;
        }

        Mean();
        return Mean();
    }
}
