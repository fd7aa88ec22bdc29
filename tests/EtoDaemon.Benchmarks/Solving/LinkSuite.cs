using EtoDaemon.Benchmarks.ClosedLoop;
using EtoDaemon.Formats;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Simulation;
using EtoDaemon.Solver;
using static EtoDaemon.Benchmarks.Solving.Report;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>The synthetic plants with many links, a furnace and feeding orders.</summary>
internal static class LinkSuite
{
    private const double LinkedShare = 0.4;
    private const double FurnaceShare = 0.05;
    private const int FeederTasks = 8;

    public static Report Run(SolverRun run)
    {
        var report = new Report().Table(
            "plant", "tasks", "in shifts: eto 1 s", "bound", "over its bound", "round the clock: eto 1 s", "CP-SAT 10 s");
        var (overBound, worseThanPeer) = (new List<double>(), 0);
        foreach (var name in LoopPlants.Names)
        {
            var plant = WithLinks(LoopPlants.Load(name, seed: 1).Plant, new Random(1));
            Instance Written(string kind, ShiftCalendar? calendar) => run.Write(
                $"{name}-{kind}", new ShopFile("plant", Moment.Of(plant.Start), plant.Setup with { Calendar = calendar }, plant.Orders));
            var (inShifts, nonStop) = (Written("shifts", SyntheticPlant.Generate().Setup.Calendar), Written("non-stop", null));
            var runs = run.EachSeed($"{inShifts.Name}, eto 1 s", seed => Product.Solve(inShifts, 1, seed), result => result.Value);
            var (makespan, bound) = (runs.Average(result => result.Value), runs.Min(result => result.Plan.LowerBoundHours));
            var (ours, peer) = (run.Ours(nonStop, 1), MeanOfFound(run.Peer(nonStop).Select(found => found.BestAt(CpSat.Seconds))));
            overBound.Add(makespan / bound);
            worseThanPeer += ours > peer ? 1 : 0;
            report.Row(name, $"{inShifts.Tasks}", Number(makespan), Number(bound), Gap(makespan / bound), Number(ours), Number(peer));
        }

        return report.Targets()
            .Target("over the bound at 1 s, mean", "≤ +6%", Gap(overBound.Average()), overBound.Average() <= 1.06)
            .Target("the same, worst plant", "≤ +6%", Gap(overBound.Max()), overBound.Max() <= 1.06)
            .Target("plants where eto at 1 s is worse than CP-SAT at 10 s", "0", $"{worseThanPeer}", worseThanPeer == 0);
    }

    /// <summary>Every second order waits, halfway through, for a sub-assembly that is released with it.</summary>
    private static SyntheticPlant WithLinks(SyntheticPlant plant, Random random)
    {
        var orders = new List<OrderSpec>();
        foreach (var (index, order) in plant.Orders.Index())
        {
            var tasks = order.Tasks.Select(task => WithLink(task, random)).ToArray();
            if (index % 2 == 0)
            {
                var parts = SyntheticPlant.Turbine($"R-{index + 1}", seed: index);
                orders.Add(parts with
                {
                    Release = order.Release,
                    Tasks = [.. parts.Tasks.Take(FeederTasks).Select(task => WithLink(task, random))]
                });
                ref var fed = ref tasks[tasks.Length / 2];
                fed = fed with { Links = [.. fed.Links, new Link(parts.Tasks[FeederTasks - 1].Id, parts.Id)] };
            }

            orders.Add(order with { Due = null, Tasks = tasks });
        }

        var equipment = new Dictionary<string, int>(plant.Setup.Equipment) { ["furnace"] = 1 };
        return plant with { Setup = plant.Setup with { Equipment = equipment }, Orders = orders };
    }

    private static TaskSpec WithLink(TaskSpec task, Random random)
    {
        if (random.NextDouble() < FurnaceShare)
        {
            var furnaceRun =
                new ModeSpec { Hours = random.Next(8, 25), Elapsed = true, Equipment = new Dictionary<string, int> { ["furnace"] = 1 } };
            task = task with { Modes = [furnaceRun] };
        }

        if (task.After is not [var earlier, ..] || random.NextDouble() >= LinkedShare)
        {
            return task;
        }

        var link = random.Next(6) switch
        {
            0 or 1 => new Link(earlier, LagHours: random.Next(24, 73), Elapsed: true),
            2 => new Link(earlier, LagHours: random.Next(4, 17)),
            3 => new Link(earlier, LagHours: -random.Next(2, 9)),
            4 => new Link(earlier, Type: LinkType.StartStart, LagHours: random.Next(4, 17)),
            _ => new Link(earlier, Type: LinkType.FinishFinish, LagHours: random.Next(2, 9)),
        };
        return task with { After = [.. task.After.Skip(1)], Links = [link] };
    }
}
