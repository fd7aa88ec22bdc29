using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Workers;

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
            && !StandInsOf(schedule, task).Any()
            && !(ModeOf(task) == former.Modes[task] && former.IsProtected(task) && former.Starts[task] < nearUntil)).ToList();
        if (tasks.Count == 0)
        {
            return null;
        }

        var workforce = problem.Workforce;
        var (roster, builder, free) =
            (new Roster(workforce.Bookings, problem.TaskCount), new CrewBuilder(workforce.Words), new ulong[workforce.Words]);
        for (var task = 0; task < problem.TaskCount; task++)
        {
            roster.Book(workforce.SetOf(schedule.Crews[task]), schedule.Starts[task], schedule.Ends[task]);
        }

        var standIns =
            Enumerable.Range(0, problem.TaskCount).SelectMany(task => StandInsOf(schedule, task)).ToLookup(booking => booking.Worker);
        var away = new Roster(
            [.. workforce.Absences.Select((absences, worker) => TrackLayout.Flatten(
                absences.Select(absence => new Booking(0, absence.From, absence.Until, Worker: worker)).Concat(standIns[worker]), 1))],
            room: 0);
        var relieved =
            schedule with { Modes = [.. schedule.Modes], Crews = [.. schedule.Crews], Turns = [.. schedule.Turns], IsWarmStart = false };
        foreach (var task in tasks)
        {
            var (crew, start, end) = (problem.Workforce.SetOf(schedule.Crews[task]), schedule.Starts[task], schedule.Ends[task]);
            workforce.Everyone.CopyTo(free, 0);
            roster.KeepFree(start, end, free);
            away.KeepFree(start, end, free);
            foreach (var mode in WithFewerSubstitutes(problem, task, ModeOf(task)))
            {
                builder.Begin(problem.Lineups[mode].Places);
                builder.Offer(crew);
                Array.ForEach(problem.LeastNeededFirst, equals => builder.Offer(equals, among: free));
                if (builder.IsComplete && Array.TrueForAll(problem.Lineups[mode].Shifts, hours => HasSameHours(hours, crew, builder)))
                {
                    roster.Unbook(crew, start, end);
                    roster.Book(builder.Members, start, end);
                    (relieved.Modes[task], relieved.Crews[task]) = (mode - problem.FirstMode[task], builder.Members.Members());
                    relieved.Turns[task] = null;
                    break;
                }
            }
        }

        return relieved.Modes.SequenceEqual(schedule.Modes) ? null : relieved;
    }

    private static IEnumerable<Booking> StandInsOf(Schedule schedule, int task) => (schedule.Turns[task] ?? []).SelectMany(
        turn => turn.Workers.Except(schedule.Crews[task]), (turn, worker) => new Booking(0, turn.Start, turn.End, Worker: worker));

    /// <summary>A crew without one of these may work longer hours than its mode, and the new one might not.</summary>
    private static bool HasSameHours(SharedHours hours, ulong[] crew, CrewBuilder relieved) =>
        crew.Meets(hours.WithExactlyTheseHours) && relieved.Members.Meets(hours.WithExactlyTheseHours);

    /// <summary>The modes that differ from this one only in having fewer substitutes, the fewest first.</summary>
    private static IEnumerable<int> WithFewerSubstitutes(CompiledProblem problem, int task, int mode)
    {
        var own = problem.Modes[mode];
        IEnumerable<Demand> ThingsOf(Mode some) => some.Demands.Where(demand => !problem.Resources[demand.Resource].IsPeople);
        return problem.Choices[task]
            .Where(other => problem.Modes[other].Substitutes < own.Substitutes
                && problem.CalendarOf[other] == problem.CalendarOf[mode]
                && problem.Minutes[other] == own.Duration
                && Places.HeadsIn(problem.Lineups[other].Places) == Places.HeadsIn(problem.Lineups[mode].Places)
                && problem.Budgets.SpendsOf[other].AsSpan().SequenceEqual(problem.Budgets.SpendsOf[mode])
                && ThingsOf(problem.Modes[other]).SequenceEqual(ThingsOf(own)))
            .OrderBy(other => problem.Modes[other].Substitutes);
    }
}
