using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

/// <summary>
/// A file's constraint counts once, so a task may keep a date that the file no longer has, or lack one that it has again.
/// </summary>
internal static class KeptConstraints
{
    /// <param name="stated">What the file says about the order's tasks, repeats included.</param>
    public static IEnumerable<Difference> Of(OrderFacts order, IEnumerable<TaskEvent> stated, DateTimeZone zone)
    {
        var byTask = stated.ToLookup(report => report.Task);
        string Spelt(Instant? time) => time is { } known ? Words.Time(known, zone) : "none";
        foreach (var task in order.Tasks.Where(task => !task.HasBegun))
        {
            var notBefore = byTask[task.Id].OfType<TaskDelayed>().LastOrDefault(delay => delay.Reason == TaskDelayed.FileConstraint)
                ?.NotBefore?.In(zone);
            if (notBefore != task.NotBefore && (notBefore is not null || task.DelayReason == TaskDelayed.FileConstraint))
            {
                var text = $"earliest start: {Spelt(task.NotBefore)}; the file says {Spelt(notBefore)}";
                yield return new(DifferenceKind.Kept, order.Id, task.Id, "delay", text);
            }

            if (byTask[task.Id].OfType<TaskPinned>().LastOrDefault()?.Start.In(zone) is { } pin && pin != task.Pin?.Start)
            {
                yield return new(
                    DifferenceKind.Kept, order.Id, task.Id, "pin", $"pin: {Spelt(task.Pin?.Start)}; the file says {Spelt(pin)}");
            }
        }
    }
}
