using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>What an event says. <paramref name="Type"/> is its CloudEvents type.</summary>
internal abstract record EventData(string Type);

internal sealed record ShopConfigured(ShopSetup Setup) : EventData(EventTypes.ShopConfigured);

internal sealed record OrderPlaced(OrderSpec Order) : EventData(EventTypes.OrderPlaced);

/// <summary>A field that was left out keeps its value; one that was sent as null loses it.</summary>
internal sealed record OrderChanged(string Order) : EventData(EventTypes.OrderChanged)
{
    public Change<Moment>? Release { get; init; }

    public Change<Moment>? Due { get; init; }

    public Change<double>? Weight { get; init; }

    public Change<int>? MaxParallel { get; init; }
}

internal readonly record struct Change<T>(T? To)
    where T : struct;

internal sealed record OrderHeld(string Order, Moment? Until = null, string? Reason = null) : EventData(EventTypes.OrderHeld);

internal sealed record OrderResumed(string Order) : EventData(EventTypes.OrderResumed);

internal sealed record OrderCancelled(string Order) : EventData(EventTypes.OrderCancelled);

internal abstract record TaskEvent(string Type, string Order, string Task) : EventData(Type);

internal sealed record TaskStarted(string Order, string Task, int? Mode = null, IReadOnlyList<string>? Workers = null)
    : TaskEvent(EventTypes.TaskStarted, Order, Task);

internal sealed record TaskDelayed(
    string Order, string Task, double? ExtraHours = null, double? RemainingHours = null, Moment? NotBefore = null, string? Reason = null)
    : TaskEvent(EventTypes.TaskDelayed, Order, Task)
{
    /// <summary>The reason of a <see cref="NotBefore"/> that comes from a file.</summary>
    public const string FileConstraint = "constraint in MS Project";
}

/// <param name="IsImported">It stands in a file, which may be older than the floor's reports.</param>
internal sealed record TaskProgressed(string Order, string Task, double PercentDone, bool IsImported = false)
    : TaskEvent(EventTypes.TaskProgressed, Order, Task);

internal sealed record TaskPaused(string Order, string Task, double PercentDone, Moment? NotBefore = null)
    : TaskEvent(EventTypes.TaskPaused, Order, Task);

internal sealed record TaskCompleted(string Order, string Task) : TaskEvent(EventTypes.TaskCompleted, Order, Task);

internal sealed record TaskAdded(string Order, TaskSpec Task, IReadOnlyList<string> Before) : EventData(EventTypes.TaskAdded);

internal sealed record TaskPinned(string Order, string Task, Moment Start, int? Mode = null, IReadOnlyList<string>? Workers = null)
    : TaskEvent(EventTypes.TaskPinned, Order, Task);

internal sealed record TaskUnpinned(string Order, string Task) : TaskEvent(EventTypes.TaskUnpinned, Order, Task);

/// <summary>Replaces the <paramref name="Given"/> fields of the worker that <paramref name="Values"/> names, or adds the worker.</summary>
internal sealed record WorkerChanged(Worker Values, WorkerFields Given) : EventData(EventTypes.WorkerChanged)
{
    public bool Gives(WorkerFields field) => Given.HasFlag(field);
}

internal sealed record WorkerLeft(string Worker) : EventData(EventTypes.WorkerLeft);

internal sealed record WorkerOvertime(string Worker, Moment From, Moment Until) : EventData(EventTypes.WorkerOvertime);

internal sealed record WorkerAbsent(string Worker, Moment From, Moment? Until) : EventData(EventTypes.WorkerAbsent)
{
    /// <summary>Whether <see cref="From"/> came without a time of day. It is then that day's midnight.</summary>
    public bool FromIsDate { get; init; }

    /// <summary>Whether <see cref="Until"/> came without a time of day. It is then the midnight after that day.</summary>
    public bool UntilIsDate { get; init; }
}

internal sealed record WorkerReturned(string Worker) : EventData(EventTypes.WorkerReturned);

internal sealed record EquipmentDown(string Equipment, Moment From, Moment? Until, int? Units = null) : EventData(EventTypes.EquipmentDown);

internal sealed record EquipmentRestored(string Equipment) : EventData(EventTypes.EquipmentRestored);

internal sealed record EventRetracted(EventKey Target) : EventData(EventTypes.EventRetracted)
{
    /// <summary>What the target said. Only the events of a <see cref="LedgerUpdate"/> have it, for a plan's cause.</summary>
    public EventData? Undone { get; init; }
}

internal sealed record ReplanRequested(double? Seconds = null) : EventData(EventTypes.ReplanRequested);
