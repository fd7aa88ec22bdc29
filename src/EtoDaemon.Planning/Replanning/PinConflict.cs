using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>Says how a planned task departs from its pin. The explainer adds what stands in its way.</summary>
internal static class PinConflict
{
    /// <summary>Null where there is no pin, or it holds.</summary>
    public static string? Of(OpenTask open, PlanTask row, PlanClock clock)
    {
        if (open.Facts.Pin is not { Start: var pin })
        {
            return null;
        }

        var (pinned, planned) = ($"{open.Key} is pinned to {clock.Spell(pin)}", $"planned for {clock.Spell(row.Start)}");
        var calendar = open.Facts.Spec.IsElapsedIn(row.Mode) ? WorkCalendar.Clock : clock.Calendar;
        var pinMinute = calendar.WorkAt(pin);
        var isMissed = Math.Floor(calendar.WorkAt(row.Start)) != Math.Ceiling(pinMinute);
        var time = true switch
        {
            _ when isMissed => $"{(pin < clock.Now ? "that has passed" : "it cannot start then")}; it is {planned}",
            _ when !double.IsInteger(pinMinute) => $"the pin has seconds and plans count whole minutes; it is {planned}",
            _ when row.Start != pin && !MeansTheNextShift(pin, row.Start, clock) => $"the shop does not work then; it is {planned}",
            _ => null,
        };
        return (open.PinFault, time) switch
        {
            (null, null) => null,
            ({ } fault, not null) => $"{pinned}, but {fault}, and {time}.",
            (var fault, _) => $"{pinned}, but {fault ?? time}.",
        };
    }

    /// <summary>A pin to the close of a shift asks for the next thing after it, and a date alone for the first thing that day.</summary>
    private static bool MeansTheNextShift(Instant pin, Instant start, PlanClock clock) =>
        pin == clock.Calendar.EndAt((long)Math.Ceiling(clock.Calendar.WorkAt(pin)))
        || pin == clock.Calendar.Zone.AtStartOfDay(start.InZone(clock.Calendar.Zone).Date).ToInstant();
}
