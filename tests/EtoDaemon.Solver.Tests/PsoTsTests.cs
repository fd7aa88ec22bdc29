using EtoDaemon.Solver.Search;
using EtoDaemon.Solver.Search.Islands;
using EtoDaemon.Solver.Search.Swarm;

namespace EtoDaemon.Solver.Tests;

public sealed class PsoTsTests
{
    private static readonly Problem Shop = new RandomProblem(Tasks: 80, Orders: 4) { Workers = 4, Modes = 3 }.Generate(3);

    [Fact]
    public void The_swarm_goes_on_from_what_the_tabu_search_found()
    {
        var parts = new Parts(Shop, parameters: new() { Swarm = new() { OpeningShare = 0 } }, iterations: 10);
        var first = parts.Decode(parts.Problem.Network.Topological);
        using var migration = new Migration(threads: 1, first, _ => { });
        var (island, tabu) = (new Island(0, first, migration, parts.Budget, interval: 1_000), parts.NewTabuSearch());
        var swarm = new ParticleSwarm(parts.Problem, parts.Factory, parts.Parameters.Swarm, parts.Random, first);

        new PsoTs(swarm, tabu, island, parts.Parameters.Swarm).Run(new StopRule(parts.Budget, parts.Bounds));

        Assert.True(tabu.Best.Score.GainsOn(first.Score));
        Assert.Equal(island.Incumbent.Score, swarm.GlobalBest.Score);
    }

    [Fact]
    public void A_tabu_search_goes_on_from_another_threads_better_solution()
    {
        Parts other = new(Shop), own = new(Shop, iterations: 2);
        var (first, othersSearch) = (own.Decode(own.Problem.Network.Topological), other.NewTabuSearch());
        for (othersSearch.StartFrom(other.Factory.ConstructFirst()); !othersSearch.IsStale;)
        {
            othersSearch.RunRound();
        }

        using var migration = new Migration(threads: 2, first, _ => { });
        migration.Leave(thread: 1, othersSearch.Best);
        var (island, tabu) = (new Island(0, first, migration, own.Budget, interval: 100), own.NewTabuSearch());

        PsoTs.SearchUntilStale(tabu, first, island, new StopRule(own.Budget, own.Bounds));

        Assert.False(othersSearch.Best.Score.GainsOn(tabu.Best.Score));
    }
}
