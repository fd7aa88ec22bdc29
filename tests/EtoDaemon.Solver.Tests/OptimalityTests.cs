using static EtoDaemon.Solver.Tests.Solving;

namespace EtoDaemon.Solver.Tests;

public sealed class OptimalityTests
{
    [Theory]
    [InlineData(false, false, false)]
    [InlineData(false, true, false)]
    [InlineData(false, false, true)]
    [InlineData(true, false, false)]
    [InlineData(true, true, true)]
    public void On_small_shops_it_finds_what_exhaustive_search_finds_and_the_bound_never_exceeds_it(bool flow, bool budgets, bool dueDates)
    {
        var shape = new RandomProblem(Tasks: 6, Orders: 2)
        {
            Modes = 3,
            HasBudgets = budgets,
            HasDueDates = dueDates,
            Objective = flow ? Objective.Flow : Objective.Makespan,
        };
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = shape.Generate(seed);
            var exhaustive = new ExhaustiveSearch(problem);

            var schedule = Solve(problem, new SearchOptions { Iterations = 60, Threads = 1 });

            Referee.AssertFeasible(problem, schedule);
            Assert.Equal((seed, exhaustive.Best), (seed, Referee.Value(problem, Referee.Ends(problem, schedule))));
            Assert.InRange(schedule.LowerBound, 0, exhaustive.ShortestMakespan);
        }
    }

    [Fact]
    public void The_bound_sees_a_chain_floor_space_and_labour()
    {
        Mode Needs(int resource) => new(60, [new Demand(resource, 1)], []);
        int Bound(ProblemResource resource, params ProblemTask[] tasks) =>
            Solve(new Problem { Orders = [new()], Tasks = tasks, Resources = [resource] }, new SearchOptions()).LowerBound;
        var task = new ProblemTask(0, [Needs(0)]);

        Assert.Equal(150, Bound(new ProblemResource(9), task with { Release = 30 }, task with { Predecessors = [0] }));
        Assert.Equal(120, Bound(new ProblemResource(2, Order: 0), task, task, task));
        Assert.Equal(180, Bound(new ProblemResource(2, IsGrade: true), task, task, task, task, task));
    }

    [Fact]
    public void The_bound_sees_that_each_task_needs_one_grade_or_the_other()
    {
        var task = new ProblemTask(0, [new Mode(60, [new Demand(0, 1)], []), new Mode(60, [new Demand(1, 1)], [])]);
        var problem = new Problem
        {
            Orders = [new()],
            Tasks = [.. Enumerable.Repeat(task, 8)],
            Resources = [new(1, IsGrade: true), new(1, IsGrade: true)],
        };

        Assert.Equal(240, Solve(problem, new SearchOptions()).LowerBound);
    }

    [Fact]
    public void Reaching_the_bound_ends_the_search()
    {
        var task = new ProblemTask(0, [new Mode(60, [new Demand(0, 1)], [])]);
        var problem = new Problem { Orders = [new()], Tasks = [task, task, task, task], Resources = [new(2, IsGrade: true)] };

        var schedule = Solve(problem, new SearchOptions { Iterations = 20_000, Threads = 2 });

        Assert.Equal((120, 120), (schedule.Totals.Makespan, schedule.LowerBound));
        Assert.InRange(schedule.Work, 0, 1_000_000);
    }

    [Fact]
    public void Among_plans_of_equal_makespan_orders_finish_early()
    {
        ProblemTask Task(int order, int minutes) => new(order, [new Mode(minutes, [new Demand(0, 1)], [])]);
        var problem = new Problem
        {
            Orders = [new(), new(), new()],
            Tasks = [Task(0, 300), Task(1, 60), Task(2, 120)],
            Resources = [new(1, IsGrade: true)],
        };

        Assert.Equal([180, 0, 60], Solve(problem, new SearchOptions { Iterations = 50, Threads = 1 }).Starts);
    }

    [Fact]
    public void A_huge_spend_that_no_mode_avoids_never_lifts_the_bound()
    {
        const long Huge = 10_000_000_000_000;
        for (var seed = 0; seed < 200; seed++)
        {
            var small = new RandomProblem(Tasks: 4, Orders: 1) { HasBudgets = true }.Generate(seed);
            var problem = small with
            {
                Tasks = [.. small.Tasks, new ProblemTask(0, [new Mode(0, [], [new Spend(0, Huge)])])],
                Budgets = [small.Budgets[0] + Huge, small.Budgets[1]],
            };

            var schedule = Solve(problem, new SearchOptions { Iterations = 2, Threads = 1 });

            Assert.InRange(schedule.LowerBound, 0, schedule.Totals.Makespan);
        }
    }

    [Fact]
    public void A_budget_that_cannot_hold_is_overspent_as_little_as_possible()
    {
        var task = new ProblemTask(0, [new Mode(60, [], [new Spend(0, 9)]), new Mode(120, [], [new Spend(0, 4)])]);
        var problem = new Problem { Orders = [new()], Tasks = [task, task], Budgets = [5] };

        Assert.Equal([1, 1], Solve(problem, new SearchOptions { Iterations = 5, Threads = 1 }).Modes);
    }
}
