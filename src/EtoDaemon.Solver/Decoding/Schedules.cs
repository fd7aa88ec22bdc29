using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Scoring;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Converts between the search's solutions and finished schedules, in which every crew has names and no task waits for nothing. Their
/// modes are those of the compiled problem.
/// </summary>
internal sealed class Schedules(CompiledProblem problem, CompiledFormerPlan former, Timing timing, SearchParameters parameters)
{
    private readonly Evaluator _withoutDisturbance = new(problem, former, parameters.Calm);

    public Timing Timing => timing;

    /// <summary>A decoder for a search, which names the crews of tasks that start before <paramref name="namesUntil"/>.</summary>
    public SerialDecoder NewDecoder(int namesUntil, WorkBudget budget) =>
        new(problem, timing, budget,
            namesUntil > 0
                ? new CrewFinder(problem, former, parameters.Absences, namesUntil, budget, countsHeads: !problem.EndsDependOnNames)
                : null);

    /// <summary>Decodes the solution, names every crew and closes the gaps.</summary>
    public Schedule Finish(Solution solution, SerialDecoder decoder)
    {
        decoder.PlaceAll(solution);
        var named = CrewNaming.Of(problem, former, solution, decoder.Placements);

        // A task that was placed by head count alone is as early as any crew could be.
        return decoder.Crews is null && !solution.HeldUntil.ContainsAnyExcept(0)
            ? Of(solution.Modes, named)
            : CloseGaps(Of(solution.Modes, named));
    }

    /// <param name="first">Where given, the gaps are closed by its stricter rules first.</param>
    public Schedule CloseGaps(Schedule schedule, Timing? first = null)
    {
        var closing = new GapClosing(problem, parameters.Absences, schedule.Modes, [.. schedule.Placements]);
        if (first is not null)
        {
            closing.Run(first);
        }

        closing.Run(timing);
        return Of(schedule.Modes, closing.Placements);
    }

    public Schedule Of(int[] modes, Placement[] placements)
    {
        var schedule = new Schedule([.. modes], placements);
        return schedule with { Totals = _withoutDisturbance.TotalsOf(schedule.Ends) };
    }

    /// <summary>The list that decodes to a schedule, as nearly as any does.</summary>
    public Solution SolutionOf(Schedule schedule)
    {
        var solution = new Solution(problem.TaskCount) { Score = ScoreOf(schedule) };
        schedule.Modes.CopyTo(solution.Modes, 0);
        schedule.Starts.CopyTo(solution.Starts, 0);
        schedule.Ends.CopyTo(solution.Ends, 0);
        Array.Fill(solution.KeepsCrew, true);
        problem.Network.Topological.CopyTo(solution.List, 0);
        new StartOrder(problem).Sort(solution.List, solution, problem.Network);
        return solution;
    }

    /// <summary>Whether a schedule is worth publishing in place of another: it is no worse, and gains more than it disturbs.</summary>
    /// <param name="farPrice">See <see cref="Disturbance"/>.</param>
    /// <param name="laterGain">Minutes that it does not show yet, but keeps within reach.</param>
    public bool IsBetter(Schedule schedule, Schedule than, double farPrice, double laterGain = 0)
    {
        var evaluator = new Evaluator(problem, former, parameters.Calm, than.Totals, farPrice);
        var score = ScoreOf(schedule, evaluator);
        return (score with { Cost = score.Cost - laterGain }).IsBetterThan(ScoreOf(than, evaluator))
            && !ScoreOf(than).GainsOn(ScoreOf(schedule));
    }

    /// <param name="evaluator">By default, disturbance does not count.</param>
    public Score ScoreOf(Schedule schedule, Evaluator? evaluator = null)
    {
        var crewChanges = new float[problem.TaskCount];
        for (var task = 0; evaluator is not null && task < crewChanges.Length; task++)
        {
            crewChanges[task] = Turns.ShareChanged(former.Crews[task], schedule.Placements[task].Workers);
        }

        return (evaluator ?? _withoutDisturbance).Evaluate(schedule.Modes, schedule.Starts, schedule.Ends, crewChanges);
    }
}
