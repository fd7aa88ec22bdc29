using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Search;
using EtoDaemon.Solver.Search.Islands;

namespace EtoDaemon.Solver.Tests;

public sealed class StopAndMigrationTests
{
    [Fact]
    public void A_phase_stops_at_its_share_of_the_budget()
    {
        var parts = new Parts(DecodingTests.FiveTasks, iterations: 10);
        var (stop, incumbent) = (new StopRule(parts.Budget, parts.Bounds, Share: 0.8), parts.Decode(1, 0, 2, 3, 4));

        parts.Budget.Spend(5 * WorkBudget.PlacementsPerIteration);
        Assert.Equal([true, false, false], [stop.At(0.4).IsMet(incumbent), stop.At(0.6).IsMet(incumbent), stop.IsMet(incumbent)]);
        parts.Budget.Spend(3 * WorkBudget.PlacementsPerIteration);
        Assert.True(stop.At(0.9).IsMet(incumbent));
    }

    [Fact]
    public void A_search_stops_at_the_bound_unless_an_order_is_needlessly_late()
    {
        var problem = Parts.Tasks(1, (60, 1, []), (30, 1, []));
        var parts =
            new Parts(problem with { Orders = [new(), new(Due: 30)], Tasks = [problem.Tasks[0], problem.Tasks[1] with { Order = 1 }] });
        var stop = new StopRule(parts.Budget, parts.Bounds);

        Assert.Equal((false, true), (stop.IsMet(parts.Decode(0, 1)), stop.IsMet(parts.Decode(1, 0))));
    }

    [Fact]
    public async Task An_island_takes_over_a_better_incumbent_once_a_migration_is_due()
    {
        Parts ahead = new(DecodingTests.FiveTasks), behind = new(DecodingTests.FiveTasks);
        var first = behind.Decode(1, 0, 2, 3, 4);
        using var migration = new Migration(threads: 2, first, _ => { });
        Island sender = new(0, first, migration, ahead.Budget, interval: 1_000), receiver = new(1, first, migration, behind.Budget, 1_000);
        sender.Offer(ahead.Decode(0, 4, 1, 2, 3));

        Assert.False(receiver.Migrate());
        ahead.Budget.Spend(1_000);
        behind.Budget.Spend(1_000);

        var gained = await Task.WhenAll(Task.Run(sender.Migrate), Task.Run(receiver.Migrate));

        Assert.Equal([false, true], gained);
        Assert.Equal(10, receiver.Incumbent.Score.Totals.Makespan);
    }
}
