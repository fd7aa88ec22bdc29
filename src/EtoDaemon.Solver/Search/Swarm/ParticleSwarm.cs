using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search.Swarm;

/// <summary>
/// The discrete particle swarm of Jiang, Hu and Xi, section 3.2: a particle moves by crossover with its personal best and with the
/// swarm's best. It settles which order runs when, which no shift of a single task can.
/// </summary>
internal sealed class ParticleSwarm(Workbench bench, int size) : Strategy
{
    // The other particles start from nothing, as a rush order among tight due dates leaves little of the last plan that is worth keeping.
    private const double GraftShare = 0.55;

    private readonly Solution[] _positions = [.. Enumerable.Range(0, size).Select(_ => new Solution(bench.CompiledProblem.Count))];
    private readonly Solution[] _personalBests = [.. Enumerable.Range(0, size).Select(_ => new Solution(bench.CompiledProblem.Count))];
    private int _leader;

    public long Moves { get; private set; }

    public int Leader => _leader;

    /// <summary>
    /// While set, bests are chosen by their promise. A tight schedule that is a little late beats a loose one that is on time,
    /// since the tabu search mends the first sooner.
    /// </summary>
    public bool IsLenient { get; set; }

    public Solution PositionOf(int particle) => _positions[particle];

    public Solution BestOf(int particle) => _personalBests[particle];

    /// <summary>Moves the next particle, or gives birth to it.</summary>
    public override void Step()
    {
        var particle = (int)(Moves % size);
        var noise = Moves++ == 0 ? 0.1 : 1;
        if (bench.CanGraft && (Moves == 1 || bench.Random.Chance(GraftShare)))
        {
            bench.Graft(_positions[particle], noise);
        }
        else if (Moves <= size)
        {
            bench.Invent(_positions[particle], noise);
        }
        else
        {
            Fly(_positions[particle], _personalBests[particle]);
        }

        Land(particle, _positions[particle]);
    }

    public void Land(int particle, Solution position)
    {
        _positions[particle].CopyFrom(position);
        if (Beats(position, _personalBests[particle]))
        {
            _personalBests[particle].CopyFrom(position);
        }

        _leader = Beats(position, _personalBests[_leader]) ? particle : _leader;
    }

    /// <summary>Lets a schedule from outside lead the swarm, if it is better than the leader.</summary>
    public void Follow(Solution other)
    {
        if (other.Score.IsBetterThan(_personalBests[_leader].Score))
        {
            Land(_leader, other);
        }
    }

    private bool Beats(Solution one, Solution other) =>
        IsLenient ? one.Score.PromisesMoreThan(other.Score) : one.Score.IsBetterThan(other.Score);

    private void Fly(Solution position, Solution personalBest)
    {
        var (random, crossover) = (bench.Random, bench.Crossover);
        if (bench.ChoosesToRedispatch())
        {
            position.CopyFrom(random.Chance(0.3) ? personalBest : _personalBests[_leader]);
            bench.Redispatch(position);
            return;
        }

        if (bench.CanMoveOrders && random.Chance(0.5))
        {
            position.CopyFrom(random.Chance(0.5) ? personalBest : _personalBests[_leader]);
            crossover.MoveOrder(position);
        }
        else
        {
            crossover.Blend(position, personalBest);
            if (random.Chance(0.7))
            {
                crossover.Blend(position, _personalBests[_leader]);
            }

            crossover.Mutate(position, 1 + random.Below(3));
        }

        bench.Settle(position);
    }
}
