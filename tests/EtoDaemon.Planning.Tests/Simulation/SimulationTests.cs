using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning;
using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Simulation;

namespace EtoDaemon.Planning.Tests.Simulation;

public sealed class SimulationTests
{
    private static readonly SyntheticPlant Small = SyntheticPlant.Generate(
        new PlantOptions
        {
            Orders = 2,
            Tasks = 50,
            Juniors = 4,
            Seniors = 3,
        });

    private static readonly SyntheticPlant Linked =
        SyntheticPlant.Generate(new PlantOptions { Orders = 2, Tasks = 50, Juniors = 4, Seniors = 3, Links = true });

    private static readonly SyntheticPlant OnShifts = SyntheticPlant.Generate(
        new PlantOptions { Orders = 2, Tasks = 50, Juniors = 5, Seniors = 3, Links = true, LateShift = 0.5, Skills = true, DaysOff = 2 });

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void The_synthetic_plant_has_its_stated_size_and_every_task_can_be_planned(int scale)
    {
        var plan = new Replay(iterations: 1).Take(SyntheticPlant.Generate(new PlantOptions { Scale = scale }).ToEvents("hall"))!;

        Assert.Equal((8 * scale, 270 * scale, 0), (plan.Orders.Count, plan.Tasks.Count, plan.Unplanned.Count));
        Assert.Equal([9 * scale, 6 * scale], plan.Grades.Select(grade => grade.Workers));
    }

    [Fact]
    public void The_seed_decides_the_plant()
    {
        static ulong Of(int seed) => Fingerprint.Of(SyntheticPlant.Generate(new PlantOptions { Seed = seed }).Orders[^1]);

        Assert.Equal(Of(1), Of(1));
        Assert.NotEqual(Of(1), Of(2));
    }

    [Fact]
    public void True_durations_are_log_normal_around_the_planned_ones()
    {
        var logs = Enumerable
            .Range(0, 20_000)
            .Select(k => Math.Log(new Luck(1).Stretch(new TaskKey($"T-{k / 30}", $"t{k % 30}"), 0.3)))
            .ToList();

        // The standard error of either is at most 0.3 / √20,000, which is 0.002.
        Assert.InRange(logs.Average(), -0.01, 0.01);
        Assert.InRange(Math.Sqrt(logs.Average(log => log * log)), 0.29, 0.31);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Without_scatter_the_floor_does_exactly_what_a_plan_says(bool hasLinks, bool hasShifts)
    {
        var plant = hasShifts ? OnShifts : hasLinks ? Linked : Small;
        var plan = new Replay(iterations: 10).Take(plant.ToEvents("hall"))!;
        var floor = new SimulatedFloor(plan, new FloorOptions { Sigma = 0 }, plant);
        var facts = Story.LedgerOf([.. plant.ToEvents("hall"), .. Steps(floor).SelectMany(step => step)]).Advance().Facts;

        Assert.Equal(
            plan.Tasks.Select(task => (task.Start, task.End)),
            facts.Orders.SelectMany(order => order.Tasks).Select(task => (task.Started!.At, task.Completed!.Value)));
    }

    [Theory]
    [InlineData("warm", true)]
    [InlineData("shift", true)]
    [InlineData("warm", false)]
    public void A_disrupted_floor_finishes_every_order_without_breaking_a_rule(string policy, bool knowsPlant)
    {
        var replay = new Replay(Enum.Parse<Policy>(policy, ignoreCase: true), iterations: 2);
        var options = new FloorOptions { HoursBetweenAbsences = 200, ReworkChance = 0.2 };
        var floor = new SimulatedFloor(replay.Take(Small.ToEvents("hall"))!, options, knowsPlant ? Small : null);
        floor.PlaceAt(Story.Hour(100), SyntheticPlant.Turbine("rush", seed: 1, tasks: 24));
        var types = new HashSet<string>();
        foreach (var step in Steps(floor))
        {
            floor.Follow(replay.Take(step)!);
            types.UnionWith(step.Select(shopEvent => shopEvent.Data.Type));
            Assert.DoesNotContain(replay.Plan!.Warnings, warning => warning.Code != WarningCodes.Overrun);
        }

        Assert.Equal(3, replay.Ledger.Facts.Orders.Count(order => order.Finished is not null));
        Assert.Equal(7, types.Count);
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_scattering_floor_lets_grout_cure_runs_the_furnace_on_the_clock_and_waits_for_the_feeder(bool knowsPlant, bool replans)
    {
        var replay = new Replay(iterations: 2);
        var options = new FloorOptions { RevisionChance = replans ? 0.2 : 0, ReworkChance = replans ? 0.1 : 0 };
        var floor = new SimulatedFloor(replay.Take(Linked.ToEvents("hall"))!, options, knowsPlant ? Linked : null);
        var events = Linked.ToEvents("hall").ToList();
        foreach (var step in Steps(floor))
        {
            events.AddRange(step);
            if (replans)
            {
                floor.Follow(replay.Take(step)!);
            }
        }

        var update = Story.LedgerOf(events).Advance();
        var tasks = update.Facts.Orders.SelectMany(order => order.Tasks.Select(task => ($"{order.Id}/{task.Id}", task))).ToDictionary();
        double Hours(string ended, string started) => (tasks[started].Started!.At - tasks[ended].Completed!.Value).TotalHours;
        Assert.All(update.Outcomes, outcome => Assert.Equal((EventStatus.Applied, null), (outcome.Status, outcome.Reason)));
        Assert.Equal(["T-1", "R-2", "T-2"], update.Facts.Orders.Where(order => order.Finished is not null).Select(order => order.Id));
        Assert.Equal(knowsPlant && replans, events.Exists(one => one.Data is OrderRevised));
        Assert.True(Hours("R-2/balance", "T-2/rotor") >= 0);
        Assert.All(["T-1", "T-2"], order =>
        {
            Assert.True(Hours($"{order}/baseplates", $"{order}/pedestals") >= 48);
            Assert.Equal(-20, Hours($"{order}/stress-relieve", $"{order}/stress-relieve"));
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_disrupted_floor_on_two_shifts_starts_each_task_with_people_who_are_there(bool knowsPlant)
    {
        var replay = new Replay(iterations: 2);
        var first = replay.Take(OnShifts.ToEvents("hall"))!;
        var floor =
            new SimulatedFloor(first, new FloorOptions { HoursBetweenAbsences = 200, ReworkChance = 0.1 }, knowsPlant ? OnShifts : null);
        var teams = new HashSet<string?>();
        foreach (var step in Steps(floor))
        {
            var plan = replay.Take(step)!;
            floor.Follow(plan);
            Assert.Empty(plan.Warnings
                .Where(warning => warning.Code is not (WarningCodes.Overrun or WarningCodes.WorkerAbsent))
                    .Select(warning => warning.Message));
            var starting = step.Select(one => one.Data).OfType<TaskStarted>().SelectMany(start => start.Workers ?? []).ToList();
            foreach (var worker in plan.Workers.Where(worker => starting.Contains(worker.Worker)))
            {
                // The early shift begins at 22:00 UTC.
                Assert.Equal((floor.Now.InUtc().Hour + 2) % 24 < 8 ? "early" : "late", worker.Calendar);
                Assert.DoesNotContain(worker.Absences, away => away.From <= floor.Now);
                teams.Add(worker.Calendar);
            }
        }

        Assert.Equal((2, 3), (teams.Count, replay.Ledger.Facts.Orders.Count(order => order.Finished is not null)));
        Assert.Contains(first.Tasks, row => row.Crews is not null);
    }

    private static IEnumerable<IReadOnlyList<ShopEvent>> Steps(SimulatedFloor floor)
    {
        while (floor.Step() is { Count: > 0 } step)
        {
            yield return step;
        }
    }
}
