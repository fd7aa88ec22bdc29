using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Construction;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Search.Swarm;

/// <summary>
/// The discrete particle swarm of Jiang, Hu and Xi, section 3.2. A particle has no velocity. It moves by crossover with its personal
/// best and the global best, or by a larger change to one of those.
/// </summary>
internal sealed class ParticleSwarm
{
    private readonly SolutionFactory _factory;
    private readonly Crossover _crossover;
    private readonly OrderMove? _orderMove;
    private readonly SwarmParameters _parameters;
    private readonly Rng _random;
    private readonly Particle[] _particles;
    private Particle _leader;
    private long _moves;

    /// <param name="first">The first particle's position. The others get theirs on their first move.</param>
    public ParticleSwarm(CompiledProblem problem, SolutionFactory factory, SwarmParameters parameters, Rng random, Solution first)
    {
        _factory = factory;
        _crossover = new Crossover(problem, random);
        _parameters = parameters;
        _random = random;
        _orderMove = problem.Orders.Length > 1 ? new OrderMove(problem, parameters, random) : null;
        _particles = [.. Enumerable.Range(0, parameters.Particles).Select(_ => new Particle(problem.TaskCount))];
        MoveTo(_leader = _particles[_moves++], first);
    }

    public Solution GlobalBest => _leader.PersonalBest;

    /// <summary>Calls the particle that found the global best back there.</summary>
    public Particle RecallLeader()
    {
        _leader.Position.CopyFrom(GlobalBest);
        return _leader;
    }

    /// <summary>Moves the particles in turn, and returns the new position.</summary>
    public Solution MoveNextParticle()
    {
        var particle = _particles[_moves % _particles.Length];
        var isFirstMove = _moves++ < _particles.Length;
        if (_factory.CanGraft && _random.Chance(_parameters.GraftChance))
        {
            _factory.Graft(particle.Position);
        }
        else if (isFirstMove)
        {
            _factory.ConstructAtRandom(particle.Position);
        }
        else
        {
            Move(particle.Position, particle.PersonalBest);
        }

        UpdateBests(particle);
        return particle.Position;
    }

    public void MoveTo(Particle particle, Solution position)
    {
        particle.Position.CopyFrom(position);
        UpdateBests(particle);
    }

    /// <summary>The leader, or the better of two particles drawn at random.</summary>
    public Particle SelectElite()
    {
        if (_moves < _particles.Length || _random.Chance(_parameters.GlobalBestChance))
        {
            return RecallLeader();
        }

        Particle first = _random.Among(_particles), second = _random.Among(_particles);
        return first.Position.Score.IsBetterThan(second.Position.Score) ? first : second;
    }

    private void Move(Solution position, Solution personalBest)
    {
        var eitherBest = _random.Chance(0.5) ? personalBest : GlobalBest;
        if (_factory.CanDispatch && _random.Chance(_parameters.RedispatchChance))
        {
            position.CopyFrom(eitherBest);
            _factory.Redispatch(position);
            return;
        }

        if (_orderMove is not null && _random.Chance(_parameters.OrderMoveChance))
        {
            position.CopyFrom(eitherBest);
            _orderMove.Apply(position);
        }
        else
        {
            _crossover.Cross(position, personalBest);
            _crossover.Cross(position, GlobalBest);
            _crossover.Mutate(position, 1 + _random.Below(_parameters.MostMutations));
        }

        _factory.Complete(position);
    }

    private void UpdateBests(Particle particle)
    {
        if (particle.PersonalBest.TakeIfBetter(particle.Position) && particle.PersonalBest.Score.IsBetterThan(GlobalBest.Score))
        {
            _leader = particle;
        }
    }
}
