using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;
using EtoDaemon.Solver.Staffing;

namespace EtoDaemon.Solver.Decoding;

/// <summary>Converts between the search's solutions and finished schedules, in which every crew has names.</summary>
internal sealed class Schedules(CompiledProblem problem, CompiledFormerPlan former, Timing timing, SearchParameters parameters)
{
    /// <summary>A decoder that names the crews of tasks that start before <paramref name="namesUntil"/>.</summary>
    public SerialDecoder NewDecoder(int namesUntil, WorkBudget budget) =>
        new(problem, timing, budget,
            namesUntil > 0 && problem.Workforce.Count > 0 ? new CrewFinder(problem, former, parameters, namesUntil) : null);

    /// <summary>Decodes the solution and names every crew.</summary>
    public Schedule Finish(Solution solution, SerialDecoder decoder)
    {
        var schedule = Name(solution, decoder);

        // A task that was held back, or that waited for a shift which it does not use, would seem to wait for nothing.
        var withFewerShifts = StatedModes.WithoutIdleShifts(problem, schedule);
        return withFewerShifts is not null || solution.HeldUntil.AsSpan().ContainsAnyExcept(0)
            ? CloseGaps(withFewerShifts ?? schedule)
            : schedule;
    }

    /// <summary>
    /// Starts every task as early as its own crew can. A crew that was named after decoding may be free sooner than the head count was,
    /// and the task would wait for nothing.
    /// </summary>
    public Schedule CloseGaps(Schedule schedule)
    {
        var own = new CompiledFormerPlan(problem, FormerPlan.Of(schedule));
        var solution = new Solution(problem.TaskCount);
        own.Modes.CopyTo(solution.Modes, 0);
        Array.Fill(solution.KeepsCrew, true);
        problem.Network.Topological.CopyTo(solution.List, 0);
        new ListSorter(problem.TaskCount).Sort(solution.List, schedule.Starts);

        // A task that starts before its predecessor goes by where that stood, and so may move again once it has moved.
        schedule.Starts.CopyTo(solution.Starts, 0);
        schedule.Ends.CopyTo(solution.Ends, 0);
        var withOwnCrews = new Schedules(problem, own, timing, parameters);
        var decoder = withOwnCrews.NewDecoder(int.MaxValue, WorkBudget.None);
        Schedule before;
        do
        {
            (before, schedule) = (schedule, withOwnCrews.Name(solution, decoder));
            new ListSorter(problem.TaskCount).Sort(solution.List, schedule.Starts);
        }
        while (problem.Network.HasArcs && schedule.Starts.Sum(start => (long)start) < before.Starts.Sum(start => (long)start));

        if (Array.TrueForAll(problem.Network.Arcs, arc => timing.Holds(arc, solution)))
        {
            return schedule;
        }

        // Around an absence a task can also come to end later, after one that is linked to it has gone by its old place.
        problem.Network.Topological.CopyTo(solution.List, 0);
        new StartOrder(problem).Sort(solution.List, solution, problem.Network);
        return withOwnCrews.Name(solution, decoder);
    }

    /// <summary>Tasks that move up behind a relieved senior may let further substitutes be relieved.</summary>
    public Schedule WithFewestSubstitutes(Schedule schedule)
    {
        while (SubstituteRelief.Apply(problem, former, schedule, nearUntil: problem.TimeAt(2 * parameters.NearMinutes)) is { } relieved)
        {
            schedule = CloseGaps(relieved);
        }

        return schedule;
    }

    /// <summary>Whether a schedule is worth publishing in place of another, with all of its disturbance counted.</summary>
    /// <param name="laterGain">Minutes that it does not show yet, but keeps within reach.</param>
    public bool IsBetter(Schedule schedule, Schedule than, double laterGain = 0)
    {
        var toBeat = new Totals(than.Makespan, than.WeightedLateness, than.Flow);
        var evaluator = new Evaluator(problem, former, parameters, toBeat, parameters.FarPrice);
        var score = ScoreOf(schedule, evaluator);
        return (score with { Cost = score.Cost - laterGain }).IsBetterThan(ScoreOf(than, evaluator));
    }

    public Score ScoreOf(Schedule schedule, Evaluator evaluator)
    {
        var workforce = problem.Workforce;
        return evaluator.Evaluate(
            [.. schedule.Modes.Select((mode, task) => problem.FirstMode[task] + mode)],
            schedule.Starts,
            schedule.Ends,
            [.. schedule.Crews.Select(
                (crew, task) => CrewAssigner.ShareChanged(workforce.SetOf(former.Crews[task]), workforce.SetOf(crew)))]);
    }

    private Schedule Name(Solution solution, SerialDecoder decoder)
    {
        decoder.Decode(solution, new Evaluator(problem, former, parameters));
        Assignment?[] named =
            [.. solution.Starts.Select((_, task) => decoder.IsNamed(solution, task) ? decoder.Crews!.AssignmentOf(task) : null)];
        var crews = Array.ConvertAll(named, assignment => assignment?.Crew.Members());
        int[] byStart = [.. solution.List];
        new ListSorter(problem.TaskCount).Sort(byStart, solution.Starts);
        CrewNaming.NameTheRest(problem, former, byStart, solution.Modes, solution.Starts, solution.Ends, crews);
        int[] modes = [.. solution.Modes.Select((mode, task) => mode - problem.FirstMode[task])];
        return new Schedule([.. solution.Starts], [.. solution.Ends], modes, crews!)
        {
            Turns = TurnsOf(solution, named, crews!),
            Makespan = solution.Score.Totals.Makespan,
            WeightedLateness = solution.Score.Totals.WeightedLateness,
            Flow = solution.Score.Totals.Flow,
        };
    }

    private CrewTurn[]?[] TurnsOf(Solution solution, Assignment?[] named, int[][] crews)
    {
        var (attendance, counted, turns) =
            (new Attendance(problem), new Assignment(problem.Workforce.Words), new CrewTurn[]?[crews.Length]);
        for (var task = 0; task < turns.Length; task++)
        {
            if (problem.Lineups[solution.Modes[task]].Shifts.Length > 1 || named[task]?.StandIns.Count > 0)
            {
                counted.Reset(solution.Starts[task], solution.Ends[task], problem.Workforce.SetOf(crews[task]));
                turns[task] =
                    attendance.TurnsOf(named[task] ?? counted, solution.Modes[task], problem.Tasks[task].PinnedWorkers is not null);
            }
        }

        return turns;
    }
}
