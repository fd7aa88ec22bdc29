using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search.Swarm;

namespace EtoDaemon.Solver.Tests;

public sealed class SwarmTests
{
    private static readonly RandomProblem Shop = new(Tasks: 60, Orders: 4) { Workers = 4, Modes = 3, HasDueDates = true };

    [Fact]
    public void Crossover_takes_a_stretch_in_the_other_parents_sequence_and_modes()
    {
        var parts = new Parts(Parts.Tasks(1, [.. Enumerable.Repeat((1, 1, Array.Empty<int>()), 6)]));
        var (child, other) = (parts.Decode(0, 1, 2, 3, 4, 5), parts.Decode(5, 0, 4, 3, 2, 1));
        Array.Fill(other.Modes, 9);

        new Crossover(parts.Problem, parts.Random).Cross(child, other, from: 1, until: 3);

        Assert.Equal([0, 5, 4, 1, 2, 3], child.List);
        Assert.Equal([0, 1, 2, 3, 9, 9], child.Modes);
    }

    [Fact]
    public void Crossover_mutation_and_order_moves_change_the_solution_and_keep_precedence()
    {
        var parts = new Parts(Shop.Generate(4));
        var (crossover, other) = (new Crossover(parts.Problem, parts.Random), new Solution(Shop.Tasks));
        var orderMove = new OrderMove(parts.Problem, parts.Parameters.Swarm, parts.Random);
        parts.Factory.ConstructAtRandom(other);
        foreach (var change in new Action<Solution>[] { child => crossover.Cross(child, other), child =>
            crossover.Mutate(child, 3), orderMove.Apply })
        {
            var (parent, changed) = (parts.Factory.ConstructFirst(), 0);
            for (var trial = 0; trial < 40; trial++)
            {
                var child = parent.Clone();
                change(child);
                parts.AssertInOrderOfPrecedence(child.List);
                changed += child.List.SequenceEqual(parent.List) ? 0 : 1;
            }

            Assert.InRange(changed, 21, 40);
        }
    }

    [Fact]
    public void Two_orders_swap_their_periods()
    {
        var problem = Parts.Tasks(1, (5, 1, []), (5, 1, [0]), (5, 1, []), (5, 1, [2]));
        var parts = new Parts(
            problem with { Orders = [new(), new()], Tasks = [.. problem.Tasks.Select((task, at) => task with { Order = at / 2 })] });
        var solution = parts.Decode(0, 1, 2, 3);

        new OrderMove(parts.Problem, parts.Parameters.Swarm, parts.Random).Swap(solution, 0, 1);

        Assert.Equal([2, 3, 0, 1], solution.List);
    }

    [Fact]
    public void The_global_best_is_the_best_position_that_any_particle_has_had()
    {
        var parts = new Parts(Shop.Generate(2));
        var best = parts.Decode(parts.Problem.Network.Topological);
        var swarm = new ParticleSwarm(parts.Problem, parts.Factory, parts.Parameters.Swarm, parts.Random, best);
        for (var move = 0; move < 100; move++)
        {
            best.TakeIfBetter(swarm.MoveNextParticle());
            Assert.Equal(best.Score, swarm.GlobalBest.Score);
        }

        Assert.Equal(best.List, swarm.RecallLeader().Position.List);
    }

    [Fact]
    public void Crossover_draws_the_particles_towards_the_global_best()
    {
        var parameters = new SearchParameters { Swarm = new() { RedispatchChance = 0, OrderMoveChance = 0, MostMutations = 1 } };
        var parts = new Parts(Shop.Generate(2), parameters: parameters);
        var swarm = new ParticleSwarm(parts.Problem, parts.Factory, parameters.Swarm, parts.Random, parts.Factory.ConstructFirst());
        int ModesUnlikeTheBest(int moves) => Enumerable.Range(0, moves)
            .Select(_ => swarm.MoveNextParticle().Modes.Where((mode, task) => mode != swarm.GlobalBest.Modes[task]).Count())
            .ToList().TakeLast(7).Sum();

        var (atFirst, atLast) = (ModesUnlikeTheBest(7), ModesUnlikeTheBest(200));

        Assert.InRange(atLast, 0, atFirst / 2);
    }

    [Fact]
    public void The_swarm_beats_as_many_solutions_drawn_at_random_on_most_shops()
    {
        var wins = 0;
        for (var seed = 0; seed < 10; seed++)
        {
            var parts = new Parts(Shop.Generate(seed));
            var (bestDrawn, drawn) = (parts.Factory.ConstructFirst(), new Solution(Shop.Tasks));
            var swarm = new ParticleSwarm(parts.Problem, parts.Factory, parts.Parameters.Swarm, parts.Random, bestDrawn);
            for (var move = 0; move < 400; move++)
            {
                swarm.MoveNextParticle();
                parts.Factory.ConstructAtRandom(drawn);
                bestDrawn.TakeIfBetter(drawn);
            }

            wins += swarm.GlobalBest.Score.IsBetterThan(bestDrawn.Score) ? 1 : 0;
        }

        Assert.InRange(wins, 8, 10);
    }
}
