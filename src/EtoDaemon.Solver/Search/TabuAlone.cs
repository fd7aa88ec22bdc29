using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Search;

/// <summary>
/// Tabu search without a swarm. When it goes stale, it starts again from a shaken copy of its best or from a new candidate.
/// </summary>
internal sealed class TabuAlone : Strategy
{
    private readonly Workbench _bench;
    private readonly TabuSearch _tabu;
    private readonly Solution _start;

    public TabuAlone(Workbench bench)
    {
        (_bench, _tabu, _start) = (bench, new TabuSearch(bench), new Solution(bench.CompiledProblem.Count));
        _tabu.Begin(bench.Best);
    }

    public override void Step()
    {
        if (_tabu.IsStale)
        {
            if (_bench.Random.Chance(0.3))
            {
                _bench.Invent(_start);
            }
            else
            {
                _start.CopyFrom(_bench.Best);
                _bench.Crossover.Mutate(_start, 2 + _bench.Random.Below(6));
                _bench.Settle(_start);
            }

            _tabu.Begin(_start);
        }

        _tabu.Step();
    }
}
