using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Explaining;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Board;

/// <summary>Events in a planner's words: tasks and workers go by the names that the shop has for them now.</summary>
internal sealed class ReportWords(Facts facts)
{
    private readonly Dictionary<(string Order, string Task), string> _tasks = facts.Orders
        .SelectMany(order => Labels(order.Tasks.Select(task => (task.Id, task.Spec.Name))), (order, task) => (order.Id, task))
        .ToDictionary(each => (each.Id, each.task.Id), each => each.task.Label);

    private readonly Dictionary<string, string> _workers =
        Labels((facts.Setup?.Workers ?? []).Select(worker => (worker.Id, worker.Name))).ToDictionary();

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

    public string Of(ShopEvent shopEvent) => EventSummary.Of(shopEvent with { Data = Named(shopEvent.Data) }, Zone);

    /// <summary>Those who share a name have their ids after it.</summary>
    private static IEnumerable<(string Id, string Label)> Labels(IEnumerable<(string Id, string? Name)> named) =>
        named.GroupBy(each => each.Name ?? each.Id).SelectMany(
            namesakes => namesakes,
            (namesakes, each) => (each.Id, each.Name is null || namesakes.Count() == 1 ? namesakes.Key : $"{each.Name} ({each.Id})"));

    private EventData Named(EventData data) => data switch
    {
        TaskStarted e => e with { Task = Task(e.Order, e.Task), Workers = [.. WorkersOf(e).Select(Worker)] },
        TaskPinned e => e with { Task = Task(e.Order, e.Task), Workers = [.. WorkersOf(e).Select(Worker)] },
        TaskEvent e => e with { Task = Task(e.Order, e.Task) },
        TaskAdded e =>
            e with { Task = e.Task with { Id = e.Task.Name ?? e.Task.Id }, Before = [.. e.Before.Select(id => Task(e.Order, id))] },
        TaskChanged e => e with { Values = e.Values with { Id = Task(e.Order, e.Values.Id) } },
        WorkerAbsent e => e with { Worker = Worker(e.Worker) },
        WorkerReturned e => e with { Worker = Worker(e.Worker) },
        WorkerOvertime e => e with { Worker = Worker(e.Worker) },
        WorkerChanged e => e with { Values = e.Values with { Id = Worker(e.Values.Id) } },
        _ => data,
    };

    private string Task(string order, string task) => _tasks.GetValueOrDefault((order, task), task);

    private string Worker(string worker) => _workers.GetValueOrDefault(worker, worker);
}
