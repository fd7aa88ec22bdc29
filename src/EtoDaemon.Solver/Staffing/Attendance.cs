using System.Runtime.CompilerServices;
using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Model;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Staffing;

/// <summary>
/// Follows a named crew from shift to shift. Its task advances only while all of one of its crews are at work. Few placements need this:
/// only those that meet an absence, or whose crew has other hours than its mode.
/// </summary>
internal sealed class Attendance(CompiledProblem problem)
{
    private readonly Workforce _workforce = problem.Workforce;
    private readonly List<(int Worker, int Shift)> _members = [];
    private int _shifts;

    /// <summary>Finds somebody for an absent member's place, or null.</summary>
    public delegate int? StandInFinder(Assignment assignment, int absent, int from, int until);

    /// <summary>Moves the assignment's start and end to those of the work, and adds its stand-ins.</summary>
    /// <param name="findStandIn">Null where the task may not change hands.</param>
    /// <returns>The index of the shift that begins the work.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WorkThrough(Assignment assignment, int mode, StandInFinder? findStandIn)
    {
        Load(assignment, mode);
        var (time, left, firstShift, shiftsBegun) = (assignment.Start, problem.Minutes[mode], -1, 0);
        while (left > 0)
        {
            if (findStandIn is not null && firstShift >= 0)
            {
                var calendar = problem.CalendarOf[mode];
                CoverAbsences(assignment, shiftsBegun, time, calendar?.EndAt(calendar.WorkAt(time) + left) ?? time + left, findStandIn);
            }

            var until = int.MaxValue;
            if (ShiftsAtWork(assignment, time, ref until) is var atWork and not 0)
            {
                (assignment.Start, firstShift) = firstShift < 0 ? (time, int.TrailingZeroCount(atWork)) : (assignment.Start, firstShift);
                shiftsBegun |= atWork;
                until = (int)Math.Min(until, (long)time + left);
                left -= until - time;
            }

            time = until;
        }

        assignment.End = time;
        return firstShift;
    }

    /// <summary>Each crew from its first working minute to its last, in order of start. A shift that adds no minute is left out.</summary>
    /// <param name="keepsFirst">The first shift stays even so.</param>
    public CrewTurn[] TurnsOf(Assignment assignment, int mode, bool keepsFirst)
    {
        Load(assignment, mode);
        var steps = new List<(int From, int Until, int AtWork)>();
        for (int time = assignment.Start, until = assignment.End; time < assignment.End; (time, until) = (until, assignment.End))
        {
            var atWork = ShiftsAtWork(assignment, time, ref until);
            steps.Add((time, until, atWork));
        }

        var (turns, needed) = (new List<CrewTurn>(), (1 << _shifts) - 1);
        for (var shift = _shifts - 1; shift >= 0; shift--)
        {
            if (steps.Exists(step => (step.AtWork & needed) == 1 << shift) || (shift == 0 && keepsFirst))
            {
                turns.InsertRange(0, TurnsOf(assignment, shift, steps.FindAll(step => (step.AtWork & (1 << shift)) != 0)));
            }
            else
            {
                needed &= ~(1 << shift);
            }
        }

        return [.. turns.OrderBy(turn => turn.Start)];
    }

    private List<CrewTurn> TurnsOf(Assignment assignment, int shift, List<(int From, int Until, int AtWork)> steps)
    {
        var turns = new List<CrewTurn>();
        foreach (var (from, until, _) in steps)
        {
            var crew = turns.Count > 0 && assignment.StandIns.Count == 0 ? turns[0].Workers : CrewAt(assignment, shift, from);
            if (turns is [.., var last] && last.Workers.SequenceEqual(crew))
            {
                turns[^1] = last with { End = until };
            }
            else
            {
                turns.Add(new CrewTurn(crew, from, until));
            }
        }

        return turns;
    }

    /// <summary>Who fills a member's place at a time, and until when.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Worker, int Until) HolderOf(Assignment assignment, int member, int time)
    {
        foreach (var standIn in assignment.StandIns)
        {
            if (standIn.Absent == member && time < standIn.Until)
            {
                return standIn.From <= time ? (standIn.Worker, standIn.Until) : (member, standIn.From);
            }
        }

        return (member, int.MaxValue);
    }

    private void Load(Assignment assignment, int mode)
    {
        var shifts = problem.Lineups[mode].Shifts;
        _shifts = Math.Max(1, shifts.Length);
        _members.Clear();
        foreach (var worker in assignment.Crew.Members())
        {
            var shift = 0;
            while (shift < _shifts - 1 && !shifts[shift].Workers.Has(worker))
            {
                shift++;
            }

            _members.Add((worker, shift));
        }
    }

    private int[] CrewAt(Assignment assignment, int shift, int time) =>
        [.. _members.Where(member => member.Shift == shift).Select(member => HolderOf(assignment, member.Worker, time).Worker).Order()];

    /// <summary>A bit for each shift whose whole crew is at work.</summary>
    /// <param name="until">Lowered to the next time at which the answer may change.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ShiftsAtWork(Assignment assignment, int time, ref int until)
    {
        var atWork = 0;
        for (var shift = 0; shift < _shifts; shift++)
        {
            atWork |= IsAtWork(assignment, shift, time, ref until) ? 1 << shift : 0;
        }

        return atWork;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsAtWork(Assignment assignment, int shift, int time, ref int until)
    {
        var soonest = int.MaxValue;
        foreach (var member in _members)
        {
            if (member.Shift == shift)
            {
                var (worker, heldUntil) = HolderOf(assignment, member.Worker, time);
                var (isOpen, shiftUntil) =
                    (_workforce.Teams?.CalendarOf(worker) ?? problem.Calendar)?.StateAt(time) ?? (true, int.MaxValue);
                var (isAway, absenceUntil) = AbsenceAt(worker, time);
                soonest = Math.Min(Math.Min(soonest, heldUntil), Math.Min(shiftUntil, absenceUntil));
                if (!isOpen || isAway)
                {
                    until = Math.Min(until, soonest);
                    return false;
                }
            }
        }

        until = Math.Min(until, soonest);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (bool IsAway, int Until) AbsenceAt(int worker, int time)
    {
        foreach (var absence in _workforce.Absences[worker])
        {
            if (time < absence.Until)
            {
                return absence.From <= time ? (true, absence.Until) : (false, absence.From);
            }
        }

        return (false, int.MaxValue);
    }

    /// <param name="shiftsBegun">
    /// A bit for each shift that has worked. Only those take stand-ins, so a plan shows each regular crew first.
    /// </param>
    /// <param name="end">When the task would end if nobody were absent from here on.</param>
    private void CoverAbsences(Assignment assignment, int shiftsBegun, int time, int end, StandInFinder findStandIn)
    {
        foreach (var (member, shift) in _members)
        {
            if ((shiftsBegun & (1 << shift)) != 0
                && AbsenceAt(member, time) is (true, var back)
                && HolderOf(assignment, member, time).Worker == member
                && assignment.StandIns.Count < Assignment.MostStandIns
                && findStandIn(assignment, member, time, Math.Min(back, end)) is { } worker)
            {
                assignment.StandIns.Add(new StandIn(worker, member, time, Math.Min(back, end)));
            }
        }
    }
}
