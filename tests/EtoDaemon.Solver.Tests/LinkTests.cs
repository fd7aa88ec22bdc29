using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search.Tabu;
using static EtoDaemon.Solver.Tests.Solving;

namespace EtoDaemon.Solver.Tests;

public sealed class LinkTests
{
    private static readonly RandomProblem Shop = new(Tasks: 50, Orders: 4)
    {
        Workers = 4,
        Modes = 3,
        HasLinks = true,
        HasAbsences = true,
        HasDueDates = true,
    };

    [Fact]
    public void A_longer_mode_is_taken_where_its_end_is_held_back_and_another_task_waits_for_its_start()
    {
        ProblemTask Lasting(params int[] minutes) => new(0, [.. minutes.Select(each => new Mode(each, [], []))]);
        var problem = new Problem
        {
            Orders = [new()],
            Tasks =
            [
                Lasting(100),
                Lasting(10, 50) with { Links = [new(0, LinkType.FinishFinish)] },
                Lasting(100) with { Links = [new(1, LinkType.StartStart)] },
            ],
        };

        Assert.Equal(150, Solving.Solve(problem, new() { Iterations = 2, Threads = 1 }).Totals.Makespan);
    }

    [Fact]
    public void The_calendar_agrees_with_counting_minutes_also_beyond_its_first_year()
    {
        var problem = new Problem { Orders = [], Tasks = [], Calendar = MinuteRules.Calendar };
        foreach (var time in Enumerable.Range(0, 600).Concat(Enumerable.Range(525_590, 20)).Concat(Enumerable.Range(3_000_000, 20)))
        {
            var work = MinuteRules.WorkAt(problem, time);
            Assert.Equal(work, problem.Calendar.WorkAt(time));
            if (MinuteRules.IsWorking(problem, time))
            {
                Assert.Equal((time, time + 1), (problem.Calendar.StartAt(work), problem.Calendar.EndAt(work + 1)));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Linked_shops_get_feasible_schedules_that_a_repair_without_news_leaves_alone(bool hasCalendar)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var shop = Shop with { HasCalendar = hasCalendar, HasBudgets = seed % 2 == 0, Objective = (Objective)(seed % 3 / 2) };
            var problem = (shop with { HasAbsences = seed % 4 != 0 }).Generate(seed);
            var schedule = Solve(problem, new SearchOptions { Iterations = seed % 5 * 6, Threads = 1 });

            var repaired = new Scheduler(problem).Repair(Told(schedule) with { Calm = 1 });

            Referee.AssertFeasible(problem, schedule);
            Referee.AssertFeasible(problem, repaired);
            Assert.Equal(schedule.Starts, repaired.Starts);
            Assert.Equal(schedule.Crews(), repaired.Crews());
        }
    }

    [Fact]
    public void After_a_delay_a_repair_a_shift_and_a_search_all_keep_the_links()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var problem = (Shop with { HasCalendar = seed % 2 == 0, HasPins = seed % 3 == 0 }).Generate(seed);
            var former = Told(Solve(problem, new SearchOptions { Iterations = 4, Threads = 1 })) with { Calm = 1 };
            var delayed = problem with { Tasks = [.. problem.Tasks.Select((task, at) => at % 9 == 0 ? task with { Release = 25 } : task)] };
            var scheduler = new Scheduler(delayed);

            Referee.AssertFeasible(delayed, scheduler.Repair(former));
            Referee.AssertFeasible(delayed, scheduler.Shift(former));
            Referee.AssertFeasible(delayed, scheduler.Solve(new SearchOptions { Iterations = 12, Threads = 1 }, former));
        }
    }

    [Fact]
    public void A_sweep_keeps_every_link_without_being_decoded_again()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = (Shop with { HasCalendar = seed % 2 == 0, HasAbsences = false }).Generate(seed);
            var parts = new Parts(problem);
            var (solution, guide) =
                (parts.Factory.ConstructFirst(), new GuidingCost(parts.Problem, parts.Bounds.Prices, parts.Parameters.Tabu));
            var (end, pass) = (solution.Ends.Max(), new TabuPass(parts.Problem, parts.Parameters.Tabu, parts.Random, parts.Budget));
            var justification = new Justification(parts.Problem, parts.Former, parts.Timing, parts.Budget);

            new WindowSweep(parts.Problem, parts.Parameters.Tabu, justification, guide, pass, parts.Budget)
                .RunBothWays(solution, keptUntil: -1);

            Assert.All(solution.List, task => Assert.True(MinuteRules.IsInTime(problem, task, solution.Starts, solution.Ends)));
            int[] swept = [.. solution.Starts];
            new SerialDecoder(parts.Problem, parts.Timing, parts.Budget).Decode(solution, parts.Evaluator);
            Assert.All(solution.List, task => Assert.InRange(solution.Starts[task], 0, swept[task]));
            Assert.InRange(solution.Ends.Max(), 0, end);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_schedule_of_a_tiny_shop_beats_the_bound_and_the_search_nearly_always_finds_the_shortest(bool hasCalendar)
    {
        var found = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var problem = new RandomProblem(Tasks: 4, Orders: 2) { HasLinks = true, HasCalendar = hasCalendar }.Generate(seed);
            var schedule = Solve(problem, new SearchOptions { Iterations = 5, Threads = 1 });

            var shortest = ShortestMakespan(problem, schedule.Totals.Makespan, new Mode[4], new int[4], new int[4]);

            Referee.AssertFeasible(problem, schedule);
            Assert.InRange(schedule.LowerBound, 0, shortest);
            found += schedule.Totals.Makespan == shortest ? 1 : 0;
        }

        // No list reaches a schedule in which a task must wait to let its own successor go first.
        Assert.InRange(found, 90, 100);
    }

    [Fact]
    public void A_feeding_order_goes_before_others_when_the_order_that_it_feeds_is_due()
    {
        var problem = Parts.Tasks(1, (50, 1, []), (50, 1, []), (10, 1, []), (10, 1, [2]));
        var tasks = problem.Tasks.Select((task, order) => task with { Order = order });

        var first = Solve(problem with { Orders = [new(), new(), new(), new(Due: 20)], Tasks = [.. tasks] }, new SearchOptions());

        Assert.Equal([0, 10], first.Starts[2..]);
    }

    [Fact]
    public void The_bound_sees_a_full_furnace()
    {
        var run = new ProblemTask(0, [new Mode(16, [new Demand(0, 1)], []) { IsElapsed = true }]);
        var problem = new Problem { Orders = [new()], Tasks = [run, run, run], Resources = [new(1)], Calendar = MinuteRules.Calendar };

        var schedule = Solve(problem, new SearchOptions());

        Assert.Equal([0, 16, 32], schedule.Starts.Order());
        Assert.Equal((6 * 5, 6 * 5), (schedule.Totals.Makespan, schedule.LowerBound));
    }

    /// <summary>Tries every mode and every start that could beat the shortest so far. Tasks link only to earlier ones.</summary>
    private static int ShortestMakespan(Problem problem, int shortest, Mode[] modes, int[] starts, int[] ends, int task = 0)
    {
        if (task == modes.Length)
        {
            return Math.Min(shortest, MinuteRules.WorkAt(problem, ends.Max()));
        }

        bool Fits(Demand demand, int minute) =>
            problem.Bookings.Where(booking => booking.Resource == demand.Resource && booking.From <= minute && minute < booking.Until)
                .Sum(booking => booking.Units)
            + Enumerable.Range(0, task + 1).Where(one => starts[one] <= minute && minute < ends[one])
                .Sum(one => modes[one].UnitsOf(demand.Resource))
            <= problem.Resources[demand.Resource].Capacity;
        foreach (var mode in problem.Tasks[task].Modes)
        {
            for (var start = 0; MinuteRules.WorkAt(problem, MinuteRules.EndOf(problem, mode, start)) < shortest; start++)
            {
                (modes[task], starts[task], ends[task]) = (mode, start, MinuteRules.EndOf(problem, mode, start));
                if (MinuteRules.CanStart(problem, mode, start) && MinuteRules.IsInTime(problem, task, starts, ends)
                    && mode.Demands.All(demand => Enumerable.Range(start, ends[task] - start).All(minute => Fits(demand, minute))))
                {
                    shortest = ShortestMakespan(problem, shortest, modes, starts, ends, task + 1);
                }
            }
        }

        return shortest;
    }
}
