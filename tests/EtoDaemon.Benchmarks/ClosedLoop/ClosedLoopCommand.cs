using System.CommandLine;
using System.Diagnostics;
using EtoDaemon.Planning.Replanning;

namespace EtoDaemon.Benchmarks.ClosedLoop;

/// <summary>Compares the policies on a simulated floor. All start from the same first plan, and have the same luck and budget.</summary>
internal static class ClosedLoopCommand
{
    public static Command Create()
    {
        var policies = new Option<Policy[]>("--policies")
        {
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => Enum.GetValues<Policy>(),
        };
        var scenarios = new Option<Scenario[]>("--scenarios")
        {
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => Enum.GetValues<Scenario>(),
        };
        var command = new Command("closed-loop", "A simulated floor follows each policy's plans to the end.") { policies, scenarios };
        var flags = new LoopFlags(command, seconds: 0.07);
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            var shops = flags.Each(parsed, flags.Plants(parsed), one =>
                (one.Plant, one.Seed, Shop: PlannedShop.Open(one.Plant.Plant, flags.Planning(parsed, Policy.Warm, one.Seed, times: 10))));
            var runs = (from scenario in parsed.GetValue(scenarios)!.Distinct()
                        from shop in shops
                        from policy in parsed.GetValue(policies)!.Distinct()
                        select (Scenario: scenario, shop.Plant, shop.Seed, Shop: shop.Shop.Fork(), Policy: policy)).ToList();
            var finished = 0;
            var rows = flags.Each(parsed, runs, run =>
            {
                var result = LoopRun.Run(run.Plant, run.Shop, run.Scenario, run.Seed, flags.Planning(parsed, run.Policy, run.Seed));
                Console.Error.WriteLine(
                    $"[{Interlocked.Increment(ref finished)}/{runs.Count}, {clock.Elapsed.TotalSeconds:0} s] "
                    + $"{run.Scenario} {run.Plant.Name} {run.Policy}: "
                    + $"{result.MakespanHours:0.0} h, {result.LateHours:0.0} h late, "
                    + $"{result.CrewChanges} crew changes, {result.Renames:0.0} renames a task, {result.Plans} plans");
                return new Row(run.Scenario, run.Plant, run.Seed, run.Policy, result);
            });

            Console.WriteLine($"{flags.Budget(parsed)} a replan, {flags.Conditions(parsed)}. Every plan passed the checker.");
            Console.WriteLine("A plant's figures are means over its seeds.");
            Console.WriteLine($"Crew changes count tasks that were due to start within {LoopRun.SoonHours} working hours.");
            foreach (var scenario in rows.GroupBy(row => row.Scenario))
            {
                Console.WriteLine($"\n### {scenario.Key}\n");
                Print([.. scenario]);
            }
        });
        return command;
    }

    private static void Print(List<Row> rows)
    {
        var policies = string.Join(" / ", rows.Select(row => row.Policy).Distinct()).ToLowerInvariant();
        Console.WriteLine(
            $"| plant | tasks | realised makespan, h ({policies}) | late, h | crew changes | renames a task "
            + "| warm ÷ cold | warm ÷ shift | crew changes, warm ÷ cold |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        var plants = rows.GroupBy(row => row.Plant.Name).ToList();
        foreach (var plant in plants)
        {
            string Cells(Func<LoopResult, double> figure) =>
                string.Join(" / ", plant.GroupBy(row => row.Policy, row => row.Result).Select(seeds => $"{seeds.Average(figure):0}"));

            Console.WriteLine(
                $"| {plant.Key} | {plant.First().Plant.Plant.Orders.Sum(order => order.Tasks.Count)} "
                + $"| {Cells(Makespan)} | {Cells(result => result.LateHours)} | {Cells(CrewChanges)} | {Cells(result => result.Renames)} "
                + $"| {Ratio(plant, Policy.Cold, Makespan):0.000} | {Ratio(plant, Policy.Shift, Makespan):0.000} "
                + $"| {Ratio(plant, Policy.Cold, CrewChanges):0.000} |");
        }

        string Mean(Policy other, Func<LoopResult, double> figure, double target) =>
            plants.Average(plant => Ratio(plant, other, figure)) is { } mean
                ? $"**{mean:0.000}** (target ≤ {target}: {(mean <= target ? "met" : "missed")})"
                : "";

        Console.WriteLine(
            $"| **mean** | | | | | **{rows.Where(row => row.Policy == Policy.Warm).Average(row => (double?)row.Result.Renames):0.0}** "
            + $"| {Mean(Policy.Cold, Makespan, 1.02)} | {Mean(Policy.Shift, Makespan, 0.92)} "
            + $"| {Mean(Policy.Cold, CrewChanges, 0.2)} |"
        );
    }

    private static double Makespan(LoopResult result) => result.MakespanHours;

    private static double CrewChanges(LoopResult result) => result.CrewChanges;

    private static double? Ratio(IEnumerable<Row> plant, Policy other, Func<LoopResult, double> figure) =>
        plant.GroupBy(row => row.Seed).Average(seed =>
        {
            var figures = seed.ToDictionary(row => row.Policy, row => figure(row.Result));
            return figures.TryGetValue(Policy.Warm, out var warm) && figures.GetValueOrDefault(other) > 0
                ? warm / figures[other]
                : (double?)null;
        });

    private sealed record Row(Scenario Scenario, LoopPlant Plant, int Seed, Policy Policy, LoopResult Result);
}
