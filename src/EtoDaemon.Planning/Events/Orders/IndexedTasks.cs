using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>An order's tasks, indexed so that finding, changing or removing one takes logarithmic time.</summary>
internal sealed record IndexedTasks
{
    // An order is placed anew whenever its instant is folded again. Sharing the result saves that time, and a second copy of a large shop.
    private static readonly ConditionalWeakTable<OrderSpec, IndexedTasks> Placed = [];

    private readonly string _order;

    // Few orders ever lose a task or feed one that has, so only those pay for this.
    private readonly Lazy<ILookup<TaskKey, string>> _firstWaiters;

    public IndexedTasks(string order, ImmutableList<TaskFacts> tasks)
    {
        _order = order;
        _firstWaiters = new(() => tasks
            .SelectMany(task => Awaited(task.Spec).Concat(RemovedFeedersOf(task)), (task, feeder) => (feeder, task.Id))
            .ToLookup(link => link.feeder, link => link.Id));
        Tasks = tasks;
        Open = tasks.Count(task => task.Completed is null);
        Serials = tasks.Select((task, place) => KeyValuePair.Create(task.Id, place)).ToImmutableDictionary();
        FirstFeeders = [.. tasks.Where(task => task.Spec.Links.Count > 0 || task.Detour is not null)
            .SelectMany(task => FeedersOf(task.Spec).Concat(RemovedFeedersOf(task).Select(feeder => feeder.Order))).Distinct()];
    }

    public ImmutableList<TaskFacts> Tasks { get; private init; }

    public int Open { get; private init; }

    /// <summary>The orders that its tasks waited for when it was indexed.</summary>
    public IReadOnlyList<string> FirstFeeders { get; }

    /// <summary>Each task's place in the list, had none been removed.</summary>
    private ImmutableDictionary<string, int> Serials { get; init; }

    /// <summary>Sorted.</summary>
    private ImmutableList<int> RemovedSerials { get; init; } = [];

    private ImmutableDictionary<TaskKey, ImmutableHashSet<string>> LaterWaiters { get; init; } = [];

    public static IndexedTasks AsPlaced(OrderSpec order) =>
        Placed.GetValue(order, static spec => new(spec.Id, [.. spec.Tasks.Select(task => new TaskFacts { Spec = task })]));

    public TaskFacts? Find(string id) => Serials.TryGetValue(id, out var serial) ? Tasks[PlaceOf(serial)] : null;

    /// <summary>The other orders that a task waits for, and its own where it names a task that has not arrived.</summary>
    public IEnumerable<string> FeedersOf(TaskSpec task) =>
        task.Links.Where(link => link.Order is not null || !Serials.ContainsKey(link.Task)).Select(link => link.Order ?? _order);

    /// <summary>Tasks among which are all that wait for one of the given ones, or did until it was removed.</summary>
    public IEnumerable<TaskFacts> WaitingFor(string feeder, IReadOnlyCollection<string> tasks) => tasks.Count > Tasks.Count
        ? Tasks
        : tasks.Select(task => new TaskKey(feeder, task))
            .SelectMany(key => _firstWaiters.Value[key].Concat(LaterWaiters.GetValueOrDefault(key, [])))
            .Distinct().Select(Find).OfType<TaskFacts>();

    /// <summary>Replaces the task of its id, or adds it.</summary>
    public IndexedTasks With(TaskFacts task)
    {
        var old = Find(task.Id);
        var awaited = ReferenceEquals(old?.Spec, task.Spec) ? [] : Awaited(task.Spec).Except(old is null ? [] : Awaited(old.Spec));
        return this with
        {
            Tasks = old is null ? Tasks.Add(task) : Tasks.SetItem(PlaceOf(Serials[task.Id]), task),
            Open = Open + (task.Completed is null ? 1 : 0) - (old is { Completed: null } ? 1 : 0),
            Serials = old is null ? Serials.Add(task.Id, Tasks.Count + RemovedSerials.Count) : Serials,
            LaterWaiters = awaited.Aggregate(LaterWaiters, (all, key) => all.SetItem(key, all.GetValueOrDefault(key, []).Add(task.Id))),
        };
    }

    public IndexedTasks Without(string id) => this with
    {
        Tasks = Tasks.RemoveAt(PlaceOf(Serials[id])),
        Open = Open - (Find(id)!.Completed is null ? 1 : 0),
        Serials = Serials.Remove(id),
        RemovedSerials = RemovedSerials.Insert(RemovedBefore(Serials[id]), Serials[id]),
    };

    private static IEnumerable<TaskKey> RemovedFeedersOf(TaskFacts task) =>
        task.Detour?.Feeders.Select(feeder => new TaskKey(feeder.Order, feeder.Task)) ?? [];

    private IEnumerable<TaskKey> Awaited(TaskSpec task) => task.AllLinks.Select(link => new TaskKey(link.Order ?? _order, link.Task));

    private int PlaceOf(int serial) => serial - RemovedBefore(serial);

    private int RemovedBefore(int serial) => ~RemovedSerials.BinarySearch(serial);
}
