using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Board;

/// <summary>Events in a planner's words: tasks and workers go by the names that the shop has for them now.</summary>
internal sealed class ReportWords(Facts facts)
{
    private readonly Names _names = new(facts.Setup ?? new ShopSetup());
    private readonly Dictionary<string, OrderFacts> _orders = facts.Orders.ToDictionary(order => order.Id);

    public DateTimeZone Zone { get; } = WorkCalendar.ZoneOf(facts.Setup?.TimeZone ?? "UTC");

    /// <summary>The order and the task that an event is about.</summary>
    public static (string? Order, string? Task) SubjectOf(EventData? data) => data switch
    {
        TaskEvent e => (e.Order, e.Task),
        TaskAdded e => (e.Order, e.Task.Id),
        TaskChanged e => (e.Order, e.Values.Id),
        OrderPlaced e => (e.Order.Id, null),
        OrderRevised e => (e.Order.Id, null),
        OrderChanged e => (e.Order, null),
        OrderHeld e => (e.Order, null),
        OrderResumed e => (e.Order, null),
        OrderCancelled e => (e.Order, null),
        _ => (null, null),
    };

    public static IReadOnlyList<string> WorkersOf(EventData? data) => data switch
    {
        TaskStarted e => e.Workers ?? [],
        TaskPinned e => e.Workers ?? [],
        WorkerAbsent e => [e.Worker],
        WorkerReturned e => [e.Worker],
        WorkerOvertime e => [e.Worker],
        WorkerLeft e => [e.Worker],
        WorkerChanged e => [e.Values.Id],
        _ => [],
    };

    public string Of(ShopEvent shopEvent)
    {
        var (summary, order) = (EventSummary.Of(shopEvent with { Data = Named(shopEvent.Data) }, Zone), SubjectOf(shopEvent.Data).Order);
        return order is not null && summary.StartsWith($"{order}/\"", StringComparison.Ordinal)
            ? $"{order} {summary[(order.Length + 1)..]}"
            : summary;
    }

    private EventData Named(EventData data) => data switch
    {
        TaskStarted e => e with { Task = Task(e.Order, e.Task), Workers = [.. WorkersOf(e).Select(Worker)] },
        TaskPinned e => e with { Task = Task(e.Order, e.Task), Workers = [.. WorkersOf(e).Select(Worker)] },
        TaskEvent e => e with { Task = Task(e.Order, e.Task) },
        TaskAdded e =>
            e with { Task = e.Task with { Id = Task(e.Order, e.Task.Id) }, Before = [.. e.Before.Select(id => Task(e.Order, id))] },
        TaskChanged e => e with { Values = e.Values with { Id = Task(e.Order, e.Values.Id) } },
        WorkerAbsent e => e with { Worker = Worker(e.Worker) },
        WorkerReturned e => e with { Worker = Worker(e.Worker) },
        WorkerOvertime e => e with { Worker = Worker(e.Worker) },
        WorkerChanged e => e with { Values = e.Values with { Id = Worker(e.Values.Id) } },
        _ => data,
    };

    private string Task(string order, string task) => _orders.TryGetValue(order, out var known) ? _names.OfTask(known, task) : task;

    private string Worker(string worker) => _names.OfWorker(worker);
}
