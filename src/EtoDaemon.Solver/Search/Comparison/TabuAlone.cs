using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Search.Islands;
using EtoDaemon.Solver.Search.Swarm;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Search.Comparison;

/// <summary>
/// Tabu search without a swarm, for comparison. When stale, it restarts from a new solution or a mutant of the incumbent.
/// </summary>
internal static class TabuAlone
{
    private const double NewSolutionChance = 0.3;
    private const int Mutations = 5;

    public static void Run(CompiledProblem problem, SolutionFactory factory, TabuSearch tabu, Island island, Rng random, StopRule stop)
    {
        var start = island.Incumbent.Clone();
        var crossover = new Crossover(problem, random);
        while (!stop.IsMet(island.Incumbent))
        {
            PsoTs.SearchUntilStale(tabu, start, island, stop);
            if (random.Chance(NewSolutionChance))
            {
                factory.ConstructAtRandom(start);
            }
            else
            {
                start.CopyFrom(island.Incumbent);
                crossover.Mutate(start, Mutations);
                factory.Complete(start);
            }
        }
    }
}
