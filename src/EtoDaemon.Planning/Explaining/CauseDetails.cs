using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using NodaTime;

namespace EtoDaemon.Planning.Explaining;

internal static class CauseDetails
{
    /// <summary>Null for an event about the whole shop. A retraction is about what its target was about.</summary>
    public static CauseDetail? Of(EventData data, DateTimeZone zone) => data switch
    {
        OrderPlaced e => new() { Order = e.Order.Id },
        OrderRevised e => new() { Order = e.Order.Id },
        OrderChanged e => new() { Order = e.Order },
        OrderHeld e => new() { Order = e.Order, Until = e.Until?.In(zone), Reason = e.Reason },
        OrderResumed e => new() { Order = e.Order },
        OrderCancelled e => new() { Order = e.Order },
        TaskDelayed e =>
            new() { Order = e.Order, Task = e.Task, ExtraHours = e.ExtraHours, Until = e.NotBefore?.In(zone), Reason = e.Reason },
        TaskProgressed e => new() { Order = e.Order, Task = e.Task, PercentDone = e.PercentDone },
        TaskPaused e => new() { Order = e.Order, Task = e.Task, PercentDone = e.PercentDone, Until = e.NotBefore?.In(zone) },
        TaskPinned e => new() { Order = e.Order, Task = e.Task, From = e.Start.In(zone) },
        TaskAdded e => new() { Order = e.Order, Task = e.Task.Id },
        TaskChanged e => new() { Order = e.Order, Task = e.Values.Id },
        TaskEvent e => new() { Order = e.Order, Task = e.Task },
        WorkerAbsent e => new() { Worker = e.Worker, From = e.From.In(zone), Until = e.Until?.In(zone) },
        WorkerOvertime e => new() { Worker = e.Worker, From = e.From.In(zone), Until = e.Until.In(zone) },
        WorkerReturned e => new() { Worker = e.Worker },
        WorkerChanged e => new() { Worker = e.Values.Id },
        WorkerLeft e => new() { Worker = e.Worker },
        EquipmentDown e => new() { Equipment = e.Equipment, From = e.From.In(zone), Until = e.Until?.In(zone) },
        EquipmentRestored e => new() { Equipment = e.Equipment },
        EventRetracted { Undone: { } undone } when Of(undone, zone) is { } target =>
            new() { Order = target.Order, Task = target.Task, Worker = target.Worker, Equipment = target.Equipment },
        _ => null,
    };
}
