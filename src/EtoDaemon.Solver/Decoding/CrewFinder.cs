using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Profiles;
using EtoDaemon.Solver.Staffing;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Finds the time and the people that end a task soonest. Around an absence that may be another worker, a later start, a stand-in, or
/// standing still.
/// </summary>
internal sealed class CrewFinder
{
    private readonly CompiledProblem _problem;
    private readonly CompiledFormerPlan _former;
    private readonly SearchParameters _parameters;
    private readonly Attendance _attendance;
    private readonly Attendance.StandInFinder _findStandIn;
    private readonly Assignment[] _booked;
    private Assignment _found;
    private Assignment _rival;
    private Assignment _trial;
    private (int Task, int Mode, int EarliestEnd, bool IsFormerCrew) _wanted;

    /// <param name="until">Tasks that start from then on are not named.</param>
    public CrewFinder(CompiledProblem problem, CompiledFormerPlan former, SearchParameters parameters, int until)
    {
        Assignment New() => new(problem.Workforce.Words);
        (_problem, _former, _parameters, Until) = (problem, former, parameters, until);
        (Assigner, _attendance) = (new CrewAssigner(problem, former), new Attendance(problem));
        (_booked, _found, _rival, _trial) = (Array.ConvertAll(problem.Tasks, _ => New()), New(), New(), New());
        _findStandIn = (assignment, absent, from, to) =>
            Assigner.StandInFor(_wanted.Task, assignment, absent, from, to, takesAny: !_wanted.IsFormerCrew);
    }

    public int Until { get; }

    public CrewAssigner Assigner { get; }

    /// <summary>How much later a task that keeps its crew may end with it than with any other, in working minutes.</summary>
    public int MostDelayForFormerCrew { get; set; } = int.MaxValue;

    /// <summary>Sets the task's start and end, and books nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Timing timing, ResourceProfile profile, Solution solution, int task, int ready)
    {
        var mode = solution.Modes[task];
        var earliestEnd = _problem.EndsDependOnNames && !timing.IsPlain ? timing.Limits(solution, task).End : 0;
        _wanted = (task, mode, earliestEnd, solution.KeepsCrew[task] && Assigner.FormerCrewSuits(task, mode));
        FindEarliest(timing, profile, ready);
        if (_wanted.IsFormerCrew && MostDelayForFormerCrew < int.MaxValue
            && timing.WorkAt(_found.PricedEnd) - timing.WorkAt(timing.EndOf(mode, ready)) > MostDelayForFormerCrew)
        {
            (_rival, _found, _wanted.IsFormerCrew) = (_found, _rival, false);
            FindEarliest(timing, profile, ready);
            if (timing.WorkAt(_rival.PricedEnd) - timing.WorkAt(_found.PricedEnd) <= MostDelayForFormerCrew)
            {
                (_rival, _found) = (_found, _rival);
            }
        }

        (solution.Starts[task], solution.Ends[task]) = (_found.Start, _found.End);
    }

    /// <summary>Books the people that were last found. Returns the share of the crew that changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float BookFound(int task)
    {
        (_booked[task], _found) = (_found, _booked[task]);
        return Assigner.Book(task, _booked[task]);
    }

    public Assignment AssignmentOf(int task) => _booked[task];

    /// <summary>Asks the profile and the roster in turn, until no later start can do better or names no longer matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEarliest(Timing timing, ResourceProfile profile, int start)
    {
        var (task, mode, _, isFormerCrew) = _wanted;
        for (_found.PricedEnd = int.MaxValue; ;)
        {
            start = timing.EarliestFit(profile, mode, start);
            var end = timing.EndOf(mode, start);
            if (end >= _found.PricedEnd || (_found.PricedEnd < int.MaxValue && IsSettledBefore(start)))
            {
                return;
            }

            if (start >= Until)
            {
                _found.Reset(start, end, []);
                return;
            }

            var freeFrom = isFormerCrew
                ? Assigner.GatherFormerCrew(task, mode, start, end)
                : Assigner.GatherAnyCrew(task, mode, start, end);
            if (freeFrom > start)
            {
                start = Math.Min(Until, freeFrom);
                continue;
            }

            // No later start beats a crew that works as its mode says. Any other crew is followed through its absences and shifts.
            var areAllPresent = Assigner.Choose(task, mode, start, end);
            if (areAllPresent && WorksAsItsModeSays(end))
            {
                _found.Reset(start, end, Assigner.Chosen);
                return;
            }

            start = Math.Min(Until, TryChosenCrew(timing, profile, start, end));
        }
    }

    /// <summary>For a pinned task it is the start that counts. One that can keep its former place must not take a later task's.</summary>
    private bool IsSettledBefore(int start) => _problem.Tasks[_wanted.Task].IsPinned
        || (_wanted.IsFormerCrew && _former.Places[_wanted.Task] is { } place && start > place.Start && _found.End <= place.End);

    /// <summary>A pinned crew that hands over must also be the one that begins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WorksAsItsModeSays(int end)
    {
        var shifts = _problem.Lineups[_wanted.Mode].Shifts;
        foreach (var hours in shifts)
        {
            if (!Assigner.Chosen.Meets(hours.WithExactlyTheseHours) || (end > Teams.ComparedUntil && _problem.EndsDependOnNames))
            {
                return false;
            }
        }

        return shifts.Length < 2 || !Assigner.IsCrewPinned(_wanted.Task);
    }

    /// <summary>
    /// Follows the crew through its absences and shifts, and keeps it if it is the best so far. Returns the next start to try.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryChosenCrew(Timing timing, ResourceProfile profile, int start, int end)
    {
        var (task, mode, earliestEnd, _) = _wanted;
        var next = Math.Min(end, Assigner.NextChange(start));
        _trial.Reset(start, end, Assigner.Chosen);
        var firstShift = _attendance.WorkThrough(_trial, mode, _problem.Tasks[task].Handover ? _findStandIn : null);
        if (firstShift > 0 && Assigner.IsCrewPinned(task))
        {
            return Math.Min(next, _problem.Lineups[mode].Shifts[0].Calendar.Value.StateAt(start).Until);
        }

        if (_trial.End < earliestEnd)
        {
            return Math.Min(next, start + (earliestEnd - _trial.End));
        }

        _trial.PricedEnd = Math.Max(_trial.End, timing.After(_problem.CalendarOf[mode], _trial.End, PriceOfTrial(mode)));
        if (_trial.PricedEnd < _found.PricedEnd && (_trial.End <= end || StaysFree(profile, end)))
        {
            (_found, _trial) = (_trial, _found);
        }

        return next;
    }

    /// <summary>
    /// In minutes of work. Without it, a crew would start five minutes before a member's holiday, to end five minutes sooner.
    /// </summary>
    private int PriceOfTrial(int mode)
    {
        var calendar = _problem.CalendarOf[mode];
        var span = calendar is null ? _trial.End - _trial.Start : calendar.WorkAt(_trial.End) - calendar.WorkAt(_trial.Start);
        var standstill = Math.Max(0, span - _problem.Minutes[mode]);
        var price = (_parameters.StandstillPrice * standstill * Math.Sqrt(_trial.Crew.Heads()))
            + (_parameters.StandInPrice * _problem.Minutes[mode] * _trial.StandIns.Count);
        return (int)Math.Min(price, Problem.MaxMinutes);
    }

    /// <summary>Whether its people and all that it holds are free beyond the end that they were found for.</summary>
    private bool StaysFree(ResourceProfile profile, int end) =>
        profile.BlockedUntil(_problem.Uses[_wanted.Mode], end, _trial.End) == end
        && Assigner.Roster.FreeTogetherFrom(_trial.Crew, end, _trial.End, 0) == end;
}
