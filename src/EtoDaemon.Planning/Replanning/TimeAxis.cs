using EtoDaemon.Planning.Calendars;
using EtoDaemon.Solver;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Replanning;

/// <summary>
/// Converts between instants and the solver's times. Those are working minutes, unless something runs on the clock while the shop
/// rests, or workers have hours of their own: then they are minutes on the clock, and the solver gets the calendar.
/// </summary>
internal sealed class TimeAxis
{
    private const double Hair = Availability.Tolerance;

    private readonly PlanClock _clock;
    private readonly Instant _origin;

    public TimeAxis(PlanClock clock, bool isOnClock)
    {
        var minute = Math.Ceiling((double)clock.Now.ToUnixTimeTicks() / NodaConstants.TicksPerMinute);
        (_clock, _origin) = (clock, Instant.FromUnixTimeSeconds((long)minute * NodaConstants.SecondsPerMinute));
        Calendar = isOnClock ? CalendarOf(clock.Calendar, []) : null;
    }

    public Calendar? Calendar { get; }

    /// <summary>The past is in working minutes either way, as only lateness counts it.</summary>
    public int Floor(Instant instant) =>
        Calendar is null || instant < _origin ? _clock.Floor(instant) : Clamp(Math.Floor(MinutesTo(instant)));

    public int Ceiling(Instant instant) =>
        Calendar is null || instant < _origin ? _clock.Ceiling(instant) : Clamp(Math.Ceiling(MinutesTo(instant)));

    public Instant StartAt(int time) => Calendar is null ? _clock.StartAt(time) : _origin + Duration.FromMinutes(time);

    public Instant EndAt(int time) => Calendar is null ? _clock.EndAt(time) : StartAt(time);

    /// <summary>For an axis on the clock. Only whole minutes of overtime count.</summary>
    public Calendar CalendarOf(WorkCalendar shifts, List<Period> overtime) => new(minute =>
    {
        var until = _origin + Duration.FromMinutes(minute);
        return shifts.WorkingPeriods(_origin, until).ToList().With(overtime.Within(_origin, until))
            .Select(period => (From: (int)Math.Ceiling(MinutesTo(period.From) - Hair), Until: (int)(MinutesTo(period.Until) + Hair)))
            .Where(period => period.From < period.Until);
    });

    private static int Clamp(double minutes) => (int)Math.Min(minutes, Problem.MaxMinutes);

    private double MinutesTo(Instant instant) => (instant - _origin).TotalMinutes;
}
