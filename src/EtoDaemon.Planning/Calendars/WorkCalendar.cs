using System.Runtime.CompilerServices;
using NodaTime;

namespace EtoDaemon.Planning.Calendars;

/// <summary>Maps instants to working minutes and back. Safe to share among threads.</summary>
internal sealed class WorkCalendar
{
    private static readonly ConditionalWeakTable<ShiftCalendar, WorkCalendar> Cache = [];

    // A plan that would run past these ends there, and every local date stays printable.
    private static readonly long FirstMinute = Instant.FromUtc(2, 1, 1, 0, 0).ToUnixTimeSeconds() / 60;
    private static readonly long LastMinute = Instant.FromUtc(9998, 1, 1, 0, 0).ToUnixTimeSeconds() / 60;

    private readonly string _timeZone;
    private readonly WorkYears? _years;

    // Where all shifts have dates, there is no work outside these, and no year outside them is laid out.
    private readonly (Instant From, Instant Until) _bounds = (Instant.MinValue, Instant.MaxValue);

    private WorkCalendar(string timeZone, ShiftCalendar? calendar)
    {
        _timeZone = timeZone;
        Zone = ZoneOf(timeZone);
        var hasShifts = calendar?.Shifts.Any(shift => shift.Days.Count + shift.CycleDays.Count + shift.Dates.Count > 0) == true;
        _years = hasShifts ? new WorkYears(Zone, calendar!) : null;
        if (hasShifts && !calendar!.Repeats())
        {
            var dates = calendar.Shifts.SelectMany(shift => shift.Dates).ToList();
            _bounds = (dates.Min().PlusDays(-1).AtMidnight().InUtc().ToInstant(), dates.Max().PlusDays(3).AtMidnight().InUtc().ToInstant());
        }
    }

    /// <summary>Every minute counts, as for a furnace.</summary>
    public static WorkCalendar Clock { get; } = new("UTC", null);

    /// <summary>The start or end of work for which a calendar has no time left.</summary>
    public static Instant Never => InstantOf(LastMinute);

    public DateTimeZone Zone { get; }

    /// <param name="calendar">Null means round the clock.</param>
    public static WorkCalendar For(string timeZone, ShiftCalendar? calendar)
    {
        if (calendar is null)
        {
            return new WorkCalendar(timeZone, null);
        }

        if (!Cache.TryGetValue(calendar, out var cached) || cached._timeZone != timeZone)
        {
            cached = new WorkCalendar(timeZone, calendar);
            Cache.AddOrUpdate(calendar, cached);
        }

        return cached;
    }

    /// <summary>Readers refuse unknown zones, so UTC stands in only for one that the zone database has since dropped.</summary>
    public static DateTimeZone ZoneOf(string timeZone) =>
        timeZone == "UTC" ? DateTimeZone.Utc : DateTimeZoneProviders.Tzdb.GetZoneOrNull(timeZone) ?? DateTimeZone.Utc;

    /// <summary>Working minutes since a fixed origin. Positive for every instant after 1970, and exact on whole minutes.</summary>
    public double WorkAt(Instant instant)
    {
        var (minute, fraction) = Split(Bounded(instant));
        return _years?.Containing(minute).WorkAt(minute, fraction) ?? minute + fraction;
    }

    /// <summary>When work that begins at this working minute starts: between two shifts, as the later one opens.</summary>
    public Instant StartAt(long workMinute) => InstantOf(MinuteOf(workMinute));

    /// <summary>When work that ends at this working minute ends: between two shifts, as the earlier one closes.</summary>
    public Instant EndAt(long workMinute) => InstantOf(MinuteOf(workMinute - 1) + 1);

    /// <summary>The first whole working minute that begins at or after the instant.</summary>
    public Instant NextMinute(Instant instant) => StartAt((long)Math.Ceiling(WorkAt(instant)));

    public double MinutesBetween(Instant from, Instant until) => WorkAt(until) - WorkAt(from);

    /// <summary>Working hours, negative where <paramref name="until"/> is the earlier.</summary>
    public double HoursBetween(Instant from, Instant until) => Hours.FromMinutes(MinutesBetween(from, until));

    /// <summary>The unbroken stretches of working time, cut to the given bounds.</summary>
    public IEnumerable<Period> WorkingPeriods(Instant from, Instant until)
    {
        Period? open = null;
        from = Bounded(from);
        until = Bounded(until);
        foreach (var (first, last) in _years?.Spans(Split(from).Minute, Split(until).Minute) ?? [(FirstMinute, LastMinute)])
        {
            var start = Instant.Max(from, InstantOf(first));
            var end = Instant.Min(until, InstantOf(last));
            if (start >= end)
            {
                continue;
            }

            if (open is not null && open.Until < start)
            {
                yield return open;
                open = null;
            }

            open = new Period(open?.From ?? start, end);
        }

        if (open is not null)
        {
            yield return open;
        }
    }

    private Instant Bounded(Instant instant) => Instant.Max(_bounds.From, Instant.Min(_bounds.Until, instant));

    private long MinuteOf(long workMinute)
    {
        var work = Math.Clamp(workMinute, FirstMinute, LastMinute);
        if (_bounds.Until != Instant.MaxValue && (work >= WorkAt(_bounds.Until) || work < WorkAt(_bounds.From)))
        {
            return work < WorkAt(_bounds.From) ? FirstMinute : LastMinute;
        }

        return _years?.Working(work).MinuteOf(work) ?? work;
    }

    private static Instant InstantOf(long minute) => Instant.FromUnixTimeSeconds(Math.Clamp(minute, FirstMinute, LastMinute) * 60);

    private static (long Minute, double Fraction) Split(Instant instant)
    {
        var (minute, ticks) = Math.DivRem(instant.ToUnixTimeTicks(), NodaConstants.TicksPerMinute);
        var fraction = (double)ticks / NodaConstants.TicksPerMinute;
        return ticks < 0 ? (minute - 1, fraction + 1) : (minute, fraction);
    }
}
