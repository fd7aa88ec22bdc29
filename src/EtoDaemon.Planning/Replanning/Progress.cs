using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Replanning;

/// <summary>A time in which one crew had a task in one mode, with what the reports left out filled in.</summary>
internal sealed record CrewStint(Instant From, Instant Until, int? Mode, IReadOnlyList<string> Workers)
{
    /// <summary>Where it handed over: all crews, itself included. They work at its pace.</summary>
    public IReadOnlyList<PlanCrew>? Crews { get; init; }
}

/// <param name="At">When the work is done, or should have been.</param>
/// <param name="MinutesLeft">As of now, for the present crew. Negative where the task is overdue.</param>
/// <param name="Duration">What the present crew would need for all of the work since the last pause, delays included.</param>
/// <param name="Availability">When the present crew can work on it.</param>
internal sealed record ExpectedEnd(Instant At, double MinutesLeft, int Duration, Availability Availability);

/// <summary>
/// How running work advances. It does so in working time, by the calendar and the speeds of that time, while the whole crew is there and
/// each kind of equipment that it holds has a unit up. An elapsed mode needs only the equipment, and advances on the clock.
/// </summary>
internal sealed class Progress(Facts facts, ConditionsHistory history)
{
    private readonly ILookup<string, Absence> _absences = facts.Absences.ToLookup(absence => absence.Worker);
    private readonly ILookup<string,
        Period> _overtime = facts.Overtimes.ToLookup(each => each.Worker, each => new Period(each.From, each.Until));
    private readonly ILookup<string, Outage> _outages = facts.Outages.ToLookup(outage => outage.Equipment);

    /// <summary>The one place that knows when a running task ends.</summary>
    /// <param name="stints">Since its last pause, oldest first. The last one runs until now.</param>
    public ExpectedEnd EndOf(OrderFacts order, TaskFacts task, IReadOnlyList<CrewStint> stints)
    {
        // The floor's estimate replaces all that went before it. Delays are kept apart: they take as long whoever does the work.
        var since = task.Remaining?.At ?? task.Progressed ?? stints[0].From;
        var parts = Parts(order, task.Spec, stints.SkipWhile((stint, k) => k < stints.Count - 1 && stint.Until <= since), since).ToList();
        double left = task.Remaining?.Minutes ?? Hours.ToMinutes(parts[0].HoursForAll * task.ShareLeft);
        var (pace, due) = (parts[0].HoursForAll, (Instant?)null);
        foreach (var part in parts)
        {
            // A new crew, mode or speed takes over the share of the work that is left.
            left *= left > 0 && pace > 0 ? part.HoursForAll / pace : 1;
            pace = part.HoursForAll;
            var worked = part.Availability.MinutesBetween(part.From, part.Until);
            if (due is null && (left + task.ExtraMinutes <= worked + Availability.Tolerance || ReferenceEquals(part, parts[^1])))
            {
                due = part.Availability.EndAfter(part.From, Math.Max(0, left + task.ExtraMinutes));
            }

            left -= worked;
        }

        var duration = Hours.ToMinutes(pace * task.ShareLeft) + task.ExtraMinutes;
        return new ExpectedEnd(due!.Value, left + task.ExtraMinutes, duration, parts[^1].Availability);
    }

    /// <summary>The share of the whole task that a stint did, if it went as fast as planned.</summary>
    public double ShareDoneIn(OrderFacts order, TaskSpec task, CrewStint stint) => Parts(order, task, [stint], stint.From)
        .Sum(part => part.HoursForAll > 0 ? part.Availability.MinutesBetween(part.From, part.Until) / 60 / part.HoursForAll : 0);

    /// <summary>When a whole crew is at work between its start and its end, breakdowns aside.</summary>
    public List<Period> PeriodsOf(PlanCrew crew) => crew.End <= crew.Start
        ? []
        : PeriodLists.Merged(history.Split(crew.Start, crew.End).SelectMany(part => AtWork(crew, part.From, part.Until, part.Conditions)));

    /// <summary>Whether the worker has a shift or overtime somewhere in that time.</summary>
    public bool HasShift(string worker, Instant from, Instant until) =>
        history.At(from).WorkCalendarOf(worker).MinutesBetween(from, until) > 0
        || _overtime[worker].Any(extra => extra.From < until && from < extra.Until);

    /// <summary>Never in a shop without named calendars.</summary>
    public bool IsAnyTeamAtWork(Instant at) => history.At(at).WorkerCalendars.Count > 0
        && facts.Setup!.Workers.Any(worker => HasShift(worker.Id, at, at + Duration.FromMinutes(1)));

    public IEnumerable<Period> AbsencesOf(string worker) => _absences[worker].Select(absence => new Period(absence.From, absence.Until));

    private IEnumerable<Part> Parts(OrderFacts order, TaskSpec task, IEnumerable<CrewStint> stints, Instant since)
    {
        foreach (var stint in stints)
        {
            // Conditions that begin at the very end of the last stint are the ones under which it goes on.
            foreach (var (from, until, conditions) in history.Split(Instant.Max(since, stint.From), stint.Until + Duration.Epsilon))
            {
                var speed = stint.Workers.Count == 0 ? 1 : stint.Workers.Sum(worker => conditions.Speeds.GetValueOrDefault(worker, 1));
                var availability = AvailabilityOf(order, task, stint, conditions);
                yield return new Part(from, Instant.Min(until, stint.Until), TaskOptions.HoursOf(task, stint.Mode, speed), availability);
            }
        }
    }

    private Availability AvailabilityOf(OrderFacts order, TaskSpec task, CrewStint stint, WorkConditions conditions)
    {
        var breakdowns = TaskOptions.EquipmentOf(task, stint.Mode)
            .Where(need => need.Value > 0 && !order.Placed.Equipment.ContainsKey(need.Key))
            .SelectMany(need => AllDown(_outages[need.Key], Math.Max(1, conditions.Equipment.GetValueOrDefault(need.Key))));
        if (task.IsElapsedIn(stint.Mode))
        {
            return new ShiftAvailability(WorkCalendar.Clock, breakdowns);
        }

        if (stint.Crews is null
            && !stint.Workers.Any(worker => _overtime.Contains(worker) || conditions.WorkerCalendars.ContainsKey(worker)))
        {
            return new ShiftAvailability(conditions.WorkCalendar(), stint.Workers.SelectMany(AbsencesOf).Concat(breakdowns));
        }

        var (crews, stops) =
            (stint.Crews ?? [new PlanCrew(stint.Workers, Instant.MinValue, Instant.MaxValue)], PeriodLists.Merged(breakdowns));
        return new CrewAvailability(
            (from, until) => PeriodLists.Merged(crews.SelectMany(crew => AtWork(crew, from, until, conditions))).Without(stops),
            conditions.WorkCalendar());
    }

    private List<Period> AtWork(PlanCrew crew, Instant from, Instant until, WorkConditions conditions)
    {
        (from, until) = (Instant.Max(from, crew.Start), Instant.Min(until, crew.End));
        List<Period> HoursOf(string worker) => conditions.WorkCalendarOf(worker).WorkingPeriods(from, until).ToList()
            .With(PeriodLists.Merged(_overtime[worker]).Within(from, until))
            .Without(PeriodLists.Merged(AbsencesOf(worker)));
        return until <= from ? [] : crew.Workers.DefaultIfEmpty("").Select(HoursOf).Aggregate(PeriodLists.CommonWith);
    }

    private static IEnumerable<Period> AllDown(IEnumerable<Outage> outages, int units)
    {
        var steps = outages
            .Select(outage => (At: outage.From, Units: outage.Units ?? units))
            .Concat(outages.Select(outage => (At: outage.Until, Units: -(outage.Units ?? units))))
            .OrderBy(step => step.At)
            .ToList();
        var down = 0L;
        for (var k = 0; k < steps.Count - 1; k++)
        {
            down += steps[k].Units;
            if (down >= units && steps[k].At < steps[k + 1].At)
            {
                yield return new Period(steps[k].At, steps[k + 1].At);
            }
        }
    }

    /// <summary>A time in which crew, mode, calendar and speeds stay the same.</summary>
    /// <param name="HoursForAll">How long the whole task would take like this.</param>
    private sealed record Part(Instant From, Instant Until, double HoursForAll, Availability Availability);
}
