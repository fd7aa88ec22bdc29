using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search;

namespace EtoDaemon.Solver.Tests;

public sealed class WarmStartTests
{
    private static readonly RandomProblem Shop = new(Tasks: 50, Orders: 4)
    {
        Workers = 4,
        Modes = 3,
        HasBudgets = true,
        HasAbsences = true,
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_warm_start_is_never_made_worse(bool isProtected)
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var problem = (Shop with { HasDueDates = seed % 3 == 0, Objective = (Objective)(seed % 2) }).Generate(seed);
            var good = Scheduler.Solve(problem, new SearchOptions { Iterations = 60, Threads = 1 });
            var warm = From(problem, good) with { Calm = isProtected ? 1 : null };
            var options = new SearchOptions { Iterations = seed % 4 * 3, Threads = 2, Seed = seed, Algorithm = (Algorithm)(seed / 6) };

            var next = Scheduler.Solve(warm, options);

            Referee.AssertFeasible(problem, next);
            var (before, after) =
                (Referee.Value(problem, Referee.Ends(problem, good)), Referee.Value(problem, Referee.Ends(problem, next)));
            Assert.True(after.CompareTo(before) <= 0, $"Seed {seed}: {before} became {after}.");
        }
    }

    [Fact]
    public void Repairing_an_undisturbed_schedule_changes_nothing()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var problem = Shop.Generate(seed);
            var schedule = Scheduler.Solve(problem, new SearchOptions { Iterations = 10, Threads = 1 });

            var repaired = Scheduler.Repair(From(problem, schedule));

            Assert.Equal(schedule.Starts, repaired.Starts);
            Assert.Equal(schedule.Modes, repaired.Modes);
            Assert.Equal(schedule.Crews, repaired.Crews);
        }
    }

    [Fact]
    public void A_repair_is_feasible_and_a_shift_keeps_every_crew_and_its_sequence()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var problem = Shop.Generate(seed);
            var schedule = Scheduler.Solve(problem, new SearchOptions { Iterations = 5, Threads = 1 });
            var disturbed = From(problem, schedule) with { Bookings = [.. problem.Bookings, new Booking(0, 2, 30, Worker: 1)], Calm = 1 };

            var shifted = Scheduler.Repair(disturbed, onlyShift: true);

            Referee.AssertFeasible(disturbed, Scheduler.Repair(disturbed));
            Referee.AssertFeasible(disturbed, shifted);
            Assert.All(
                Enumerable.Range(0, 2 * Shop.Workers),
                worker => Assert.Equal(DayOf(problem, schedule, worker), DayOf(problem, shifted, worker)));
        }
    }

    [Fact]
    public void Every_graft_is_feasible_and_keeps_the_budgets_whatever_is_new_pinned_or_due()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = (Shop with { HasDueDates = seed % 2 == 0, HasPins = seed % 3 == 0 }).Generate(seed);
            var warm = From(problem, Scheduler.Solve(problem, new SearchOptions { Iterations = 5, Threads = 1 }));
            var tasks = warm.Tasks.Select((task, index) =>
                index % (3 + seed) == 1 ? task with { Former = task.Former! with { StartBeforeRepair = null } } : task);
            var bench = BenchFor(warm with { Tasks = [.. tasks], Calm = seed % 4 == 0 ? null : 1 });
            var candidate = new Candidate(problem.Tasks.Count);

            for (var graft = 0; graft < 5; graft++)
            {
                bench.Graft(candidate, noise: 1);

                Referee.AssertFeasible(problem, bench.Decoder.Finish(candidate));
                Assert.False(candidate.Score.IsOverBudget);
            }
        }
    }

    /// <summary>One worker does 40 orders of one task each, the last order first. Order 40 is a rush order.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(200)]
    public void A_graft_takes_a_rush_order_in_and_keeps_the_later_sequence_unless_that_makes_an_order_late(int? dueOfOrder20)
    {
        Mode[] modes = [new(10, [new Demand(0, 1)], [])];
        var problem = new Problem
        {
            Orders = [.. Enumerable.Range(0, 40).Select(order => new ProblemOrder(Due: order == 20 ? dueOfOrder20 : null)), new(Due: 10)],
            Tasks =
            [
                .. Enumerable.Range(0, 40).Select(order => new ProblemTask(order, modes)
                {
                    Former = new Former(390 - (10 * order), 0, [0]) { StartBeforeRepair = 390 - (10 * order) },
                }),
                new(40, modes),
            ],
            Resources = [new Resource(1, IsGrade: true)],
        };
        var candidate = new Candidate(41);

        BenchFor(problem).Graft(candidate, noise: 0);

        Assert.Equal(0, candidate.Score.WeightedLateness);
        Assert.Equal(0, candidate.Starts[40]);
        Assert.Equal(Enumerable.Range(0, 15).Select(order => 400 - (10 * order)), candidate.Starts[..15]);
    }

    private static Workbench BenchFor(Problem problem)
    {
        var model = new Model(problem);
        var outlook = new Outlook(model, work: 16_000);
        var warmStart = new WarmStart(model, outlook);
        warmStart.Reproduce();
        var setting = new Setting(model, outlook, [outlook.ForMakespan], NamesUntil: int.MaxValue) { Warm = warmStart.Candidate };
        return new Workbench(setting, new Rng(1, 0), new Effort(new SearchOptions(), 0, CancellationToken.None));
    }

    private static int[] DayOf(Problem problem, Schedule schedule, int worker) => [.. Enumerable.Range(0, problem.Tasks.Count)
        .Where(task => schedule.Crews[task].Contains(worker) && Referee.ModeOf(problem, schedule, task).Duration > 0)
        .OrderBy(task => schedule.Starts[task])];

    private static Problem From(Problem problem, Schedule schedule) => problem with
    {
        Tasks =
        [
            .. problem.Tasks.Select((task, index) => task with
            {
                Former = new Former(schedule.Starts[index], schedule.Modes[index], schedule.Crews[index])
                {
                    StartBeforeRepair = schedule.Starts[index],
                },
            }),
        ],
    };
}
