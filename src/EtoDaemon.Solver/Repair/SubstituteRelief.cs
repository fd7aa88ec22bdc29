using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Decoding;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Repair;

/// <summary>Gives a substitute's place back wherever a worker of its own grade is free for the whole task. No task gets later.</summary>
internal sealed class SubstituteRelief(CompiledProblem problem, CompiledFormerPlan former, Schedules schedules, SearchParameters parameters)
{
    /// <summary>Tasks that move up behind a relieved senior may let further substitutes be relieved.</summary>
    public Schedule Apply(Schedule schedule)
    {
        var tasks = Enumerable.Range(0, problem.TaskCount).Where(task => MayBeRelieved(task, schedule.Modes[task])).ToList();
        if (tasks.Count == 0)
        {
            return schedule;
        }

        var closing = new GapClosing(problem, parameters.Absences, schedule.Modes, [.. schedule.Placements]);
        var picker = new CrewPicker(problem.Workforce, closing.Timetable.Roster, expected: null, problem.NeedRank);
        while (tasks.FindAll(task => Relieve(task, closing, picker)).Count > 0)
        {
            closing.Run(schedules.Timing);
            schedule = schedules.Of(closing.Solution.Modes, closing.Placements);
        }

        return schedule;
    }

    /// <summary>A protected crew that is to start soon stays as it was told.</summary>
    private bool MayBeRelieved(int task, int mode) =>
        problem.Modes[mode] is { Substitutes: > 0, Duration: > 0 }
        && problem.Tasks[task].PinnedWorkers is null
        && !(mode == former.Modes[task] && former.IsProtected(task)
        && former.Starts[task] < problem.TimeAt(2 * parameters.Calm.NearMinutes));

    private bool Relieve(int task, GapClosing closing, CrewPicker picker)
    {
        var own = closing.Solution.Modes[task];
        var placement = closing.Placements[task];
        var modes = WithFewerSubstitutes(task, own);
        if (modes.Count == 0)
        {
            return false;
        }

        closing.Timetable.Unbook(task, own, placement);
        foreach (var mode in modes)
        {
            var turns = Array.ConvertAll(placement.Turns, turn => Restaffed(turn, mode, placement, picker));
            if (turns.All(turn => turn is not null) && !SharePeople(turns!)
                && closing.Fitting.Kept(new Wanted(task, mode, 0, placement.End), placement with { Turns = turns! }) is { } relieved
                && relieved.Start == placement.Start)
            {
                closing.Set(task, mode, relieved);
                break;
            }
        }

        closing.Timetable.Book(task, closing.Solution.Modes[task], closing.Placements[task]);
        return closing.Solution.Modes[task] != own;
    }

    private static bool SharePeople(CrewTurn[] turns) =>
        turns.Sum(turn => turn.Workers.Length) > turns.SelectMany(turn => turn.Workers).Distinct().Count();

    /// <summary>From the same shift. Null where too few are free.</summary>
    private CrewTurn? Restaffed(CrewTurn turn, int mode, Placement placement, CrewPicker picker) => problem.Lineups[mode].Crews
        .Where(shift => shift.Hours?.StateAt(turn.Start).IsOpen != false)
        .Select(shift => picker.Fill(shift, [], _ => true, new Interval(turn.Start, turn.End), new Wish(placement.Workers)))
        .FirstOrDefault(crew => crew is not null) is { } workers
        ? turn with { Workers = workers }
        : null;

    /// <summary>The modes that differ from this one only in having fewer substitutes, the fewest first.</summary>
    private List<int> WithFewerSubstitutes(int task, int mode) =>
    [
        .. problem.Choices[task]
            .Where(other => problem.Modes[other].Substitutes < problem.Modes[mode].Substitutes
                && problem.CalendarOf[other] == problem.CalendarOf[mode]
                && problem.Minutes[other] == problem.Minutes[mode]
                && problem.Lineups[other].Heads == problem.Lineups[mode].Heads
                && problem.Budgets.SpendsOf[other].AsSpan().SequenceEqual(problem.Budgets.SpendsOf[mode])
                && problem.Capacities.UsesOfThings[other].AsSpan().SequenceEqual(problem.Capacities.UsesOfThings[mode]))
            .OrderBy(other => problem.Modes[other].Substitutes),
    ];
}
