using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>An order's tasks, with what the fold needs to know about them.</summary>
/// <param name="Places">Each task's place in the list, by id.</param>
/// <param name="Sum">The sum of the fingerprints of the order as placed and of each task.</param>
internal sealed record IndexedTasks(ImmutableList<TaskFacts> Tasks, ImmutableDictionary<string, int> Places, int Open, ulong Sum)
{
    // An order is placed anew whenever its instant is folded again. Sharing the result saves that time, and a second copy of a large shop.
    private static readonly ConditionalWeakTable<OrderSpec, IndexedTasks> Placed = [];

    /// <summary>Those of the tasks that have links beyond plain ids.</summary>
    public TaskSpec[] Linked { get; } = [.. Tasks.Select(task => task.Spec).Where(task => task.Links.Count > 0)];

    public static IndexedTasks AsPlaced(OrderSpec order) =>
        Placed.GetValue(order, static spec => Of(spec, [.. spec.Tasks.Select(task => new TaskFacts { Spec = task })]));

    public static IndexedTasks Of(OrderSpec order, ImmutableList<TaskFacts> tasks) => new(
        tasks,
        tasks.Select((task, place) => KeyValuePair.Create(task.Id, place)).ToImmutableDictionary(),
        tasks.Count(task => task.Completed is null),
        SumOf(order, tasks));

    public static ulong SumOf(OrderSpec order, ImmutableList<TaskFacts> tasks) =>
        tasks.Aggregate(Fingerprint.Of(order), (sum, task) => sum + Fingerprint.OfTask(order.Id, task));
}
