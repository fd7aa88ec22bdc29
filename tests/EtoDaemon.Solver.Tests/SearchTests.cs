using static EtoDaemon.Solver.Tests.Solving;

namespace EtoDaemon.Solver.Tests;

public sealed class SearchTests
{
    private static readonly RandomProblem Shop = new(Tasks: 60, Orders: 4) { Workers = 4, Modes = 3 };
    private static readonly RandomProblem HardShop = Shop with
    {
        HasAbsences = true,
        HasBudgets = true,
        HasDueDates = true,
        HasPins = true,
    };

    [Theory]
    [InlineData(nameof(Algorithm.PsoTs))]
    [InlineData(nameof(Algorithm.Pso))]
    [InlineData(nameof(Algorithm.Ts))]
    [InlineData(nameof(Algorithm.Ga))]
    public void Every_algorithm_gives_feasible_schedules_and_closes_a_third_of_the_gap_to_the_bound(string algorithm)
    {
        var options = new SearchOptions { Iterations = 30, Threads = 2, Algorithm = Enum.Parse<Algorithm>(algorithm) };
        var (firstGap, gap) = (0, 0);
        for (var seed = 0; seed < 12; seed++)
        {
            var (plain, hard) = (Shop.Generate(seed), (HardShop with { Objective = (Objective)(seed % 2) }).Generate(seed));
            var schedule = Solve(plain, options);

            Referee.AssertFeasible(plain, schedule);
            Referee.AssertFeasible(hard, Solve(hard, options));
            firstGap += Solve(plain, new SearchOptions()).Totals.Makespan - schedule.LowerBound;
            gap += schedule.Totals.Makespan - schedule.LowerBound;
        }

        Assert.InRange(gap, 0, firstGap * 2 / 3);
    }

    [Fact]
    public void With_no_time_or_when_cancelled_it_still_gives_a_feasible_schedule()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = HardShop.Generate(seed);

            Referee.AssertFeasible(problem, Solve(problem, new SearchOptions { Time = TimeSpan.Zero }));
            Referee.AssertFeasible(
                problem, Solve(problem, new SearchOptions { Time = TimeSpan.FromDays(1) }, new CancellationToken(true)));
        }
    }

    [Fact]
    public void Cancelling_ends_a_running_search_on_every_thread()
    {
        using var cancellation = new CancellationTokenSource();
        var problem = HardShop.Generate(1);
        var reports = 0;
        void CancelOnceUnderWay(SearchProgress progress)
        {
            if (++reports == 2)
            {
                cancellation.Cancel();
            }
        }

        var schedule = Solve(
            problem, new SearchOptions { Iterations = 10_000, Threads = 3, Progress = CancelOnceUnderWay }, cancellation.Token);

        Referee.AssertFeasible(problem, schedule);
        Assert.InRange(schedule.Work, 1, 10_000_000);
    }

    [Fact]
    public void Crews_are_named_correctly_beyond_64_workers()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var problem = (HardShop with { Workers = 90 }).Generate(seed);

            Referee.AssertFeasible(problem, Solve(problem, new SearchOptions { Iterations = 10, Threads = 1 }));
        }
    }

    [Fact]
    public void More_resources_than_fit_in_a_word_all_hold()
    {
        var random = new Random(5);
        ProblemTask Task(int _) => new(0, [new Mode(1 + random.Next(9), [new(random.Next(20), 600), new(20 + random.Next(20), 501)], [])]);
        var problem = new Problem
        {
            Orders = [new()],
            Tasks = [.. Enumerable.Range(0, 120).Select(Task)],
            Resources = [.. Enumerable.Repeat(new ProblemResource(1000), 40)],
        };

        Referee.AssertFeasible(problem, Solve(problem, new SearchOptions { Iterations = 20, Threads = 1 }));
    }

    [Fact]
    public void Enough_heads_at_every_minute_is_not_a_crew()
    {
        // One worker is there for the first hour only, the other from then on.
        var problem = new Problem
        {
            Orders = [new()],
            Tasks = [new ProblemTask(0, [new Mode(120, [new Demand(0, 1)], [])])],
            Resources = [new(2, IsGrade: true)],
            Bookings = [new(0, 60, 600, Worker: 0), new(0, 0, 60, Worker: 1)],
        };

        var schedule = Solve(problem, new SearchOptions { Iterations = 2 });

        Assert.Equal((60, 1), (schedule.Starts[0], schedule.Crews()[0].Single()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void The_same_seed_iterations_and_threads_give_the_same_schedule(int threads)
    {
        var (problem, options) = (HardShop.Generate(3), new SearchOptions { Iterations = 120, Threads = threads, Seed = 7 });
        static int[] Flat(Schedule schedule) => [.. schedule.Starts, .. schedule.Modes, .. schedule.Crews().SelectMany(crew => crew)];

        var first = Flat(Solve(problem, options));

        Assert.Equal(first, Flat(Solve(problem, options)));
        Assert.NotEqual(first, Flat(Solve(problem, options with { Seed = 8 })));
    }

    [Fact]
    public void A_longer_search_by_head_count_allocates_no_more()
    {
        var problem = (HardShop with { HasAbsences = false, HasPins = false }).Generate(2) with { Bookings = [] };
        long Allocated(int iterations)
        {
            var parts = new Parts(problem);
            var search = new Search.ParallelSearch(parts.Problem, parts.Former, parts.Schedules, parts.Bounds, parts.Parameters, null);
            var first = search.FirstSolution();
            var before = GC.GetAllocatedBytesForCurrentThread();
            search.Run(first, new SearchOptions { Iterations = iterations, Threads = 1 }, startedAt: 0, CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var (shortSearch, longSearch) = (Allocated(50), Allocated(800));

        Assert.InRange(longSearch - shortSearch, long.MinValue, 4_000);
    }

    [Fact]
    public void A_problem_without_tasks_ends_with_its_running_work()
    {
        var running = new ProblemTask(0, [new Mode(45, [], [])]) { Underway = new([]) };

        var schedule = Solve(new Problem { Orders = [new()], Tasks = [running] }, new SearchOptions { Iterations = 1 });

        Assert.Equal((45, 45), (schedule.Totals.Makespan, schedule.LowerBound));
    }

    [Fact]
    public void A_demand_above_capacity_and_a_cycle_are_refused_by_name()
    {
        var task = new ProblemTask(0, [new Mode(5, [new Demand(0, 3)], [])]);
        string Fault(int capacity, params ProblemTask[] tasks) => Assert.Throws<ArgumentException>(() =>
            Solve(new Problem { Orders = [new()], Tasks = tasks, Resources = [new(capacity)] }, new SearchOptions())).Message;

        Assert.Contains("Task 0 needs 3 of resource 0, which has 2", Fault(2, task), StringComparison.Ordinal);
        Assert.Equal("Task 1 is in a cycle.", Fault(3, task with { Predecessors = [1] }, task with { Predecessors = [1] }));
    }
}
