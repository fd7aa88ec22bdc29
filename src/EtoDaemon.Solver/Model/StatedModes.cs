using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Model;

/// <summary>Translates between a problem's own modes, which callers know, and those that teams have made of them.</summary>
internal static class StatedModes
{
    /// <summary>Each task gets the mode whose shifts its former workers fill. Whoever is left over was a stand-in.</summary>
    public static FormerPlan? ToCompiled(CompiledProblem problem, FormerPlan? plan)
    {
        var builder = new CrewBuilder(problem.Workforce.Words);
        return plan is null ? null : plan with
        {
            Places = [.. plan.Places.Select((place, task) => place is null ? null : ToCompiled(problem, builder, place, task))],
        };
    }

    public static Schedule ToStated(CompiledProblem problem, Schedule schedule) =>
        schedule with { Modes = [.. schedule.Modes.Select((mode, task) => problem.StatedMode[problem.FirstMode[task] + mode])] };

    /// <summary>Gives a task that turned out not to need one of its shifts the mode without it. Null where there is no such task.</summary>
    public static Schedule? WithoutIdleShifts(CompiledProblem problem, Schedule schedule)
    {
        var (builder, fewer) = (new CrewBuilder(problem.Workforce.Words), (Schedule?)null);
        for (var task = 0; task < problem.TaskCount; task++)
        {
            var mode = problem.FirstMode[task] + schedule.Modes[task];
            if (schedule.Turns[task] is { } turns && turns.Length < problem.Lineups[mode].Shifts.Length)
            {
                int[] workers = [.. turns.SelectMany(turn => turn.Workers).Distinct()];
                var place = ToCompiled(problem, builder, new FormerPlace(0, problem.StatedMode[mode], workers), task);
                var places = problem.Lineups[problem.FirstMode[task] + place.Mode!.Value].Places;
                if (Places.HeadsIn(places) == workers.Length && place.Workers.Length == workers.Length)
                {
                    fewer ??= schedule with { Modes = [.. schedule.Modes], Crews = [.. schedule.Crews] };
                    (fewer.Modes[task], fewer.Crews[task]) = (place.Mode.Value, place.Workers);
                }
            }
        }

        return fewer;
    }

    private static FormerPlace ToCompiled(CompiledProblem problem, CrewBuilder builder, FormerPlace place, int task)
    {
        var (first, end) = (problem.FirstMode[task], problem.FirstMode[task + 1]);
        if (problem.Workforce.Teams is null && !problem.Tasks[task].Handover && end - first == problem.Stated.Tasks[task].Modes.Count)
        {
            return place;
        }

        var (best, bestFit, crew) = ((int?)null, (Kept: -1, Open: 0, Hours: 0.0), place.Workers);
        for (var mode = first; mode < end; mode++)
        {
            if (problem.StatedMode[mode] == place.Mode)
            {
                var lineup = problem.Lineups[mode];
                builder.Begin(lineup.Places);
                foreach (var worker in place.Workers)
                {
                    builder.Offer(worker);
                }

                var kept = builder.Members.Heads();
                var fit = (Kept: kept, Open: kept - Places.HeadsIn(lineup.Places), Hours: lineup.Calendar?.WorkShare ?? 0);
                (best, bestFit, crew) = fit.CompareTo(bestFit) > 0 ? (mode - first, fit, builder.Members.Members()) : (best, bestFit, crew);
            }
        }

        return place with { Mode = best, Workers = crew };
    }
}
