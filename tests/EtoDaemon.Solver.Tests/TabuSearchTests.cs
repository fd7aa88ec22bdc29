using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Tests;

public sealed class TabuSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Windows_alone_and_the_whole_list_alone_each_take_the_worked_example_to_its_optimum(double wholePlanShare)
    {
        var parts = new Parts(DecodingTests.FiveTasks, parameters: new() { Tabu = new() { WholePlanShare = wholePlanShare } });

        Assert.Equal([0, 4, 5, 7, 0], SearchUntilStale(parts, parts.Decode(1, 0, 2, 3, 4)).Starts);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Each_halves_the_gap_that_justification_leaves_to_the_bound(double wholePlanShare)
    {
        var (gapBefore, gap) = (0, 0);
        for (var seed = 0; seed < 10; seed++)
        {
            var problem = new RandomProblem(Tasks: 80, Orders: 4) { Workers = 4, Modes = 3 }.Generate(seed);
            var parts = new Parts(problem, parameters: new() { Tabu = new() { WholePlanShare = wholePlanShare } });
            var start = parts.Decode(parts.Problem.Network.Topological);
            parts.Factory.Complete(start);

            var best = SearchUntilStale(parts, start);

            Referee.AssertFeasible(problem, parts.Finish(best.Clone()));
            gapBefore += start.Score.Totals.Makespan - parts.Bounds.Makespan;
            gap += best.Score.Totals.Makespan - parts.Bounds.Makespan;
        }

        Assert.InRange(gap, 0, gapBefore / 2);
    }

    [Fact]
    public void A_sweep_makes_no_order_late_and_leaves_a_pinned_task_where_it_is()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var parts = new Parts(new RandomProblem(Tasks: 60, Orders: 4) { Modes = 3, HasDueDates = true, HasPins = true }.Generate(seed));
            var (solution, guide) =
                (parts.Factory.ConstructFirst(), new GuidingCost(parts.Problem, parts.Bounds.Prices, parts.Parameters.Tabu));
            var (before, pass) = (solution.Clone(), new TabuPass(parts.Problem, parts.Parameters.Tabu, parts.Random, parts.Budget));
            var justification = new Justification(parts.Problem, parts.Former, parts.Timing, parts.Budget);

            new WindowSweep(parts.Problem, parts.Parameters.Tabu, justification, guide, pass, parts.Budget)
                .RunBothWays(solution, keptUntil: -1);

            var after = parts.Evaluator.Evaluate(solution.Modes, solution.Starts, solution.Ends, new float[60]).Totals;
            Assert.InRange(after.Makespan, 0, before.Score.Totals.Makespan);
            Assert.InRange(after.WeightedLateness, 0, before.Score.Totals.WeightedLateness);
            Assert.All(parts.Problem.PinnedTasks, task => Assert.Equal(before.Starts[task], solution.Starts[task]));
        }
    }

    /// <summary>One task has two modes, and any step uphill is allowed.</summary>
    [Fact]
    public void Without_a_tabu_list_the_search_would_undo_its_last_move_in_every_pass()
    {
        static int PassesWithoutMove(int tenure)
        {
            Mode[] modes = [new(10, [new(0, 2)], []), new(30, [new(0, 1)], [])];
            var tabu = new TabuParameters { TabuTenure = tenure, UphillStep = 1e9, WholePlanPatience = 100, ModeMoveChance = 1 };
            var parameters = new SearchParameters { Tabu = tabu };
            var parts = new Parts(new Problem { Orders = [new()], Tasks = [new(0, modes)], Resources = [new(2)] }, parameters: parameters);
            var (solution, guide) = (parts.Decode(0), new GuidingCost(parts.Problem, parts.Bounds.Prices, parameters.Tabu));
            var wholePlan = new PlanNeighbourhood(parts.Problem, parameters.Tabu, parts.Decoder, parts.Evaluator, guide, parts.Budget);
            var pass = new TabuPass(parts.Problem, parameters.Tabu, parts.Random, parts.Budget);
            return Enumerable.Range(0, 100).Count(_ =>
            {
                var mode = solution.Modes[0];
                wholePlan.Open(solution, solution.Clone(), breaksTies: false);
                pass.Run(wholePlan);
                return solution.Modes[0] == mode;
            });
        }

        Assert.Equal(0, PassesWithoutMove(tenure: 0));
        Assert.NotEqual(0, PassesWithoutMove(tenure: 8));
    }

    [Fact]
    public void The_guiding_cost_rises_with_the_time_of_use_and_more_so_for_a_late_order()
    {
        var problem = Parts.Tasks(1, (60, 1, []), (60, 1, []));
        var parts =
            new Parts(problem with { Orders = [new(), new(Due: 60)], Tasks = [problem.Tasks[0], problem.Tasks[1] with { Order = 1 }] });
        var guide = new GuidingCost(parts.Problem, new Prices(Rate: [1, 1], Fee: [7, 7], Share: [1, 1], []), new() { LateUrgency = 20 });

        guide.SetSlope(centre: 60, reach: 60);
        guide.SetUrgencies(parts.Decode(0, 1), baseUrgency: 0);

        Assert.Equal([30 + 7, 90 + 7, 90 + 7 + (10 * 120)], [guide.Of(0, 0, 0, 60), guide.Of(0, 0, 60, 120), guide.Of(1, 1, 60, 120)]);
    }

    private static Solution SearchUntilStale(Parts parts, Solution start)
    {
        var tabu = parts.NewTabuSearch();
        tabu.StartFrom(start);
        for (var rounds = 0; !tabu.IsStale; rounds++)
        {
            Assert.InRange(rounds, 0, 10_000);
            tabu.RunRound();
        }

        return tabu.Best;
    }
}
