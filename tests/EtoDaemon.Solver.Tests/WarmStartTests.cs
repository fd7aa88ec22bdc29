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

    private static int[] DayOf(Problem problem, Schedule schedule, int worker) => [.. Enumerable.Range(0, problem.Tasks.Count)
        .Where(task => schedule.Crews[task].Contains(worker) && Referee.ModeOf(problem, schedule, task).Duration > 0)
        .OrderBy(task => schedule.Starts[task])];

    private static Problem From(Problem problem, Schedule schedule) => problem with
    {
        Tasks =
        [
            .. problem.Tasks.Select((task, index) =>
                task with { Former = new Former(schedule.Starts[index], schedule.Modes[index], schedule.Crews[index]) }),
        ],
    };
}
