using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Search.Swarm;

namespace EtoDaemon.Solver.Search.Islands;

/// <summary>One thread of a search: it steps its algorithm, meets the others, and spends the end of its budget on breaking ties.</summary>
internal sealed class Island(Workbench bench, Algorithm algorithm, Migration meeting, int thread)
{
    private const double PolishFrom = 0.94;
    private const int PolishPlacementsPerTask = 4_000;
    private const long MostPolishPlacements = 1_500_000;
    private const long PlacementsPerMeeting = 150_000;

    public void Run()
    {
        try
        {
            Search();
        }
        finally
        {
            meeting.Leave(thread, bench.Best);
        }
    }

    private void Search()
    {
        var (effort, model) = (bench.WorkBudget, bench.CompiledProblem);
        Strategy strategy = algorithm switch
        {
            Algorithm.Ga => new Genetic(bench),
            Algorithm.Pso => new ParticleSwarm(bench, Strategy.PopulationFor(bench)),
            Algorithm.Ts => new TabuAlone(bench),
            _ => new PsoTs(bench),
        };
        var interval = Math.Min(PlacementsPerMeeting, 2_000L * model.Count);
        var nextMeeting = interval;
        var hasTies = model.Problem.Objective == Objective.Makespan && model.TasksOf.Length > 1
            && model.Problem.Calm is null && algorithm is Algorithm.PsoTs or Algorithm.Ts;
        while (!effort.IsSpent)
        {
            var isProven = IsProvenBest(bench.Best.Score);
            if (!bench.IsPolishing && (isProven || (hasTies && effort.Progress > PolishFrom)))
            {
                bench.IsPolishing = true;
                strategy = new Polish(bench);
                effort.StopAfter(
                    isProven ? Math.Min(MostPolishPlacements, (long)PolishPlacementsPerTask * model.Count) : long.MaxValue / 2);
            }

            strategy.Step();
            for (; effort.Placements >= nextMeeting && bench.Setting.Has(Additions.Cooperation) && !effort.IsSpent; nextMeeting += interval)
            {
                meeting.Attend(thread, bench.Best);
                bench.Best.TakeIfBetter(meeting.Best);
            }
        }
    }

    private bool IsProvenBest(in Score score)
    {
        var outlook = bench.Setting.LowerBounds;
        var isObjectiveMet = bench.CompiledProblem.Problem.Objective == Objective.Flow
            ? score.Flow <= outlook.FlowBound + 1e-6
            : score.Makespan <= outlook.MakespanBound;
        return isObjectiveMet && score is { Violation: 0, Disturbance: 0 } && score.WeightedLateness <= outlook.LatenessBound + 1e-6;
    }
}
