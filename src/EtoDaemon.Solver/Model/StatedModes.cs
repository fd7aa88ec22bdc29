using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Model;

/// <summary>Translates between a problem's own modes, which callers know, and those that teams have made of them.</summary>
internal static class StatedModes
{
    /// <summary>Each task gets the mode whose shifts its former workers fill best.</summary>
    public static FormerPlan? ToCompiled(CompiledProblem problem, FormerPlan? plan)
    {
        var builder = new CrewBuilder(problem.Workforce.Words);
        return plan is null ? null : plan with
        {
            Places = [.. plan.Places.Select(
                (place, task) => place is null ? null : place with { Mode = ModeOf(problem, builder, place, task) })],
        };
    }

    /// <summary>With the running tasks in place of their ends.</summary>
    public static Schedule ToStated(CompiledProblem problem, Schedule schedule) => schedule with
    {
        Modes = Array.ConvertAll(schedule.Modes, mode => problem.StatedMode[mode]),
        Placements = [.. schedule.Placements.Select(
            (placement, task) => problem.IsRunning(task) ? problem.Running[task] with { End = placement.End } : placement)],
    };

    private static int? ModeOf(CompiledProblem problem, CrewBuilder builder, FormerPlace place, int task)
    {
        if (problem.Workforce.Teams is null
            && problem.FirstMode[task + 1] - problem.FirstMode[task] == problem.Stated.Tasks[task].Modes.Count)
        {
            return problem.FirstMode[task] + place.Mode;
        }

        var workers = place.Placement.Workers;
        int? best = null;
        var bestFit = (Kept: -1, Open: 0, Hours: 0.0);
        for (var mode = problem.FirstMode[task]; mode < problem.FirstMode[task + 1]; mode++)
        {
            if (problem.StatedMode[mode] == place.Mode)
            {
                var lineup = problem.Lineups[mode];
                builder.Begin(lineup.Places);
                Array.ForEach(workers, builder.Offer);
                var fit =
                    (Kept: builder.Members.Heads(), Open: builder.Members.Heads() - lineup.Heads, Hours: lineup.Calendar?.WorkShare ?? 0);
                best = fit.CompareTo(bestFit) > 0 ? mode : best;
                bestFit = best == mode ? fit : bestFit;
            }
        }

        return best;
    }
}
