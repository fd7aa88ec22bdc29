using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Search.Islands;
using EtoDaemon.Solver.Search.Swarm;

namespace EtoDaemon.Solver.Search.Comparison;

/// <summary>A steady-state genetic algorithm, for comparison: tournament selection, and a child replaces the worst member.</summary>
internal sealed class Genetic(CompiledProblem problem, SolutionFactory factory, SwarmParameters parameters, Island island, Rng random)
{
    private readonly Crossover _crossover = new(problem, random);
    private readonly OrderMove _orderMove = new(problem, parameters, random);
    private readonly List<Solution> _members = [island.Incumbent.Clone()];

    public void Run(StopRule stop)
    {
        var size = SwarmAlone.PopulationFor(problem, stop.Budget);
        var child = new Solution(problem.TaskCount);
        while (!stop.IsMet(island.Incumbent))
        {
            if (_members.Count < size)
            {
                factory.ConstructAtRandom(child);
                _members.Add(child.Clone());
            }
            else
            {
                Breed(child);
                Admit(child);
            }

            island.Offer(child);
        }
    }

    private void Breed(Solution child)
    {
        child.CopyFrom(Tournament());
        if (factory.CanDispatch && random.Chance(parameters.RedispatchChance))
        {
            factory.Redispatch(child);
            return;
        }

        if (problem.Orders.Length > 1 && random.Chance(parameters.OrderMoveChance))
        {
            _orderMove.Apply(child);
        }

        _crossover.Cross(child, Tournament());
        _crossover.Mutate(child, 1 + random.Below(parameters.MostMutations));
        factory.Complete(child);
    }

    private void Admit(Solution child)
    {
        var worst = _members[0];
        foreach (var member in _members)
        {
            // A twin would only crowd the others out.
            if (member.Score == child.Score)
            {
                member.CopyFrom(child);
                return;
            }

            worst = worst.Score.IsBetterThan(member.Score) ? member : worst;
        }

        worst.TakeIfBetter(child);
    }

    private Solution Tournament()
    {
        Solution first = _members[random.Below(_members.Count)], second = _members[random.Below(_members.Count)];
        return first.Score.IsBetterThan(second.Score) ? first : second;
    }
}
