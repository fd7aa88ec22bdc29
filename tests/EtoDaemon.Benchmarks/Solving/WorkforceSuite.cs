using System.Diagnostics;
using EtoDaemon.Benchmarks.ClosedLoop;
using EtoDaemon.Formats;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Checking;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Simulation;
using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>Skills against published results, and the synthetic plants on two shifts.</summary>
internal static class WorkforceSuite
{
    private const int WarmUpPlans = 30;
    private const int TimedPlans = 60;

    private static readonly (string Set, double Target)[] SkillSets = [("1a", 1.002), ("1b", 0.975), ("2b", 1.008)];

    public static Report Skills(SolverRun run)
    {
        var folder = Path.Combine(run.Data, "skills");
        var instances = Instance.Listed(Path.Combine(folder, "published.csv"), name => Path.Combine(folder, name));
        double Ratio(Instance instance)
        {
            var (published, isProven) = (instance.Known("published"), instance.Reference!["optimal"] == "true");
            var runs = run.EachSeed($"{instance.Name} ({published})", seed => Product.Solve(instance, 1, seed), result => result.Value);
            return runs.Exists(result => (isProven && result.Value < published) || result.Plan.LowerBoundHours > published)
                ? throw new InvalidOperationException(
                    $"{instance.Name} beats a proven optimum, or its bound exceeds the published {published}.")
                : runs.Average(result => result.Value) / published;
        }

        var report = new Report().Targets();
        foreach (var (set, target) in SkillSets)
        {
            if (instances.FindAll(instance => instance.Name.StartsWith($"set{set}_", StringComparison.Ordinal)) is [_, ..] ofSet)
            {
                var mean = ofSet.Average(Ratio);
                report.Target($"set {set}, {ofSet.Count} instances: eto at 1 s against the published, mean", $"≤ {Gap(target)}", Gap(mean),
                    mean <= target);
            }
        }

        return report;
    }

    public static Report Shifts(SolverRun run)
    {
        var report = new Report().Table(
            "plant", "one team, both shifts", "two equal teams", "people for each place", "early shift alone", "with half a late shift");
        var (equal, people, half) = (new List<double>(), new List<double>(), new List<double>());
        foreach (var name in LoopPlants.Names)
        {
            // All variants build the same turbines from the same dates, and count the hall's 16 hours a day.
            var shape = LoopPlants.OptionsOf(name, seed: 1) with { DueDates = false };
            SyntheticPlant Plant(double lateShift) => SyntheticPlant.Generate(shape with { LateShift = lateShift });
            List<ProductRun> Runs(string kind, SyntheticPlant plant)
            {
                var instance = run.Write($"{name}-{kind}", new ShopFile("plant", Moment.Of(plant.Start), plant.Setup, plant.Orders));
                return run.EachSeed($"{instance.Name}, eto 1 s", seed => Product.Solve(instance, 1, seed), result => result.Value);
            }

            var early = Plant(0);
            var allDay = early.Setup.Workers.Select(worker => worker with { Calendar = null }).ToList();
            var tireless = early with { Setup = early.Setup with { Handover = false, Workers = allDay } };
            List<ProductRun>[] runs = [Runs("both", tireless), Runs("equal", Plant(1)), Runs("early", early), Runs("half", Plant(0.5))];
            var hours = Array.ConvertAll(runs, ofKind => ofKind.Average(result => result.Value));
            equal.Add(hours[1] / hours[0]);
            people.Add(runs[1].Average(result => PeoplePerPlace(result.Plan)));
            half.Add(hours[3] / hours[2]);
            report.Row(name, Number(hours[0]), Number(hours[1]), Number(people[^1], "0.00"), Number(hours[2]), Number(hours[3]));
        }

        void Target(string measure, double most, List<double> values) =>
            report.Target($"{measure}, mean", $"≤ {Number(most, "0.##")}", Number(values.Average(), "0.000"), values.Average() <= most);

        report.Targets();
        Target("two equal teams ÷ one team that works both shifts", 1.03, equal);
        Target("people for each place of a task", 2.3, people);
        Target("with half a late shift ÷ without", 0.76, half);
        return report;
    }

    public static Report Repairs(SolverRun run)
    {
        var report = new Report().Targets();
        static PlantOptions OnTwoShifts(PlantOptions plain) => plain with { LateShift = 0.5, Skills = true, Links = true, DaysOff = 6 };

        // Otherwise the first plant to be timed would pay for compiling the code of both.
        MedianRepair(OnTwoShifts(new PlantOptions { Scale = 3 }));
        foreach (var plain in new PlantOptions[] { new(), new() { Scale = 10 } })
        {
            double Milliseconds(string kind, PlantOptions options) => run
                .EachSeed($"{kind} plant ×{options.Scale}, ms", seed => MedianRepair(options with { Seed = seed }), median => median)
                    .Average();

            var (usual, slower) = (Milliseconds("plain", plain), Milliseconds("two-shift", OnTwoShifts(plain)));
            report.Target(
                $"event to repaired plan at {plain.Tasks * plain.Scale:N0} tasks: two shifts, skills, links and absences ÷ plain",
                "≤ 2", $"{Number(slower)} ms ÷ {Number(usual)} ms = {Number(slower / usual, "0.00")}", slower <= 2 * usual);
        }

        return report;
    }

    private static double PeoplePerPlace(Plan plan) =>
        (double)plan.Tasks.Sum(row => row.AllCrews().SelectMany(crew => crew.Workers).Distinct().Count())
        / plan.Tasks.Sum(row => row.Workers.Count);

    /// <summary>In process, from a simulated floor's events to the bytes of their plan.</summary>
    private static double MedianRepair(PlantOptions options)
    {
        var (plant, ledger, planning) = (SyntheticPlant.Generate(options), new Ledger(), new PlanningOptions());
        LedgerUpdate Fold(IEnumerable<ShopEvent> events)
        {
            foreach (var shopEvent in events)
            {
                ledger.Add(shopEvent);
            }

            return ledger.Advance();
        }

        var update = Fold(plant.ToEvents("bench"));
        var state = Planner.Replan(new PlanningState("bench"), update.Facts, update.Now, update.Applied, planning);
        var (floor, times) = (new SimulatedFloor(state.Plan!, new FloorOptions { Seed = options.Seed }, plant), new List<double>());
        while (times.Count < WarmUpPlans + TimedPlans && floor.Step() is [_, ..] events)
        {
            var started = Stopwatch.GetTimestamp();
            update = Fold(events);
            state = Planner.Repair(state, update.Facts, update.Now, update.Applied, planning);
            PlanJson.ToBytes(state.Plan!);
            times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            if (PlanChecker.Check(update.Facts, state.Plan!).Concat(state.Plan!.Unplanned.Select(task => task.Reason))
                .FirstOrDefault() is { } fault)
            {
                throw new InvalidOperationException($"Plan {state.Plan.Version} is not feasible: {fault}");
            }

            floor.Follow(state.Plan);
        }

        return times.Skip(WarmUpPlans).Order().ElementAt(TimedPlans / 2);
    }
}
