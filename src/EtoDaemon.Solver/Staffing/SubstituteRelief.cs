using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// Gives a substitute's place back wherever a worker of its own grade is free for the whole task. No time changes, and no other crew.
/// </summary>
internal static class SubstituteRelief
{
    /// <summary>Null where nobody can be relieved.</summary>
    /// <param name="nearUntil">A protected crew that was to start before this stays as it was told.</param>
    public static Schedule? Apply(CompiledProblem problem, CompiledFormerPlan former, Schedule schedule, int nearUntil)
    {
        int ModeOf(int task) => problem.FirstMode[task] + schedule.Modes[task];
        var tasks = Enumerable.Range(0, problem.TaskCount).Where(task =>
            problem.Modes[ModeOf(task)] is { Substitutes: > 0, Duration: > 0 }
            && problem.Tasks[task].PinnedWorkers is null
            && !(ModeOf(task) == former.Modes[task] && former.IsProtected(task) && former.Starts[task] < nearUntil)).ToList();
        if (tasks.Count == 0)
        {
            return null;
        }

        var (roster, builder, free) = (new Roster(problem), new CrewBuilder(problem), new ulong[problem.Workforce.Words]);
        for (var task = 0; task < problem.TaskCount; task++)
        {
            roster.Book(problem.Workforce.SetOf(schedule.Crews[task]), schedule.Starts[task], schedule.Ends[task]);
        }

        var relieved = schedule with { Modes = [.. schedule.Modes], Crews = [.. schedule.Crews], IsWarmStart = false };
        foreach (var task in tasks)
        {
            var (crew, start, end) = (problem.Workforce.SetOf(schedule.Crews[task]), schedule.Starts[task], schedule.Ends[task]);
            roster.FindFree(start, end, free);
            foreach (var mode in WithFewerSubstitutes(problem, task, ModeOf(task)))
            {
                builder.Begin(mode);
                builder.Offer(crew);
                builder.Offer(free);
                if (builder.IsComplete)
                {
                    roster.Unbook(crew, start, end);
                    roster.Book(builder.Members, start, end);
                    (relieved.Modes[task], relieved.Crews[task]) = (mode - problem.FirstMode[task], Workforce.MembersOf(builder.Members));
                    break;
                }
            }
        }

        return relieved.Modes.SequenceEqual(schedule.Modes) ? null : relieved;
    }

    /// <summary>The modes that differ from this one only in having fewer substitutes, the fewest first.</summary>
    private static IEnumerable<int> WithFewerSubstitutes(CompiledProblem problem, int task, int mode)
    {
        var own = problem.Modes[mode];
        IEnumerable<Demand> ThingsOf(Mode some) => some.Demands.Where(demand => !problem.Resources[demand.Resource].IsGrade);
        return problem.Choices[task]
            .Where(other => problem.Modes[other].Substitutes < own.Substitutes
                && problem.Minutes[other] == own.Duration
                && Workforce.HeadsIn(problem.PlacesOf[other]) == Workforce.HeadsIn(problem.PlacesOf[mode])
                && problem.Budgets.SpendsOf[other].AsSpan().SequenceEqual(problem.Budgets.SpendsOf[mode])
                && ThingsOf(problem.Modes[other]).SequenceEqual(ThingsOf(own)))
            .OrderBy(other => problem.Modes[other].Substitutes);
    }
}
