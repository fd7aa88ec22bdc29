using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Checking;

/// <summary>When one worker works. The lists are in order and apart.</summary>
internal sealed record WorkerHours(WorkCalendar Calendar, List<Period> Overtime, List<Period> Absences)
{
    /// <summary>Shifts and overtime, whether the worker is absent or not.</summary>
    public List<Period> Shifts(Instant from, Instant until) =>
        Calendar.WorkingPeriods(from, until).ToList().With(Overtime.Within(from, until));

    public double ShiftMinutes(Instant from, Instant until) => Calendar.MinutesBetween(from, until) + (Overtime.Count == 0
        ? 0
        : Overtime.Within(from, until)
            .Sum(extra => (extra.Until - extra.From).TotalMinutes - Calendar.MinutesBetween(extra.From, extra.Until)));

    public double MinutesAtWork(Instant from, Instant until) => until <= from
        ? 0
        : ShiftMinutes(from, until)
            - (Absences.Overlap(from, until) ? Absences.Within(from, until).Sum(away => ShiftMinutes(away.From, away.Until)) : 0);
}

/// <summary>
/// When workers and crews are at work under one set-up. Planning works that out for itself, so that each checks the other.
/// </summary>
internal sealed class CheckedHours
{
    /// <summary>Teams that do not meet in this time are taken never to meet.</summary>
    public static readonly Duration LongestRota = Duration.FromDays(16 * 7);

    private readonly Dictionary<string, WorkerHours> _own = [];
    private readonly WorkerHours _usual;

    public CheckedHours(WorkConditions conditions, IEnumerable<Absence> absences, IEnumerable<Overtime> overtime)
    {
        _usual = new WorkerHours(conditions.WorkCalendar(), [], []);
        var away = absences.ToLookup(one => one.Worker, one => Widened(one.From, one.Until));
        var extra = overtime.ToLookup(one => one.Worker, one => new Period(one.From, one.Until));
        foreach (var worker in away.Concat(extra).Select(periods => periods.Key).Union(conditions.WorkerCalendars.Keys))
        {
            var calendar = conditions.WorkerCalendars.ContainsKey(worker) ? conditions.WorkCalendarOf(worker) : _usual.Calendar;
            _own[worker] = new WorkerHours(calendar, WholeMinutesOf(PeriodLists.Merged(extra[worker])), PeriodLists.Merged(away[worker]));
        }

        HasOtherHours = extra.Count + conditions.WorkerCalendars.Count > 0;
    }

    public WorkCalendar ShopCalendar => _usual.Calendar;

    /// <summary>Whether anyone has overtime or a calendar of their own.</summary>
    public bool HasOtherHours { get; }

    public static CheckedHours Of(Facts facts) => new(WorkConditions.Of(facts), facts.Absences, facts.Overtimes);

    /// <summary>A minute that is touched is lost.</summary>
    public static Period Widened(Instant from, Instant until) => new(Minute(from, Math.Floor), Minute(until, Math.Ceiling));

    public WorkerHours Of(string worker) => _own.Count == 0 ? _usual : _own.GetValueOrDefault(worker, _usual);

    /// <summary>The one calendar that the whole crew follows, without overtime. Null where there is none.</summary>
    public WorkCalendar? CalendarOf(IReadOnlyList<string> crew)
    {
        var calendar = crew.Count == 0 || !HasOtherHours ? ShopCalendar : Of(crew[0]).Calendar;
        for (var k = 0; k < crew.Count && HasOtherHours; k++)
        {
            if (Of(crew[k]) is var hours && (hours.Calendar != calendar || hours.Overtime.Count > 0))
            {
                return null;
            }
        }

        return calendar;
    }

    public bool IsAnyAbsent(IReadOnlyList<string> crew, Instant from, Instant until)
    {
        for (var k = 0; k < crew.Count && _own.Count > 0; k++)
        {
            if (Of(crew[k]).Absences.Overlap(from, until))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>When the whole crew has a shift or overtime, absent or not. A task without a crew follows the shop's calendar.</summary>
    public List<Period> Shifts(IReadOnlyList<string> crew, Instant from, Instant until) => CalendarOf(crew) is { } calendar
        ? [.. calendar.WorkingPeriods(from, until)]
        : crew.Select(worker => Of(worker).Shifts(from, until)).Aggregate(PeriodLists.CommonWith);

    public bool EverMeet(IReadOnlyList<string> crew, Instant from) => Instant.Min(from, Instant.MaxValue - LongestRota) is var now
        && (CalendarOf(crew)?.MinutesBetween(now, now + LongestRota) ?? Shifts(crew, now, now + LongestRota).Count) > 0;

    /// <summary>When the whole crew is at work.</summary>
    public List<Period> AtWork(IReadOnlyList<string> crew, Instant from, Instant until)
    {
        var periods = Shifts(crew, from, until);
        foreach (var worker in crew)
        {
            periods = Of(worker).Absences is var away && away.Overlap(from, until) ? periods.Without(away.Within(from, until)) : periods;
        }

        return periods;
    }

    private static List<Period> WholeMinutesOf(List<Period> periods) =>
        [.. periods.Select(one => new Period(Minute(one.From, Math.Ceiling), Minute(one.Until, Math.Floor)))
            .Where(one => one.From < one.Until)];

    private static Instant Minute(Instant instant, Func<decimal, decimal> round) =>
        Instant.FromUnixTimeSeconds(60 * (long)round((decimal)instant.ToUnixTimeTicks() / NodaConstants.TicksPerMinute));
}
