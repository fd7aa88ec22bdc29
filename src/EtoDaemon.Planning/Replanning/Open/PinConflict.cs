using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning.Open;

/// <summary>Says how a planned task departs from its pin. The explainer adds what stands in its way.</summary>
internal static class PinConflict
{
    /// <summary>Null where there is no pin, or it holds.</summary>
    public static string? Of(OpenTask open, PlanTask row, Setting setting)
    {
        var clock = setting.Clock;
        if (open.Facts.Pin is not { Start: var pin })
        {
            return null;
        }

        var pinned = $"{open.Key} is pinned to {clock.Spell(pin)}";
        var planned = $"planned for {clock.Spell(row.Start)}";
        var calendar = open.Facts.Spec.IsElapsedIn(row.Mode) ? WorkCalendar.Clock : clock.Calendar;
        var pinMinute = calendar.WorkAt(pin);
        var isMissed = Math.Floor(calendar.WorkAt(row.Start)) != Math.Ceiling(pinMinute) || setting.Work.Now.CouldBeginFrom(pin, row);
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

    public static IEnumerable<PlanWarning> OfUnplanned(TaskKey key, TaskFacts task, string reason, PlanClock clock) => task.Pin is { } pin
        ? [new(
            WarningCodes.PinConflict, key.Order, key.Task, $"{key} is pinned to {clock.Spell(pin.Start)}, but is not planned: {reason}.")]
        : [];

    /// <summary>A pin to the close of a shift asks for the next thing after it, and a date alone for the first thing that day.</summary>
    private static bool MeansTheNextShift(Instant pin, Instant start, PlanClock clock) =>
        pin == clock.Calendar.EndAt((long)Math.Ceiling(clock.Calendar.WorkAt(pin)))
        || pin == clock.Calendar.Zone.AtStartOfDay(start.InZone(clock.Calendar.Zone).Date).ToInstant();
}
