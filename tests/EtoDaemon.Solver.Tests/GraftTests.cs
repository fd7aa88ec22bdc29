using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search.Swarm;

namespace EtoDaemon.Solver.Tests;

public sealed class GraftTests
{
    private const int Rush = 40;

    [Fact]
    public void Every_graft_is_feasible_and_keeps_the_budgets_whatever_is_new_pinned_or_due()
    {
        var shop = new RandomProblem(Tasks: 50, Orders: 4) { Workers = 4, Modes = 3, HasBudgets = true, HasAbsences = true };
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = (shop with { HasDueDates = seed % 2 == 0, HasPins = seed % 3 == 0 }).Generate(seed);
            var places = Solving.Told(Solving.Solve(problem, new SearchOptions { Iterations = 5, Threads = 1 })).Places
                .Select((place, index) => index % (3 + seed) == 1 ? place! with { StartBeforeRepair = null } : place);
            var parts = new Parts(problem, new FormerPlan([.. places], Calm: seed % 4 == 0 ? null : 1));
            var solution = new Solution(problem.Tasks.Count);

            for (var graft = 0; graft < 5; graft++)
            {
                parts.Factory.Graft(solution);

                Referee.AssertFeasible(problem, parts.Finish(solution));
                Assert.Equal(0, solution.Score.Overspend);
            }
        }
    }

    [Fact]
    public void A_rush_order_goes_first_and_the_later_sequence_stays()
    {
        var starts = Graft(Queue());

        Assert.Equal(0, starts[Rush]);
        AssertFormerSequenceFrom(100, starts);
    }

    [Fact]
    public void An_order_that_the_rush_order_would_make_late_goes_ahead()
    {
        var queue = Queue();

        var starts = Graft(queue with { Orders = [.. queue.Orders.Select((order, index) => index == 20 ? new(Due: 200) : order)] });

        Assert.Equal(0, starts[Rush]);
        Assert.InRange(starts[20], 0, 190);
        AssertFormerSequenceFrom(200, starts);
    }

    [Fact]
    public void A_pin_holds_although_the_rush_order_delays_what_it_waits_for()
    {
        var queue = Queue();
        var tasks = queue.Tasks.ToArray();
        tasks[20] = tasks[20] with { IsPinned = true, Release = 190, Predecessors = [21] };
        tasks[21] = tasks[21] with { Order = 20 };

        var starts = Graft(queue with { Tasks = tasks });

        Assert.Equal((0, 190), (starts[Rush], starts[20]));
    }

    private static void AssertFormerSequenceFrom(int minute, int[] starts) =>
        Assert.Equal(
            Enumerable.Range(0, ((400 - minute) / 10) + 1).Select(place => 400 - (10 * place)), starts.Where(start => start >= minute));

    /// <summary>One worker was to do 40 orders of one task each, the last order first. Then comes a rush order.</summary>
    private static Problem Queue()
    {
        Mode[] modes = [new(10, [new Demand(0, 1)], [])];
        return new Problem
        {
            Orders = [.. Enumerable.Repeat(new ProblemOrder(), Rush), new(Due: 10)],
            Tasks = [.. Enumerable.Range(0, Rush + 1).Select(order => new ProblemTask(order, modes))],
            Resources = [new ProblemResource(1, IsGrade: true)],
        };
    }

    private static int[] Graft(Problem problem)
    {
        var places = Enumerable.Range(0, Rush).Select(order => 390 - (10 * order))
            .Select(start => new FormerPlace(0, Placement.Of(start, start + 10, [0])) { StartBeforeRepair = start });
        var parts = new Parts(problem, new FormerPlan([.. places, null]), new() { Swarm = new() { GraftChance = 1 } });
        return new ParticleSwarm(parts.Problem, parts.Factory, parts.Parameters.Swarm, parts.Random, parts.Factory.WarmStart!)
            .MoveNextParticle().Starts;
    }
}
