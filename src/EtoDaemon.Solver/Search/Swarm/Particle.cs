using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search.Swarm;

internal sealed class Particle(int taskCount)
{
    public Solution Position { get; } = new(taskCount);

    public Solution PersonalBest { get; } = new(taskCount);
}
