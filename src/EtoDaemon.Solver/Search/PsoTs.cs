using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search.Islands;
using EtoDaemon.Solver.Search.Swarm;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Search;

/// <summary>
/// PSO–TS (Jiang, Hu and Xi, 2019, section 3), as one thread runs it. The swarm decides the plan's outline: which order runs when.
/// The tabu search then packs one of its elite as tightly as it can, and the swarm goes on from the result.
/// </summary>
internal sealed class PsoTs(ParticleSwarm swarm, TabuSearch tabu, Island island, SwarmParameters parameters)
{
    public void Run(StopRule stop)
    {
        Fly(parameters.MostOpeningMoves, stop.At(parameters.OpeningShare));
        var particle = swarm.RecallLeader();
        while (!stop.IsMet(island.Incumbent))
        {
            SearchUntilStale(tabu, particle.Position, island, stop);
            swarm.MoveTo(particle, tabu.Best);
            Fly(parameters.MovesBetweenTabuSearches, stop);
            particle = swarm.SelectElite();
        }
    }

    /// <summary>Where another thread has done better, the search goes on from there.</summary>
    public static void SearchUntilStale(TabuSearch tabu, Solution start, Island island, StopRule stop)
    {
        tabu.StartFrom(start);
        while (!tabu.IsStale && !stop.IsMet(island.Incumbent))
        {
            tabu.RunRound();
            island.Offer(tabu.Best);
            if (island.Migrate())
            {
                tabu.StartFrom(island.Incumbent);
            }
        }
    }

    private void Fly(int moves, StopRule stop)
    {
        for (var move = 0; move < moves && !stop.IsMet(island.Incumbent); move++)
        {
            island.Offer(swarm.MoveNextParticle());
        }
    }
}
