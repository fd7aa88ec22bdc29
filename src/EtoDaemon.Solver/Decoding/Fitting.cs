using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Decoding;

/// <summary>A task that is to be placed, and the earliest start and end that its links allow.</summary>
internal readonly record struct Wanted(int Task, int Mode, int Ready, int EarliestEnd)
{
    public StandIns? StandIns { get; init; }

    /// <summary>A placement that ends then or later is of no use.</summary>
    public int EndsBefore { get; init; } = int.MaxValue;
}

/// <summary>Fits a task with given people into a timetable. It books nothing.</summary>
internal sealed class Fitting(CompiledProblem problem, Timetable timetable, AbsenceParameters parameters)
{
    // A task that keeps meeting absences is not tried after each of them.
    private const int MostLaterStarts = 3;

    private readonly Attendance _attendance = new(problem.Workforce);
    private readonly Calendar? _shopHours = problem.Calendar;

    /// <summary>The placement itself if it still holds, or the part of it that the task needs by now. Otherwise null.</summary>
    public Placement? Kept(in Wanted wanted, Placement former)
    {
        if (former.Start < wanted.Ready || _attendance.Follow(JobOf(wanted), former.Start, former.Turns) is not { } followed)
        {
            return null;
        }

        var kept = (followed.Start, followed.End) == (former.Start, former.End) ? former : followed;
        return kept.End >= wanted.EarliestEnd && timetable.ThingsFreeFrom(wanted.Mode, kept) == kept.Start && ClashOf(kept) < 0
            ? kept
            : null;
    }

    /// <summary>The best place for a task with the people of a placement, with or without those who only stood in.</summary>
    public Placement? WithPeopleOf(in Wanted wanted, Placement former)
    {
        var found = Best(wanted, Turns.Opened(former.Turns, problem.Workforce));
        return former.Turns.Length > 1 && Turns.WithoutStandIns(former.Turns, problem.Workforce) is var regular
            && regular.Length < former.Turns.Length && Best(wanted, regular) is { } plainer && !IsBetter(wanted, found, plainer)
            ? plainer
            : found;
    }

    /// <summary>The earliest place for these crews, or a later one that is not worse for what it spares in standing still.</summary>
    public Placement? Best(Wanted wanted, CrewTurn[] crews)
    {
        var best = Earliest(wanted, crews);
        for (var tried = 0; tried < MostLaterStarts && best is not null && !problem.Tasks[wanted.Task].IsPinned; tried++)
        {
            wanted = wanted with { Ready = _attendance.FirstReturn, EndsBefore = PricedEnd(wanted.Mode, best) };
            if (wanted.Ready == 0 || wanted.Ready >= wanted.EndsBefore || Earliest(wanted, crews) is not { } later)
            {
                break;
            }

            best = IsBetter(wanted, later, best) ? later : best;
        }

        return best;
    }

    /// <summary>For a pinned task it is the start that counts first.</summary>
    public bool IsBetter(in Wanted wanted, Placement? one, Placement? than) => one is not null && (than is null
        || RankOf(wanted, one).CompareTo(RankOf(wanted, than)) < 0);

    /// <summary>
    /// Its end, made later by the price of standing still and of stand-ins. Without that, a crew would start five minutes before a
    /// member's holiday, to end five minutes sooner.
    /// </summary>
    public int PricedEnd(int mode, Placement placement)
    {
        if (!problem.EndsDependOnNames)
        {
            return placement.End;
        }

        var price = 0.0;
        var covers = 0;
        foreach (var turn in placement.Turns)
        {
            price += parameters.StandstillPrice * MinutesLost(turn) * Math.Sqrt(turn.Workers.Length);
            covers += placement.Turns.Length > 1 && Turns.IsStandIn(turn, placement.Turns, problem.Workforce) ? 1 : 0;
        }

        var minutes = (int)Math.Min(price + (parameters.StandInPrice * problem.Minutes[mode] * covers), Problem.MaxMinutes);
        return minutes == 0 ? placement.End : _shopHours?.EndAt(_shopHours.WorkAt(placement.End) + minutes) ?? placement.End + minutes;
    }

    private (int Pin, int End, int Start, int Turns) RankOf(in Wanted wanted, Placement placement) =>
        (problem.Tasks[wanted.Task].IsPinned
            ? placement.Start
            : 0, PricedEnd(wanted.Mode, placement), placement.Start, placement.Turns.Length);

    private Job JobOf(in Wanted wanted) => Timetable.JobOf(problem, wanted.Mode);

    /// <summary>The working minutes of the turn in which the member who misses most is absent.</summary>
    private int MinutesLost(CrewTurn turn)
    {
        var most = 0;
        foreach (var worker in turn.Workers)
        {
            most = Math.Max(most, problem.Workforce.Absences.MinutesTaken(worker, turn.Start, turn.End, problem.Workforce.HoursOf(worker)));
        }

        return most;
    }

    /// <summary>Asks the crews' hours, the profile and the roster in turn. A crew that is on other work joins when it is free.</summary>
    private Placement? Earliest(in Wanted wanted, CrewTurn[] crews)
    {
        var job = JobOf(wanted);
        var from = wanted.Ready;
        crews = [.. crews];
        while (from < wanted.EndsBefore)
        {
            from = timetable.Profile.Find(timetable.Uses[wanted.Mode], from, job.Minutes);
            if (_attendance.Follow(job, from, crews, wanted.StandIns) is not { } placement || placement.End >= wanted.EndsBefore)
            {
                break;
            }

            if (LaterStartFor(wanted, placement, crews) is var later && later > placement.Start)
            {
                from = later;
            }
            else if (ClashOf(placement) is var turn and >= 0)
            {
                var crew = _attendance.CrewOf(turn);
                crews[crew] = crews[crew] with { Start = FreeFrom(placement.Turns[turn], placement.Turns.Length == 1 ? job.Minutes : 0) };
            }
            else
            {
                return placement;
            }
        }

        return null;
    }

    /// <summary>The placement's own start where nothing but its people could stand in its way.</summary>
    private int LaterStartFor(in Wanted wanted, Placement placement, CrewTurn[] crews)
    {
        if (problem.Tasks[wanted.Task].PinnedWorkers is not null && _attendance.CrewOf(0) > 0)
        {
            return _attendance.Follow(JobOf(wanted) with { Minutes = 1 }, placement.Start, crews[..1])?.Start ?? int.MaxValue;
        }

        if (placement.End < wanted.EarliestEnd)
        {
            var hours = problem.CalendarOf[wanted.Mode];
            var lacking = hours is null
                ? wanted.EarliestEnd - placement.End
                : hours.WorkAt(wanted.EarliestEnd) - hours.WorkAt(placement.End);
            return placement.Start + Math.Max(1, lacking);
        }

        return timetable.ThingsFreeFrom(wanted.Mode, placement);
    }

    /// <summary>The first turn for which somebody is not free, or -1.</summary>
    private int ClashOf(Placement placement)
    {
        for (var index = 0; index < placement.Turns.Length; index++)
        {
            var turn = placement.Turns[index];
            foreach (var worker in turn.Workers)
            {
                if (!timetable.Roster.IsFree(worker, turn.Start, turn.End))
                {
                    return index;
                }
            }
        }

        return -1;
    }

    /// <param name="work">Gaps that hold less are passed over.</param>
    private int FreeFrom(CrewTurn turn, int work)
    {
        var free = turn.Start;
        foreach (var worker in turn.Workers)
        {
            var hours = problem.Workforce.HoursOf(worker);
            free = Math.Max(free, timetable.Roster.FreeFrom(worker, new Interval(turn.Start, turn.End), Math.Max(1, work), hours));
        }

        return free;
    }
}
