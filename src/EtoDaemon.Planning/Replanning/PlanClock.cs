using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Converts between instants and working minutes from the first whole one at or after now.</summary>
internal sealed class PlanClock
{
    // Keeps every planned date within what a calendar can print.
    private const int MaxYears = 2_000;

    // The solver counts 760 years of clock minutes, and input may hold work back for 230 of them.
    private const int MaxYearsOnClock = 500;

    // The solver lays out every shift of a calendar that a plan reaches.
    private const int MostShifts = 1_000_000;

    private readonly double _workAtNow;
    private readonly long _origin;

    public PlanClock(ShopSetup setup, Instant now)
    {
        Calendar = WorkCalendar.For(setup.TimeZone, setup.Calendar);
        Now = now;
        _workAtNow = Calendar.WorkAt(now);
        _origin = (long)Math.Ceiling(_workAtNow);
        var yearly = Calendar.WorkAt(now + Duration.FromDays(365)) - _workAtNow;
        Horizon = (int)Math.Min(Problem.MaxMinutes, Math.Max(52, yearly) * MaxYears);
        HorizonOnClock = (int)(Math.Max(52, yearly) * Math.Min(MaxYearsOnClock, MostShifts / ShiftsPerYear(setup)));
    }

    public WorkCalendar Calendar { get; }

    public Instant Now { get; }

    /// <summary>The most working minutes that a plan may hold.</summary>
    public int Horizon { get; }

    /// <summary>The same, where the solver's times are minutes on the clock.</summary>
    public int HorizonOnClock { get; }

    /// <summary>Working minutes since <paramref name="instant"/>, with their fraction.</summary>
    public double Since(Instant instant) => _workAtNow - Calendar.WorkAt(instant);

    public int Floor(Instant instant) => Clamp(Math.Floor(Calendar.WorkAt(instant)) - _origin);

    public int Ceiling(Instant instant) => Clamp(Math.Ceiling(Calendar.WorkAt(instant)) - _origin);

    public Instant StartAt(int minute) => Calendar.StartAt(_origin + minute);

    public Instant EndAt(int minute) => Calendar.EndAt(_origin + minute);

    public double HoursUntil(int minute) => Hours.FromMinutes(_origin + minute - _workAtNow);

    public string Spell(Instant instant) => Words.Time(instant, Calendar.Zone);

    /// <summary>Of the calendar that has most.</summary>
    private static double ShiftsPerYear(ShopSetup setup) => setup.Calendars.Values.Append(setup.Calendar).Max(calendar =>
        1 + (calendar?.Shifts.Sum(
            shift => 365.0 * ((shift.Days.Count / 7.0) + ((double)shift.CycleDays.Count / (calendar.Cycle?.Days ?? 1)))) ?? 0));

    private int Clamp(double minutes) => (int)Math.Clamp(minutes, -Problem.MaxMinutes, Horizon);
}
