using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Crews;
using EtoDaemon.Solver.Model;

namespace EtoDaemon.Solver.Decoding;

/// <summary>
/// Finds the time and the people that end a task soonest. Around an absence that may be another worker, a later start, a stand-in, or
/// standing still.
/// </summary>
internal sealed class CrewFinder
{
    // Looking for stand-ins is most of a large shop's cost. Later starts are tried without, for a crew that needs none.
    private const int StartsWithStandIns = 4;

    private readonly CompiledProblem _problem;
    private readonly CompiledFormerPlan _former;
    private readonly CrewPicker _picker;
    private readonly WorkBudget _budget;

    /// <param name="until">Tasks that start from then on are not named.</param>
    public CrewFinder(
        CompiledProblem problem, CompiledFormerPlan former, AbsenceParameters parameters, int until, WorkBudget budget, bool countsHeads)
    {
        _problem = problem;
        _former = former;
        _budget = budget;
        Until = until;
        Timetable = new Timetable(problem, countsHeads);
        Fitting = new Fitting(problem, Timetable, parameters);
        _picker = new CrewPicker(problem.Workforce, Timetable.Roster, former.Expected, problem.NeedRank);
    }

    public int Until { get; }

    public Timetable Timetable { get; }

    public Fitting Fitting { get; }

    public long WorkersSeen => _picker.WorkersSeen;

    /// <summary>How much later a task that keeps its crew may end with it than with any other, in working minutes.</summary>
    public int MostDelayForFormerCrew { get; set; } = int.MaxValue;

    /// <summary>A task whose former place still holds stays there, even if it could start sooner.</summary>
    public bool KeepsPlaces { get; set; }

    /// <summary>Null for a task that starts too late to be named. It books nothing.</summary>
    public Placement? Find(Timing timing, Solution solution, int task, int ready)
    {
        var mode = solution.Modes[task];
        if (Until < int.MaxValue && timing.EarliestFit(Timetable.Profile, Timetable.Uses[mode], mode, ready) >= Until)
        {
            return null;
        }

        var (earliestStart, earliestEnd) = timing.IsPlain ? (ready, 0) : timing.Limits(solution, task);
        var wanted = new Wanted(task, mode, ready, earliestEnd);
        var former = solution.KeepsCrew[task] ? _former.PlacementIn(task, mode, Timetable.CountsHeads) : null;
        var kept = former is null ? null : Fitting.Kept(wanted with { Ready = KeepsPlaces ? earliestStart : ready }, former);
        var found = kept is not null && (KeepsPlaces || kept.Start == ready) ? kept : WithBestCrew(timing, wanted, former, kept);
        return found.Start < Until ? found : null;
    }

    public float ShareChanged(int task, Placement placement) =>
        _former.IsProtected(task) ? Turns.ShareChanged(_former.Crews[task], placement.Workers) : 0;

    private StandIns? StandInsFor(in Wanted wanted, int takesExpectedFrom) =>
        _problem.StandInsFor(wanted.Task, wanted.Mode, _picker, _former.Crews[wanted.Task], takesExpectedFrom);

    private Placement WithBestCrew(Timing timing, Wanted wanted, Placement? former, Placement? kept)
    {
        var moved = former is null ? null : Fitting.WithPeopleOf(wanted with { StandIns = StandInsFor(wanted, int.MaxValue) }, former);
        var own = kept is null || (Fitting.IsBetter(wanted, moved, kept) && moved!.End <= kept.End) ? moved : kept;
        var ownEnd = own is null ? 0 : timing.WorkAt(Fitting.PricedEnd(wanted.Mode, own));
        if (own is not null && ownEnd - timing.WorkAt(timing.EndOf(wanted.Mode, wanted.Ready)) <= MostDelayForFormerCrew)
        {
            return own;
        }

        var any = WithAnyCrew(timing, wanted with { StandIns = StandInsFor(wanted, 0) });
        return own is not null && ownEnd - timing.WorkAt(Fitting.PricedEnd(wanted.Mode, any)) <= MostDelayForFormerCrew ? own : any;
    }

    /// <summary>Takes the people who are free first. No later start beats those unless they meet an absence.</summary>
    private Placement WithAnyCrew(Timing timing, Wanted wanted)
    {
        Placement? best = null;
        var start = wanted.Ready;
        var tried = 0;
        while (best is null || start < wanted.EndsBefore)
        {
            start = timing.EarliestFit(Timetable.Profile, Timetable.Uses[wanted.Mode], wanted.Mode, start);
            var period = new Interval(start, timing.EndOf(wanted.Mode, start));
            if (period.Until >= wanted.EndsBefore)
            {
                break;
            }

            _budget.Spend(1);
            if (PickCrews(wanted, period, new Wish(_former.Crews[wanted.Task]), out var next) is { } crews)
            {
                var found = WithOvertimeToo(wanted, period, crews);
                best = Fitting.IsBetter(wanted, found, best) ? found : best;
                wanted = best is not null && ++tried == StartsWithStandIns ? wanted with { StandIns = null } : wanted;
                wanted = wanted with { EndsBefore = best is null ? int.MaxValue : Fitting.PricedEnd(wanted.Mode, best) };
                if (best is not null && _problem.Tasks[wanted.Task].IsPinned && best.Start <= start)
                {
                    break;
                }
            }

            start = Math.Max(start + 1, best is null && next == int.MaxValue ? period.Until : next);
        }

        return best!;
    }

    /// <summary>The crews may have more hours than their mode counts on, and others with overtime more still.</summary>
    private Placement? WithOvertimeToo(Wanted wanted, Interval period, CrewTurn[] crews)
    {
        var hours = _problem.Workforce.HasOwnHours ? _problem.CalendarOf[wanted.Mode] : null;
        wanted = wanted with { Ready = Math.Max(wanted.Ready, hours?.EndAt(hours.WorkAt(period.From)) ?? period.From) };
        var found = Fitting.Best(wanted, crews);
        var wish = new Wish(_former.Crews[wanted.Task]) { MostHoursIn = period with { From = wanted.Ready } };
        return wanted.Ready < _problem.Workforce.OvertimeUntil && PickCrews(wanted, period, wish, out _) is { } others
            && Fitting.Best(wanted, others) is { } sooner && Fitting.IsBetter(wanted, sooner, found)
            ? sooner
            : found;
    }

    /// <summary>A crew for each shift that has hours in the period. Null where one cannot be had.</summary>
    /// <param name="next">The next start that is worth trying.</param>
    private CrewTurn[]? PickCrews(in Wanted wanted, Interval period, in Wish wish, out int next)
    {
        var shifts = _problem.Lineups[wanted.Mode].Crews;
        var crews = new CrewTurn[shifts.Length];
        var count = 0;
        next = int.MaxValue;
        foreach (var places in shifts)
        {
            var hours = places.Hours;
            var first = hours?.WorkAt(period.From) ?? 0;
            var work = hours is null ? _problem.Minutes[wanted.Mode] : hours.WorkAt(period.Until) - first;
            if (count == 0 && _problem.Tasks[wanted.Task].PinnedWorkers is { } pinned)
            {
                crews[count++] = Turns.Open([.. pinned.Order()]);
            }
            else if (work > 0)
            {
                var own = hours is null ? period : new Interval(hours.StartAt(first), hours.EndAt(first + work));
                if (_picker.Pick(places.Places, places.Candidates, own, work, wish) is not { } crew)
                {
                    next = _picker.NextChance;
                    return null;
                }

                next = Math.Min(next, _picker.NextChance);
                crews[count++] = Turns.Open(crew);
            }
        }

        return count == crews.Length ? crews : crews[..count];
    }
}
