using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Tests;

public sealed class ConstructionTests
{
    [Fact]
    public void The_knapsack_takes_two_small_offers_that_are_worth_more_than_the_best_one()
    {
        var parts = new Parts(Parts.Tasks(4, (10, 3, []), (10, 2, []), (10, 2, [])));
        var knapsack = new StartKnapsack(parts.Problem, parts.Problem.Capacities.Counted, mostSteps: 20);
        knapsack.Begin(now: 0);
        Array.ForEach([new Offer(0, 0, Value: 5), new Offer(1, 1, Value: 4), new Offer(2, 2, Value: 3)], knapsack.Add);

        Assert.Equal(0b110UL, knapsack.Solve());
    }

    /// <summary>Two workers take turns at small tasks, and so are never free together unless one is kept waiting.</summary>
    [Fact]
    public void A_large_task_that_is_out_of_time_books_its_place_ahead_of_small_ones()
    {
        var problem = Parts.Tasks(2, [(10, 2, []), .. Enumerable.Repeat((10, 1, Array.Empty<int>()), 20)]);
        var parts = new Parts(problem with
        {
            Orders = [new(), new(Due: 10)],
            Tasks = [problem.Tasks[0] with { Order = 1 }, .. problem.Tasks.Skip(1)],
            Bookings = [new(0, 0, 5)],
        });
        var solution = parts.Decode(parts.Problem.Network.Topological);

        new Dispatcher(parts.Problem, parts.Bounds, parts.Parameters, parts.Decoder, parts.Random, parts.Budget)
            .Run(solution, kept: 0, from: 0, noise: 0);

        Assert.Equal(10, solution.Starts[0]);
    }

    [Fact]
    public void Every_new_solution_of_a_protected_plan_begins_with_its_frozen_task()
    {
        var problem = Parts.Tasks(1, (10, 1, []), (10, 1, [0]), (10, 1, [1]), (1, 1, []));
        var former = new FormerPlan(
            [Solving.PlaceOf(1, 11), Solving.PlaceOf(11, 21), Solving.PlaceOf(21, 31), Solving.PlaceOf(0, 1, Protection.Frozen)], Calm: 1);
        var (parts, solution) = (new Parts(problem, former), new Solution(4));
        for (var draw = 0; draw < 20; draw++)
        {
            parts.Factory.ConstructAtRandom(solution);

            Assert.Equal(0, solution.Starts[3]);
        }
    }
}
