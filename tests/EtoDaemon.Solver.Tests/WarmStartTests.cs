using static EtoDaemon.Solver.Tests.Solving;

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
            var good = Solve(problem, new SearchOptions { Iterations = 60, Threads = 1 });
            var warm = Told(good) with { Calm = isProtected ? 1 : null };
            var options = new SearchOptions { Iterations = seed % 4 * 3, Threads = 2, Seed = seed, Algorithm = (Algorithm)(seed / 6) };

            var next = new Scheduler(problem).Solve(options, warm);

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
            var schedule = Solve(problem, new SearchOptions { Iterations = 10, Threads = 1 });

            var repaired = new Scheduler(problem).Repair(Told(schedule));

            Assert.Equal(schedule.Starts, repaired.Starts);
            Assert.Equal(schedule.Modes, repaired.Modes);
            Assert.Equal(schedule.Crews(), repaired.Crews());
        }
    }

    [Fact]
    public void A_repair_is_feasible_and_a_shift_keeps_every_crew_and_its_sequence()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var problem = Shop.Generate(seed);
            var schedule = Solve(problem, new SearchOptions { Iterations = 5, Threads = 1 });
            var disturbed = problem with { Bookings = [.. problem.Bookings, new Booking(0, 2, 30, Worker: 1)] };
            var former = Told(schedule) with { Calm = 1 };

            var shifted = new Scheduler(disturbed).Shift(former);

            Referee.AssertFeasible(disturbed, new Scheduler(disturbed).Repair(former));
            Referee.AssertFeasible(disturbed, shifted);
            Assert.All(
                Enumerable.Range(0, 2 * Shop.Workers),
                worker => Assert.Equal(DayOf(problem, schedule, worker), DayOf(problem, shifted, worker)));
        }
    }

    /// <summary>Task 0 is a junior's work in a senior's hands, task 1 waits for that senior, and task 2 sets the makespan.</summary>
    [Fact]
    public void A_task_moves_up_when_the_substitute_that_it_waited_for_stands_down()
    {
        Mode junior = new(600, [new Demand(0, 1)], []), senior = new(600, [new Demand(1, 1)], []);
        var problem = new Problem
        {
            Orders = [new()],
            Tasks =
            [
                new(0, [junior, senior with { Substitutes = 1 }]) { Release = 6_000 },
                new(0, [senior]) { Release = 6_000 },
                new(0, [new Mode(60_000, [], [])]),
            ],
            Resources = [new ProblemResource(1, IsGrade: true), new ProblemResource(1, IsGrade: true)],
        };
        var former = new FormerPlan(
            [new(1, Placement.Of(6_000, 6_600, [1])), new(0, Placement.Of(6_600, 7_200, [1])), new(0, Placement.Of(0, 60_000, []))],
                Calm: 10);

        var schedule = new Scheduler(problem).Solve(new SearchOptions(), former);

        Assert.Equal([[0], [1], []], schedule.Crews());
        Assert.Equal([6_000, 6_000, 0], schedule.Starts);
    }

    private static int[] DayOf(Problem problem, Schedule schedule, int worker) => [.. Enumerable.Range(0, problem.Tasks.Count)
        .Where(task => schedule.Crews()[task].Contains(worker) && Referee.ModeOf(problem, schedule, task).Duration > 0)
        .OrderBy(task => schedule.Starts[task])];
}
