using EtoDaemon.Solver.Bounds;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Repair;
using EtoDaemon.Solver.Search;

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
            var warm = RandomProblem.WarmFrom(problem, Scheduler.Solve(problem, new SearchOptions { Iterations = 5, Threads = 1 }));
            var tasks = warm.Tasks.Select((task, index) =>
                index % (3 + seed) == 1 ? task with { Former = task.Former! with { StartBeforeRepair = null } } : task);
            var bench = BenchFor(warm with { Tasks = [.. tasks], Calm = seed % 4 == 0 ? null : 1 });
            var candidate = new Solution(problem.Tasks.Count);

            for (var graft = 0; graft < 5; graft++)
            {
                bench.Graft(candidate, noise: 1);

                Referee.AssertFeasible(problem, bench.SerialDecoder.Finish(candidate));
                Assert.False(candidate.Score.IsOverBudget);
            }
        }
    }

    [Fact]
    public void A_rush_order_goes_first_and_the_later_sequence_stays()
    {
        var starts = Graft(Queue());

        Assert.Equal(0, starts[Rush]);
        Assert.Equal(Enumerable.Range(0, 30).Select(task => 400 - (10 * task)), starts[..30]);
    }

    [Fact]
    public void An_order_that_the_rush_order_would_make_late_goes_ahead()
    {
        var queue = Queue();

        var starts = Graft(queue with { Orders = [.. queue.Orders.Select((order, index) => index == 20 ? new(Due: 200) : order)] });

        Assert.Equal(0, starts[Rush]);
        Assert.InRange(starts[20], 0, 190);
        Assert.Equal(Enumerable.Range(0, 15).Select(task => 400 - (10 * task)), starts[..15]);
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

    /// <summary>One worker was to do 40 orders of one task each, the last order first. Then comes a rush order.</summary>
    private static Problem Queue()
    {
        Mode[] modes = [new(10, [new Demand(0, 1)], [])];
        var planned = Enumerable.Range(0, Rush).Select(order => new ProblemTask(order, modes)
        {
            Former = new Former(390 - (10 * order), 0, [0]) { StartBeforeRepair = 390 - (10 * order) },
        });
        return new Problem
        {
            Orders = [.. Enumerable.Repeat(new ProblemOrder(), Rush), new(Due: 10)],
            Tasks = [.. planned, new(Rush, modes)],
            Resources = [new Resource(1, IsGrade: true)],
        };
    }

    private static int[] Graft(Problem problem)
    {
        var candidate = new Solution(problem.Tasks.Count);
        BenchFor(problem).Graft(candidate, noise: 0);
        return candidate.Starts;
    }

    private static Workbench BenchFor(Problem problem)
    {
        var model = new CompiledProblem(problem);
        var outlook = new LowerBounds(model, work: 16_000);
        var warmStart = new WarmStart(model, outlook);
        warmStart.Reproduce();
        var setting = new Setting(model, outlook, [outlook.ForMakespan], NamesUntil: int.MaxValue) { Warm = warmStart.Solution };
        return new Workbench(setting, new Rng(1, 0), new WorkBudget(new SearchOptions(), 0, CancellationToken.None));
    }
}
