using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Work;

/// <summary>A shop's workers and equipment under one set-up, and the one answer to in which spans a task advances.</summary>
internal sealed class Resources
{
    /// <summary>Teams that do not meet in this time are taken never to meet.</summary>
    public static readonly Duration LongestRota = Duration.FromDays(16 * 7);

    // Most searches for an end are over within a weekend.
    private static readonly Duration FirstLook = Duration.FromDays(3);

    private readonly WorkConditions _conditions;
    private readonly ILookup<string, Downtime> _absences;
    private readonly ILookup<string, Period> _overtime;
    private readonly ILookup<string, Outage> _outages;
    private readonly Dictionary<string, Resource> _workers = [];
    private readonly Dictionary<string, Resource> _equipment = [];

    public Resources(WorkConditions conditions, Facts facts)
    {
        _conditions = conditions;
        _absences = facts.Absences.ToLookup(away => away.Worker, away => new Downtime(away.From, away.Until, 1));
        _overtime = facts.Overtimes.ToLookup(extra => extra.Worker, extra => new Period(extra.From, extra.Until));
        _outages = facts.Outages.ToLookup(outage => outage.Equipment);
        ShopCalendar = conditions.WorkCalendar();
    }

    public WorkCalendar ShopCalendar { get; }

    /// <summary>Whether anyone has overtime or a calendar of their own.</summary>
    public bool HasOtherHours => _overtime.Count + _conditions.WorkerCalendars.Count > 0;

    public static Resources Of(Facts facts) => new(WorkConditions.Of(facts), facts);

    /// <summary>With the calendars, absences and overtime that a plan shows. It shows no outages, but each task's spans.</summary>
    public static Resources ShownBy(Plan plan) => Of(new Facts
    {
        Setup = new ShopSetup
        {
            TimeZone = plan.TimeZone,
            Calendar = plan.Calendar,
            Calendars = plan.Calendars ?? new Dictionary<string, ShiftCalendar>(),
            Workers = [.. plan.Workers.Select(row => new Worker(row.Worker, row.Grade) { Calendar = row.Calendar })],
        },
        Absences = [.. plan.Workers.SelectMany(row => row.Absences, (row, away) => new Absence(row.Worker, away.From, away.Until))],
        Overtimes =
            [.. plan.Workers.SelectMany(row => row.Overtime ?? [], (row, extra) => new Overtime(row.Worker, extra.From, extra.Until))],
    });

    public Resource Worker(string id) => _workers.TryGetValue(id, out var known)
        ? known
        : _workers[id] = new Resource(
            1, _conditions.WorkerCalendars.ContainsKey(id) ? _conditions.WorkCalendarOf(id) : ShopCalendar, _overtime[id], _absences[id]);

    public Resource Equipment(string name)
    {
        if (!_equipment.TryGetValue(name, out var resource))
        {
            var units = _conditions.Equipment.GetValueOrDefault(name);
            var outages = _outages[name].Select(outage => new Downtime(outage.From, outage.Until, outage.Units ?? int.MaxValue));
            resource = _equipment[name] = new Resource(units, WorkCalendar.Clock, [], outages);
        }

        return resource;
    }

    /// <summary>The spans in which a task advances.</summary>
    public List<Period> Spans(TaskDemand demand, Instant from, Instant until)
    {
        List<Period> spans = [];
        foreach (var crew in demand.Crews)
        {
            var turn = new Period(Instant.Max(from, crew.Start), Instant.Min(until, crew.End));
            spans = turn.Until <= turn.From ? spans : spans.With(demand.IsElapsed ? [turn] : AtWork(crew.Workers, turn.From, turn.Until));
        }

        return demand.Equipment.Aggregate(spans, (left, need) => left.Without(Equipment(need.Key).Lacking(need.Value).Within(from, until)));
    }

    /// <summary>
    /// The length of those spans. For one crew on one calendar that nothing interrupts, it takes no longer for years than for hours.
    /// </summary>
    public double Minutes(TaskDemand demand, Instant from, Instant until) =>
        demand is { Crews: [var only], IsElapsed: false } && CalendarOf(only.Workers) is { } calendar && !MayStandStill(demand, from, until)
            ? Math.Max(0, calendar.MinutesBetween(Instant.Max(from, only.Start), Instant.Min(until, only.End)))
            : Spans(demand, from, until).Length().TotalMinutes;

    /// <summary>When so much work is done. Null where that is after the limit.</summary>
    public Instant? EndAfter(TaskDemand demand, Instant from, Duration work, Instant limit)
    {
        for (var look = work + FirstLook; work > Duration.Zero; look *= 2)
        {
            var until = limit - from > look ? from + look : limit;
            foreach (var span in Spans(demand, from, until))
            {
                work -= span.Until - span.From;
                if (work <= Duration.Zero)
                {
                    return span.Until + work;
                }
            }

            if (until == limit)
            {
                return null;
            }

            from = until;
        }

        return from;
    }

    /// <summary>Whether an absence or an outage that concerns the task falls into that time, in its hours or not.</summary>
    public bool MayStandStill(TaskDemand demand, Instant from, Instant until) =>
        (_outages.Count > 0 && demand.Equipment.Any(need => Equipment(need.Key).Lacking(need.Value).Overlap(from, until)))
        || (_absences.Count > 0 && !demand.IsElapsed && demand.Crews.Any(crew => crew.Workers.Any(
            worker => Worker(worker).Lacking().Overlap(Instant.Max(from, crew.Start), Instant.Min(until, crew.End)))));

    /// <summary>The one calendar that the whole crew follows, without overtime. Null where there is none.</summary>
    public WorkCalendar? CalendarOf(IReadOnlyList<string> crew) => crew.Count == 0 || !HasOtherHours
        ? ShopCalendar
        : Worker(crew[0]).Calendar is var first && crew.Select(Worker).All(worker => worker.Calendar == first && worker.Overtime.Count == 0)
            ? first
            : null;

    /// <summary>When the whole crew has a shift or overtime, absent or not.</summary>
    public List<Period> Shifts(IReadOnlyList<string> crew, Instant from, Instant until) => until <= from ? []
        : CalendarOf(crew) is { } calendar ? [.. calendar.WorkingPeriods(from, until)]
        : crew.Select(worker => Worker(worker).Shifts(from, until)).Aggregate(PeriodLists.CommonWith);

    /// <summary>Whether the row's first crew has a whole minute together between that time and the row's start.</summary>
    public bool CouldBeginFrom(Instant time, PlanTask row) => Shifts(row.Workers, WorkCalendar.Clock.NextMinute(time), row.Start).Count > 0;

    /// <summary>A row's crews, of which those that see it to its end stay on if it takes longer.</summary>
    public IReadOnlyList<PlanCrew> StayingOn(PlanTask row) => row.Crews is null
        ? [new PlanCrew(row.Workers, row.Start, Instant.MaxValue)]
        : [.. row.Crews.Select(crew => Shifts(crew.Workers, crew.End, row.End).Count == 0 ? crew with { End = Instant.MaxValue } : crew)];

    private List<Period> AtWork(IReadOnlyList<string> crew, Instant from, Instant until) => _absences.Count == 0
        ? Shifts(crew, from, until)
        : crew.Aggregate(Shifts(crew, from, until), (left, worker) => left.Without(Worker(worker).Lacking().Within(from, until)));
}
