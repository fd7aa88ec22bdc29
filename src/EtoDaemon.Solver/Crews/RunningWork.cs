using EtoDaemon.Solver.Common;
using EtoDaemon.Solver.Workers;

namespace EtoDaemon.Solver.Crews;

/// <summary>
/// Places the running tasks, before all others. Their starts are fixed and their present crews are facts, which may be booked twice.
/// What is left to choose is who takes over on other shifts and for absences: anyone who is not on other running work.
/// </summary>
internal sealed class RunningWork
{
    // Crews that still get a task done as planned give way only to others that end it this much sooner.
    private const int WorthAChange = 4 * 60;
    private const int MostShiftsTried = 24;

    private readonly Problem _problem;
    private readonly Workforce _workforce;
    private readonly Attendance _attendance;
    private readonly Dictionary<int, Job> _jobs;
    private readonly Dictionary<int, Placement> _placements = [];
    private readonly Dictionary<int, CrewTurn[]> _crews = [];

    public RunningWork(Problem problem, Workforce workforce)
    {
        _problem = problem;
        _workforce = workforce;
        _attendance = new Attendance(workforce);
        Tasks = [.. Enumerable.Range(0, problem.Tasks.Count).Where(task => problem.Tasks[task].Underway is not null)];
        var outages = new Outages(problem);
        _jobs = Tasks.ToDictionary(task => task, task => JobOf(problem.Tasks[task].Modes[0], outages));
        PlaceAll();
    }

    /// <summary>The running tasks. The problem must list each after those that it waits for.</summary>
    public int[] Tasks { get; }

    public Placement this[int task] => _placements[task];

    public Job JobOf(int task) => _jobs[task];

    /// <summary>Places them again with the same crews, and with so much left to do.</summary>
    public void Rework(int[] minutes)
    {
        foreach (var task in Tasks)
        {
            _crews.TryAdd(task, Turns.Opened(_placements[task].Turns, _workforce));
            var job = _jobs[task] with { Minutes = Math.Max(1, minutes[task]) };
            _jobs[task] = job;
            _placements[task] = KeptOpen(task, FromNow(task, _attendance.Follow(job, 0, _crews[task]) ?? Guess(task, job)));
        }
    }

    /// <summary>What the tasks hold.</summary>
    public IEnumerable<Booking> Bookings() => Tasks.SelectMany(task => ThingsOf(task).Concat(PeopleOf(task)));

    private static Job JobOf(Mode mode, Outages outages) => new(mode.Duration, mode.IsElapsed) { Stops = outages.StopsOf(mode) };

    private IEnumerable<Booking> ThingsOf(int task) => _problem.Tasks[task].Modes[0].Demands
        .Where(demand => !_problem.Resources[demand.Resource].IsPeople)
        .Select(demand => new Booking(demand.Resource, 0, _placements[task].Turns.Max(turn => turn.End), demand.Units) { Task = task });

    private IEnumerable<Booking> PeopleOf(int task) => _placements[task].Turns.SelectMany(
        turn => turn.Workers, (turn, worker) =>
            new Booking(_workforce.ResourceOf(worker), turn.Start, turn.End, 1, worker) { Task = task });

    /// <summary>
    /// How long a reported crew is needed depends on who relieves it. So a choice may have to be made again, once that is known.
    /// </summary>
    private void PlaceAll()
    {
        var expected = new Lazy<Roster>(() => _workforce.RosterOf(_problem.Expected));
        var facts = new List<(int Task, CrewTurn Turn)>();
        var known = -1;
        while (known < 0 || (facts.Count > known && Array.Exists(Tasks, task => IsOverbooked(task, facts))))
        {
            known = facts.Count;
            var picker = new CrewPicker(_workforce, _workforce.RosterOf(facts.Select(fact => fact.Turn)), expected);
            foreach (var task in Tasks)
            {
                _placements[task] = KeptOpen(task, Place(task, picker), picker.Busy);
                picker.Busy.Block(_placements[task].Turns);
                facts.AddRange(
                    FactsOf(task).Where(turn => known == 0 || !IsAmong(turn, task, facts)).Select(turn => (task, turn)).ToList());
            }
        }
    }

    private bool IsOverbooked(int task, List<(int Task, CrewTurn Turn)> facts) => Array.Exists(
        _placements[task].Turns,
        turn => ChosenOf(task, turn) is [_, ..] chosen && facts.Exists(fact =>
            fact.Task != task && fact.Turn.Start < turn.End && turn.Start < fact.Turn.End && chosen.ContainsAny(fact.Turn.Workers)));

    private static bool IsAmong(CrewTurn turn, int task, List<(int Task, CrewTurn Turn)> facts) => facts.Exists(fact =>
        fact.Task == task && (fact.Turn.Start, fact.Turn.End) == (turn.Start, turn.End) && fact.Turn.Workers.SequenceEqual(turn.Workers));

    private Underway UnderwayOf(int task) => _problem.Tasks[task].Underway!;

    /// <summary>Those of a turn whom the plan has chosen, and not the floor.</summary>
    private int[] ChosenOf(int task, CrewTurn turn) => [.. turn.Workers.Except(UnderwayOf(task).Crew)];

    private IEnumerable<CrewTurn> FactsOf(int task) =>
        _placements[task].Turns.Select(turn => turn with { Workers = [.. turn.Workers.Intersect(UnderwayOf(task).Crew)] });

    private Placement Place(int task, CrewPicker picker)
    {
        var job = JobOf(task);
        var underway = UnderwayOf(task);
        if (job.Minutes == 0)
        {
            return Placement.Of(0, 0, underway.Crew);
        }

        if (!_problem.Tasks[task].Handover || job.IsElapsed || underway.Crew.Length == 0)
        {
            return FromNow(task, _attendance.Follow(job, 0, [Turns.Open(underway.Crew)]) ?? Guess(task, job));
        }

        var asPlanned = underway.Turns.Length == 0 ? null : _attendance.Follow(job, 0, underway.Turns);
        if (asPlanned is null || !Array.TrueForAll(underway.Turns, turn => FreeFrom(task, turn, picker.Busy) == turn.Start))
        {
            return FromNow(task, Relieved(task, job, picker, underway.ForeseenUntil) ?? Guess(task, job));
        }

        asPlanned = asPlanned.End == underway.Turns.Max(turn => turn.End) ? asPlanned with { Turns = underway.Turns } : asPlanned;
        var sooner = _problem.HasNewHands ? Relieved(task, job, picker, foreseenUntil: int.MaxValue) : null;
        if (sooner?.End + WorthAChange <= asPlanned.End)
        {
            return FromNow(task, sooner!);
        }

        // A crew whose turn the last plan had begin later has other work until then.
        var hasItNow = Array.Exists(underway.Turns, turn => turn.Start == 0 && turn.Workers.ContainsAny(underway.Crew));
        return hasItNow ? FromNow(task, asPlanned) : asPlanned with { Start = 0 };
    }

    /// <summary>The crew that has the task is held from now, at work or not, unless some of it stand in another crew first.</summary>
    private Placement FromNow(int task, Placement placement)
    {
        var crew = UnderwayOf(task).Crew;
        var first = Array.Find(placement.Turns, turn => turn.Workers.ContainsAny(crew) || crew.Length == 0);
        var isHeld = first is not null && first.Workers.SequenceEqual(crew)
            && !Array.Exists(placement.Turns, turn => turn.Start < first.Start && Turns.AreOneTeam(turn.Workers, crew, _workforce));
        return placement with
        {
            Start = 0,
            Turns = isHeld ? [first! with { Start = 0 }, .. placement.Turns.Where(turn => !ReferenceEquals(turn, first))] : placement.Turns,
        };
    }

    /// <summary>Its crews stay on, and each shift that has none gets one where that ends it sooner.</summary>
    /// <param name="foreseenUntil">Up to this time the last plan chose to do without more people, so only idle ones are taken.</param>
    private Placement? Relieved(int task, Job job, CrewPicker picker, int foreseenUntil)
    {
        var underway = UnderwayOf(task);
        var places = CrewPlaces.ForStandIns(_workforce.PlacesOf(_problem.Tasks[task].Modes[0]));
        var standIns = new StandIns(_workforce, picker, places, underway.FormerWorkers) { TakesExpectedFrom = foreseenUntil };
        var crews = Turns.Opened(underway.Turns, _workforce);
        if (!Array.Exists(crews, crew => crew.End == int.MaxValue && Turns.AreOneTeam(crew.Workers, underway.Crew, _workforce)))
        {
            crews = [Turns.Open(underway.Crew), .. crews.Where(crew => !crew.Workers.ContainsAny(underway.Crew))];
        }

        var best = AroundOthers(task, job, crews, standIns, picker.Busy);
        foreach (var hours in places.Places.Length == 0 ? [] : _workforce.Teams?.Shared.Take(MostShiftsTried) ?? [])
        {
            var calendar = hours.Calendar.Value;
            var period = new Interval(calendar.StartAt(0), best?.End ?? calendar.EndAt(job.Minutes));
            var takesExpected = period.From >= foreseenUntil || Array.Exists(underway.FormerWorkers, worker => hours.Workers.Has(worker));
            int[] candidates = [.. places.Candidates.Where(worker => hours.Workers.Has(worker) && !IsOn(worker, crews, best))];
            if (period.From < period.Until
                && !Array.Exists(crews, crew => crew.End == int.MaxValue && Array.TrueForAll(crew.Workers, one => hours.Workers.Has(one)))
                && picker.Pick(places.Places, candidates, period, 0, new Wish(underway.FormerWorkers, takesExpected)) is { } relief
                && AroundOthers(task, job, [.. crews, Turns.Open(relief)], standIns, picker.Busy) is { } longer
                && !(best?.End <= longer.End))
            {
                crews = [.. crews, Turns.Open(relief)];
                best = longer;
            }
        }

        return best;
    }

    private static bool IsOn(int worker, CrewTurn[] crews, Placement? placement) =>
        crews.Concat(placement?.Turns ?? []).Any(crew => crew.Workers.Contains(worker));

    /// <summary>A crew that is on other running work joins when it is free.</summary>
    private Placement? AroundOthers(int task, Job job, CrewTurn[] crews, StandIns standIns, Roster busy)
    {
        crews = [.. crews];
        while (_attendance.Follow(job, 0, crews, standIns) is { } placement)
        {
            var clash = Array.FindIndex(placement.Turns, turn => FreeFrom(task, turn, busy) > turn.Start);
            if (clash < 0)
            {
                return placement;
            }

            var crew = _attendance.CrewOf(clash);
            crews[crew] = crews[crew] with { Start = FreeFrom(task, placement.Turns[clash], busy) };
        }

        return null;
    }

    private int FreeFrom(int task, CrewTurn turn, Roster busy) =>
        ChosenOf(task, turn).Select(worker => busy.FreeFrom(worker, new Interval(turn.Start, turn.End), 0, null)).Append(turn.Start).Max();

    /// <summary>Where its crew's hours together run out, the rest goes by the shop's, so that the task has an end.</summary>
    private Placement Guess(int task, Job job)
    {
        var spans = new List<Interval>();
        _attendance.Follow(job, 0, [Turns.Open(UnderwayOf(task).Crew)], spans: spans);
        var rest = job with { Minutes = job.Minutes - spans.Sum(span => span.Until - span.From) };
        var end = _attendance.Follow(rest, spans.LastOrDefault().Until, [Turns.Open([])])?.End ?? Problem.MaxMinutes;
        return Placement.Of(0, end, UnderwayOf(task).Crew) with { IsGuess = true };
    }

    /// <summary>
    /// A link to its end from work that has begun keeps it open, and its last crew stays. For work that has not begun nobody stays, since
    /// that work may need the same people or the same place.
    /// </summary>
    private Placement KeptOpen(int task, Placement placement, Roster? busy = null)
    {
        var end = Math.Max(placement.End, _problem.Tasks[task].EarliestEnd);
        foreach (var link in _problem.Tasks[task].Links.Where(link => _placements.ContainsKey(link.Task)))
        {
            var from = _placements[link.Task].End;
            var hours = link.IsElapsed || link.Lag == 0 ? null : _problem.Calendar;
            end = Math.Max(end, hours?.EndAt(hours.WorkAt(from) + link.Lag) ?? from + link.Lag);
        }

        var last = placement.Turns.MaxBy(turn => turn.End)!;
        var longer = last with { End = Math.Min(end, Problem.MaxMinutes) };
        var stays = !UnderwayOf(task).HasLetGo && (busy is null || FreeFrom(task, longer, busy) == longer.Start);
        return placement with
        {
            End = longer.End,
            Turns = Array.ConvertAll(placement.Turns, turn => stays && ReferenceEquals(turn, last) ? longer : turn),
        };
    }
}
