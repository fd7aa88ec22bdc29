namespace EtoDaemon.Planning.Events;

internal static class EventTypes
{
    public const string ShopConfigured = "eto.shop.configured";
    public const string OrderPlaced = "eto.order.placed";
    public const string OrderChanged = "eto.order.changed";
    public const string OrderRevised = "eto.order.revised";
    public const string OrderHeld = "eto.order.held";
    public const string OrderResumed = "eto.order.resumed";
    public const string OrderCancelled = "eto.order.cancelled";
    public const string TaskStarted = "eto.task.started";
    public const string TaskDelayed = "eto.task.delayed";
    public const string TaskProgressed = "eto.task.progressed";
    public const string TaskPaused = "eto.task.paused";
    public const string TaskCompleted = "eto.task.completed";
    public const string TaskAdded = "eto.task.added";
    public const string TaskChanged = "eto.task.changed";
    public const string TaskRemoved = "eto.task.removed";
    public const string TaskPinned = "eto.task.pinned";
    public const string TaskUnpinned = "eto.task.unpinned";
    public const string WorkerChanged = "eto.worker.changed";
    public const string WorkerLeft = "eto.worker.left";
    public const string WorkerOvertime = "eto.worker.overtime";
    public const string WorkerAbsent = "eto.worker.absent";
    public const string WorkerReturned = "eto.worker.returned";
    public const string EquipmentDown = "eto.equipment.down";
    public const string EquipmentRestored = "eto.equipment.restored";
    public const string EventRetracted = "eto.event.retracted";
    public const string ReplanRequested = "eto.replan.requested";
}
