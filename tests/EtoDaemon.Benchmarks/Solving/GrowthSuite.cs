using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Simulation;
using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>How the cost of a first plan grows from 40 to 400 workers, on two shifts with handover and eight days off each.</summary>
internal static class GrowthSuite
{
    private const double MostGrowth = 12;

    private static readonly PlantOptions Forty = new() { Juniors = 12, Seniors = 8, LateShift = 1, DaysOff = 8, Orders = 12, Tasks = 400 };

    public static Report Run(SolverRun run)
    {
        var report = new Report().Table("hours", "workers", "tasks", "first plan, s", "peak memory, MB", "makespan, h");
        var growths = new List<(string Hours, double Time, double Memory)>();
        foreach (var hours in (string[])["two teams", "everyone's own"])
        {
            var costs = new List<(double Seconds, double Megabytes)>();
            foreach (var scale in (int[])[1, 10])
            {
                var plant = SyntheticPlant.Generate(Forty with { Scale = scale });
                var instance = Write(run, $"growth-{growths.Count}-{scale}", hours == "two teams" ? plant : WithOwnHours(plant));
                var timed = run.EachSeed(instance.Name, seed => Product.Solve(instance, 0, seed), result => result.Wall.TotalSeconds);
                var watched = Product.Solve(instance, 0, seed: 1, watchMemory: true);
                costs.Add((timed.Average(result => result.Wall.TotalSeconds), watched.PeakBytes / 1e6));
                report.Row(
                    hours, $"{plant.Setup.Workers.Count}", $"{watched.Plan.Tasks.Count}", Number(costs[^1].Seconds, "0.00"),
                    Number(costs[^1].Megabytes, "0"), Number(watched.Value, "0"));
            }

            growths.Add((hours, costs[1].Seconds / costs[0].Seconds, costs[1].Megabytes / costs[0].Megabytes));
        }

        report.Targets();
        foreach (var (hours, time, memory) in growths)
        {
            report.Target($"{hours}: time, 400 ÷ 40 workers", $"≤ {MostGrowth}", Number(time, "0.0"), time <= MostGrowth);
            report.Target($"{hours}: memory, the same", $"≤ {MostGrowth}", Number(memory, "0.0"), memory <= MostGrowth);
        }

        return report;
    }

    /// <summary>Each worker comes and goes up to twenty minutes off the team's times, and no two alike.</summary>
    private static SyntheticPlant WithOwnHours(SyntheticPlant plant)
    {
        ShiftCalendar HoursOf(string team, int worker) => plant.Setup.Calendars[team] with
        {
            Shifts = [.. plant.Setup.Calendars[team].Shifts.Select(
                shift => shift with { From = shift.From.PlusMinutes(worker % 20), To = shift.To.PlusMinutes(-worker / 20) })],
        };

        return plant with
        {
            Setup = plant.Setup with
            {
                Calendars = plant.Setup.Workers.Index().ToDictionary(one => one.Item.Id, one => HoursOf(one.Item.Calendar!, one.Index)),
                Workers = [.. plant.Setup.Workers.Select(worker => worker with { Calendar = worker.Id })],
            },
        };
    }

    private static Instance Write(SolverRun run, string name, SyntheticPlant plant)
    {
        var path = Path.Combine(run.Scratch, $"{name}.jsonl");
        File.WriteAllBytes(path, [.. plant.ToEvents("plant").SelectMany(one => EventWriter.ToBytes(one).Append((byte)'\n'))]);
        return new Instance(path);
    }
}
