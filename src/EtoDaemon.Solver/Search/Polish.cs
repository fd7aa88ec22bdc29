using EtoDaemon.Solver.Search.Tabu;

namespace EtoDaemon.Solver.Search;

/// <summary>Breaks ties in the best schedule, so that orders which do not set the makespan still finish early.</summary>
internal sealed class Polish(Workbench bench) : Strategy
{
    private readonly TabuSearch _tabu = new(bench);

    public override void Step()
    {
        if (bench.Best.Score.IsBetterThan(_tabu.Best.Score))
        {
            _tabu.Begin(bench.Best);
        }

        _tabu.Step();
    }
}
