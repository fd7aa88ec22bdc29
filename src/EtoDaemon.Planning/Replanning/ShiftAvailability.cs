using EtoDaemon.Planning.Calendars;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Replanning;

/// <summary>For one crew on one calendar: its shifts, without the periods in which it stands still. Any span takes a few steps.</summary>
internal sealed class ShiftAvailability : Availability
{
    private readonly WorkCalendar _calendar;

    // In the calendar's working minutes, in order and apart.
    private readonly List<(double From, double Until)> _standstills = [];

    public ShiftAvailability(WorkCalendar calendar, IEnumerable<Period> standstills)
    {
        _calendar = calendar;
        foreach (var period in standstills.OrderBy(period => period.From))
        {
            var (from, until) = (calendar.WorkAt(period.From), calendar.WorkAt(period.Until));
            if (_standstills.Count > 0 && from <= _standstills[^1].Until)
            {
                _standstills[^1] = (_standstills[^1].From, Math.Max(until, _standstills[^1].Until));
            }
            else
            {
                _standstills.Add((from, until));
            }
        }
    }

    public override double MinutesBetween(Instant from, Instant until)
    {
        var (start, end) = (_calendar.WorkAt(from), _calendar.WorkAt(until));
        return end - start - _standstills.Sum(stop => Math.Max(0, Math.Min(end, stop.Until) - Math.Max(start, stop.From)));
    }

    public override Instant EndAfter(Instant from, double minutes)
    {
        var position = _calendar.WorkAt(from);
        foreach (var stop in _standstills)
        {
            if (position + minutes <= Math.Max(position, stop.From) + Tolerance)
            {
                break;
            }

            minutes -= Math.Max(0, stop.From - position);
            position = Math.Max(position, stop.Until);
        }

        return _calendar.EndAt((long)Math.Ceiling(position + minutes - Tolerance));
    }
}
