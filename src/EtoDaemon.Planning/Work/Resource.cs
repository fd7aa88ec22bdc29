using EtoDaemon.Planning.Calendars;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Work;

/// <summary>So many units of a resource that do not work for a time: an absence, or an outage.</summary>
internal sealed record Downtime(Instant From, Instant Until, long Units);

/// <summary>
/// A worker or a kind of equipment: its units, its hours and its downtime. Plans count whole minutes, so a minute counts only if all of
/// it can be worked.
/// </summary>
internal sealed class Resource(int units, WorkCalendar calendar, IEnumerable<Period> overtime, IEnumerable<Downtime> downtime)
{
    private readonly Dictionary<int, List<Period>> _lacking = [];

    public WorkCalendar Calendar => calendar;

    /// <summary>In order and apart, like every list of periods here.</summary>
    public List<Period> Overtime { get; } =
        [.. PeriodLists.Merged(overtime).Select(extra => new Period(Up(extra.From), Down(extra.Until)))
            .Where(extra => extra.From < extra.Until)];

    /// <summary>When fewer units work than are needed. Downtimes that overlap add up.</summary>
    public List<Period> Lacking(int needed = 1) => _lacking.TryGetValue(needed, out var known) ? known : _lacking[needed] = Find(needed);

    /// <summary>Its calendar and its overtime, whether it works then or not.</summary>
    public List<Period> Shifts(Instant from, Instant until) =>
        calendar.WorkingPeriods(from, until).ToList().With(Overtime.Within(from, until));

    public double ShiftMinutes(Instant from, Instant until) => calendar.MinutesBetween(from, until) + Overtime.Within(from, until)
        .Sum(extra => (extra.Until - extra.From).TotalMinutes - calendar.MinutesBetween(extra.From, extra.Until));

    public double MinutesAtWork(Instant from, Instant until) =>
        until <= from ? 0 : ShiftMinutes(from, until) - Lacking().Within(from, until).Sum(away => ShiftMinutes(away.From, away.Until));

    /// <summary>The instant itself during a shift or overtime, or else when the next begins.</summary>
    public Instant NextShift(Instant instant) =>
        calendar.NextMinute(instant) is var next && Overtime.Within(instant, next) is [var extra, ..] ? extra.From : next;

    private static Instant Down(Instant instant) => WorkCalendar.Clock.StartAt((long)Math.Floor(WorkCalendar.Clock.WorkAt(instant)));

    private static Instant Up(Instant instant) => WorkCalendar.Clock.NextMinute(instant);

    private List<Period> Find(int needed)
    {
        var steps = downtime
            .SelectMany(stop => new[] { (At: Down(stop.From), stop.Units), (At: Up(stop.Until), Units: -stop.Units) })
            .OrderBy(step => step.At)
            .ToList();

        // The floor may have begun a task that needs more than there is. It goes on while all that there is works.
        var spare = Math.Max(0, units - needed);
        var lacking = new List<Period>();
        var down = 0L;
        foreach (var (step, next) in steps.Zip(steps.Skip(1)))
        {
            down += step.Units;
            if (down > spare && step.At < next.At)
            {
                lacking.Add(new Period(step.At, next.At));
            }
        }

        return PeriodLists.Merged(lacking);
    }
}
