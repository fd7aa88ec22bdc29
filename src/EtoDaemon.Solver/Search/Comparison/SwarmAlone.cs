using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Search.Islands;
using EtoDaemon.Solver.Search.Swarm;

namespace EtoDaemon.Solver.Search.Comparison;

/// <summary>The swarm without a tabu search, for comparison.</summary>
internal static class SwarmAlone
{
    /// <summary>Grows with the root of the schedules that the budget allows, so that a population converges as the budget ends.</summary>
    public static int PopulationFor(CompiledProblem problem, WorkBudget budget) =>
        (int)Math.Clamp(0.2 * Math.Sqrt(budget.Expected / problem.TaskCount), 4, 200);

    public static void Run(
        CompiledProblem problem, SolutionFactory factory, SwarmParameters parameters, Island island, Rng random, StopRule stop)
    {
        var sized = parameters with { Particles = PopulationFor(problem, stop.Budget) };
        var swarm = new ParticleSwarm(problem, factory, sized, random, island.Incumbent);
        while (!stop.IsMet(island.Incumbent))
        {
            island.Offer(swarm.MoveNextParticle());
        }
    }
}
