using System.Collections.Immutable;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>
/// The facts, with the indexes that let an event apply in logarithmic time. <see cref="Facts.Revision"/> is a sum of fingerprints, one for
/// each part of the facts, so it depends on their value and not on the way there.
/// </summary>
internal sealed record ShopState
{
    /// <summary>Finished orders are kept whole, for late rework and for display, until this many later ones have finished.</summary>
    public const int FinishedOrdersKept = 200;

    public static readonly ShopState Empty = new();

    public Facts Facts { get; init; } = Facts.None;

    public DateTimeZone Zone { get; init; } = DateTimeZone.Utc;

    public ImmutableHashSet<string> Workers { get; init; } = [];

    /// <summary>Finished orders that are still whole, oldest first.</summary>
    public ImmutableList<string> Finished { get; init; } = [];

    public ImmutableDictionary<string, PastOrder?> Closed => Facts.Closed;

    /// <summary>Those that are not completed, over all orders.</summary>
    public int OpenTasks { get; private init; }

    public OrderLinks Links { get; private init; } = OrderLinks.None;

    private ImmutableDictionary<string, OrderIndex> Index { get; init; } = ImmutableDictionary<string, OrderIndex>.Empty;

    /// <summary>A rising number for each of <see cref="Facts.Orders"/>, by which to find an order after others were removed.</summary>
    private ImmutableList<long> Serials { get; init; } = [];

    public static ShopState Restore(Facts facts, ImmutableList<string> finished)
    {
        var state = facts.Orders.Aggregate(Empty, (built, order) => built.Append(order, IndexedTasks.Of(order.Placed, order.Tasks)));
        return (facts.Setup is null ? state : state.WithSetupOf(facts)) with { Finished = finished };
    }

    /// <summary>Whether the order was placed, and not cancelled since.</summary>
    public bool Has(string order) => Index.ContainsKey(order) || Closed.GetValueOrDefault(order) is not null;

    public OrderFacts? Order(string id) => Index.TryGetValue(id, out var index) ? Facts.Orders[Serials.BinarySearch(index.Serial)] : null;

    public TaskFacts? Task(OrderFacts order, string id) => Index[order.Id].Tasks.TryGetValue(id, out var place) ? order.Tasks[place] : null;

    /// <summary>Takes facts that differ from these in what a set-up changes.</summary>
    public ShopState WithSetupOf(Facts facts) => this with
    {
        Facts = facts,
        Zone = WorkCalendar.ZoneOf(facts.Setup!.TimeZone),
        Workers = [.. facts.Setup.Workers.Select(worker => worker.Id)],
    };

    public ShopState Place(OrderFacts order, IndexedTasks tasks, Instant at) => Append(order, tasks).Settle(order, at);

    public ShopState Cancel(string id)
    {
        var state = Order(id) is { } order
            ? Remove(order, IndexedTasks.SumOf(order.Placed, order.Tasks) + Fingerprint.OfTerms(order))
            : this;
        return state.WithClosed(id, null);
    }

    public ShopState WithTerms(OrderFacts old, OrderFacts order) =>
        old == order ? this : Replace(order, Fingerprint.OfTerms(order) - Fingerprint.OfTerms(old), Index[order.Id]);

    /// <summary>Replaces an order with all its tasks, in its place among the others.</summary>
    public ShopState WithOrder(OrderFacts old, OrderFacts order, Instant at)
    {
        var tasks = IndexedTasks.Of(order.Placed, order.Tasks);
        var change = tasks.Sum + Fingerprint.OfTerms(order) - IndexedTasks.SumOf(old.Placed, old.Tasks) - Fingerprint.OfTerms(old);
        var index = Index[order.Id] with { Tasks = tasks.Places, Open = tasks.Open };
        return change == 0
            ? this
            : (Replace(order, change, index) with { Links = Indexing(Links.Without(order.Id), order.Id, tasks) }).Settle(order, at);
    }

    /// <summary>Replaces a task, or adds it where the order has none of its id.</summary>
    public ShopState WithTask(string orderId, TaskFacts task, Instant at)
    {
        var (order, index) = (Order(orderId)!, Index[orderId]);
        var old = Task(order, task.Id);
        if (old == task)
        {
            return this;
        }

        var change = ReferenceEquals(old?.Spec, task.Spec)
            ? Fingerprint.OfReports(orderId, task) - Fingerprint.OfReports(orderId, old!)
            : Fingerprint.OfTask(orderId, task) - (old is null ? 0 : Fingerprint.OfTask(orderId, old));
        index = index with
        {
            Tasks = old is null ? index.Tasks.Add(task.Id, order.Tasks.Count) : index.Tasks,
            Open = index.Open + (task.Completed is null ? 1 : 0) - (old is { Completed: null } ? 1 : 0),
        };
        order = order with { Tasks = old is null ? order.Tasks.Add(task) : order.Tasks.SetItem(index.Tasks[task.Id], task) };
        var state = Replace(order, change, index);
        if (task.Spec.Links.Count > 0 && !ReferenceEquals(old?.Spec, task.Spec))
        {
            state = state with { Links = Links.With(orderId, OrderLinks.FeedersOf(orderId, task.Spec, index.Tasks)) };
        }

        return state.Settle(order, at);
    }

    private static OrderLinks Indexing(OrderLinks links, string order, IndexedTasks tasks) =>
        links.With(order, tasks.Linked.SelectMany(task => OrderLinks.FeedersOf(order, task, tasks.Places)).Distinct());

    /// <summary>Keeps <see cref="OrderFacts.Finished"/> true, and retires the oldest finished order where there are too many.</summary>
    private ShopState Settle(OrderFacts order, Instant at)
    {
        var index = Index[order.Id];
        if (index.Open == 0 == order.Finished is not null)
        {
            return this;
        }

        if (index.Open > 0)
        {
            return Replace(order with { Finished = null }, 0, index) with { Finished = Finished.Remove(order.Id) };
        }

        var finished = order with { Finished = order.Tasks.Max(task => task.Completed) ?? at };
        var state = Replace(finished, 0, index) with { Finished = Finished.Add(order.Id) };
        state = state.Finished.Count > FinishedOrdersKept ? state.RetireOldest() : state;

        // Orders that were awaited have lengthened the queue.
        return state.Finished.Count > 2 * FinishedOrdersKept ? state.RetireOldest() : state;
    }

    /// <summary>An order that an open task waits for goes to the back of the queue instead, since lags count from its tasks.</summary>
    private ShopState RetireOldest()
    {
        var oldest = Order(Finished[0])!;
        bool Awaits(TaskFacts task) => task.Completed is null && task.Spec.Links.Any(link => link.Order == oldest.Id);

        // A completion brought this about, so the revision stays.
        return Links.WaitersOf(oldest.Id).Any(waiter => Order(waiter) is { Finished: null } order && order.Tasks.Exists(Awaits))
            ? this with { Finished = Finished.RemoveAt(0).Add(oldest.Id) }
            : Remove(oldest, 0).WithClosed(oldest.Id, new PastOrder(Fingerprint.Of(oldest.Placed), oldest.Finished!.Value));
    }

    private ShopState WithClosed(string id, PastOrder? past) =>
        Closed.SetItem(id, past) is var closed && closed == Closed ? this : this with { Facts = Facts with { Closed = closed } };

    private ShopState Append(OrderFacts order, IndexedTasks tasks)
    {
        var serial = Serials.IsEmpty ? 0 : Serials[^1] + 1;
        return this with
        {
            OpenTasks = OpenTasks + tasks.Open,
            Facts = Facts with
            {
                Orders = Facts.Orders.Add(order),
                Closed = Closed.Remove(order.Id),
                Revision = Facts.Revision + tasks.Sum + Fingerprint.OfTerms(order),
            },
            Index = Index.Add(order.Id, new OrderIndex(serial, tasks.Places, tasks.Open)),
            Serials = Serials.Add(serial),
            Links = Indexing(Links, order.Id, tasks),
        };
    }

    private ShopState Replace(OrderFacts order, ulong change, OrderIndex index) => this with
    {
        Facts = Facts with { Orders = Facts.Orders.SetItem(Serials.BinarySearch(index.Serial), order), Revision = Facts.Revision + change },
        Index = Index.SetItem(order.Id, index),
        OpenTasks = OpenTasks + index.Open - Index[order.Id].Open,
    };

    private ShopState Remove(OrderFacts order, ulong fingerprint)
    {
        var place = Serials.BinarySearch(Index[order.Id].Serial);
        return this with
        {
            Facts = Facts with { Orders = Facts.Orders.RemoveAt(place), Revision = Facts.Revision - fingerprint },
            Index = Index.Remove(order.Id),
            OpenTasks = OpenTasks - Index[order.Id].Open,
            Serials = Serials.RemoveAt(place),
            Links = Links.Without(order.Id),
            Finished = Finished.Remove(order.Id),
        };
    }

    private sealed record OrderIndex(long Serial, ImmutableDictionary<string, int> Tasks, int Open);
}
