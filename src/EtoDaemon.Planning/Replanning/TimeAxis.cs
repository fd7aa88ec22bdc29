using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Staffing;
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
    private readonly PlanClock _clock;
    private readonly Instant _origin;

    public TimeAxis(PlanClock clock, bool isOnClock)
    {
        _clock = clock;
        _origin = WorkCalendar.Clock.NextMinute(clock.Now);
        Calendar = isOnClock ? CalendarOf(clock.Calendar, []) : null;
    }

    public Calendar? Calendar { get; }

    /// <summary>The most working minutes that a plan may hold.</summary>
    public int Horizon => Calendar is null ? _clock.Horizon : _clock.HorizonOnClock;

    /// <summary>The past is in working minutes either way, as only lateness counts it.</summary>
    public int Floor(Instant instant) => Calendar is null || instant < _origin ? _clock.Floor(instant) : OnClock(instant);

    public int Ceiling(Instant instant) =>
        Calendar is null || instant < _origin ? _clock.Ceiling(instant) : OnClock(WorkCalendar.Clock.NextMinute(instant));

    /// <summary>The whole minutes on the clock since the plan's first.</summary>
    public int OnClock(Instant instant) =>
        (int)Math.Clamp(Math.Floor((instant - _origin).TotalMinutes), -Problem.MaxMinutes, Problem.MaxMinutes);

    public Instant StartAt(int time) => Calendar is null ? _clock.StartAt(time) : _origin + Duration.FromMinutes(time);

    public Instant EndAt(int time) => Calendar is null ? _clock.EndAt(time) : StartAt(time);

    /// <summary>With those of the crew whom the shop knows. A start that has passed comes before the first minute on either axis.</summary>
    public CrewTurn TurnOf(PlanCrew crew, Staff staff) =>
        new([.. staff.NumbersOf(crew.Workers).Order()], Floor(crew.Start), Ceiling(crew.End));

    public PlanCrew CrewOf(CrewTurn turn, Staff staff) => new(staff.IdsOf(turn.Workers), StartAt(turn.Start), EndAt(turn.End));

    /// <summary>For an axis on the clock.</summary>
    public Calendar CalendarOf(WorkCalendar shifts, List<Period> overtime) => new(minute =>
    {
        var until = _origin + Duration.FromMinutes(minute);
        return shifts.WorkingPeriods(_origin, until).ToList().With(overtime.Within(_origin, until))
            .Select(period => (From: OnClock(period.From), Until: OnClock(period.Until)));
    });
}
