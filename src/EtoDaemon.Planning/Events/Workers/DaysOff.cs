using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Events;

/// <summary>Fits absences that were given in dates to the worker's working days, which follow their nights and their overtime.</summary>
internal sealed class DaysOff(ShopState state)
{
    // Takes in a night and another time zone.
    private static readonly Duration Margin = Duration.FromDays(3);

    private ConditionsHistory? _history;

    /// <summary>After a change of calendars. The past keeps its own.</summary>
    public static ShopState OnNewShifts(ShopState state, Instant changed) =>
        Refitted(state, Enumerable.Reverse(state.Facts.Absences).TakeWhile(absence => absence.Until >= changed - Margin));

    public static ShopState Around(ShopState state, Overtime added) => Refitted(
        state, state.Absences.EndingFrom(added.Worker, added.From - Margin).Where(absence => absence.From <= added.Until + Margin));

    /// <summary>Overtime that begins during the absence goes to its end. What began before it stays for at most a night.</summary>
    public Absence Fitted(Absence absence)
    {
        var from = absence.FirstDay is { } first
            ? StartOfWorkingDay(absence.Worker, first, overtime => overtime.Until - overtime.From <= Night.Longest)
            : absence.From;
        var until = absence.DayOfReturn is { } back
            ? StartOfWorkingDay(absence.Worker, back, overtime => overtime.From >= from)
            : absence.Until;
        return absence with { From = Instant.Min(from, until), Until = until };
    }

    private static ShopState Refitted(ShopState state, IEnumerable<Absence> absences)
    {
        var daysOff = new DaysOff(state);
        var moved = absences.Where(absence => daysOff.Fitted(absence) != absence).ToList();
        return moved.Count == 0 ? state : state.With(state.Absences.Exchange(moved, moved.Select(daysOff.Fitted)));
    }

    /// <summary>When the work of the days before is over, by the calendar that the worker had that night.</summary>
    /// <param name="endsWithItsDay">Whether overtime that runs on into this day belongs wholly to the day on which it began.</param>
    private Instant StartOfWorkingDay(string worker, LocalDate day, Func<Period, bool> endsWithItsDay)
    {
        _history ??= new ConditionsHistory(state.Facts);
        var conditions = _history.At(state.Zone.AtLeniently(day.AtMidnight()).ToInstant());
        var zone = WorkCalendar.ZoneOf(conditions.TimeZone);
        var midnight = zone.AtLeniently(day.AtMidnight()).ToInstant();
        var calendar = conditions.WorkerCalendars.GetValueOrDefault(worker) ?? conditions.Calendar;
        var nights = calendar is null ? [] : Night.Between(calendar.ShiftsOn(day.PlusDays(-1)), calendar.ShiftsOn(day)).ToList();
        Instant EndOfNights(List<Period> overtime) => nights.Select(night => night.End(day, zone, overtime)).Append(midnight).Max();

        var near = state.Overtimes.EndingFrom(worker, midnight - Margin).TakeWhile(extra => extra.From < midnight + Margin)
            .Select(extra => new Period(extra.From, extra.Until)).ToList();
        var end = EndOfNights(near);
        end = near.Find(extra => extra.From < end && end < extra.Until && endsWithItsDay(extra))?.Until ?? end;

        // Overtime never takes a shift of this day with it.
        var afterShifts = EndOfNights([]);
        return end == afterShifts ? end : Instant.Min(end, WorkCalendar.For(conditions.TimeZone, calendar).NextMinute(afterShifts));
    }
}
