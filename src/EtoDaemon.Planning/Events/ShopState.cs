using System.Collections.Immutable;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>The facts, with the indexes that let an event apply in logarithmic time.</summary>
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

    public PeriodIndex<Absence> Absences { get; private init; } = PeriodIndex.Of(Facts.None.Absences);

    public PeriodIndex<Overtime> Overtimes { get; private init; } = PeriodIndex.Of(Facts.None.Overtimes);

    public PeriodIndex<Outage> Outages { get; private init; } = PeriodIndex.Of(Facts.None.Outages);

    private ImmutableDictionary<string, OrderIndex> Index { get; init; } = ImmutableDictionary<string, OrderIndex>.Empty;

    /// <summary>A rising number for each of <see cref="Facts.Orders"/>, by which to find an order after others were removed.</summary>
    private ImmutableList<long> Serials { get; init; } = [];

    public static ShopState Restore(Facts facts, ImmutableList<string> finished)
    {
        var state = facts.Orders.Aggregate(Empty, (built, order) => built.Append(order, new IndexedTasks(order.Id, order.Tasks)));
        return (facts.Setup is null ? state : state.WithSetupOf(facts)) with
        {
            Finished = finished,
            Absences = PeriodIndex.Of(facts.Absences),
            Overtimes = PeriodIndex.Of(facts.Overtimes),
            Outages = PeriodIndex.Of(facts.Outages),
        };
    }

    /// <summary>Whether the order was placed, and not cancelled since.</summary>
    public bool Has(string order) => Index.ContainsKey(order) || Closed.GetValueOrDefault(order) is not null;

    public OrderFacts? Order(string id) => Index.TryGetValue(id, out var index) ? Facts.Orders[Serials.BinarySearch(index.Serial)] : null;

    public TaskFacts? Task(OrderFacts order, string id) => Task(order.Id, id);

    public TaskFacts? Task(string order, string id) => Index.GetValueOrDefault(order)?.Tasks.Find(id);

    /// <inheritdoc cref="IndexedTasks.WaitingFor"/>
    public IEnumerable<TaskFacts> WaitingIn(string order, string feeder, IReadOnlyCollection<string> tasks) =>
        Index[order].Tasks.WaitingFor(feeder, tasks);

    public ShopState With(PeriodIndex<Absence> absences) =>
        this with { Absences = absences, Facts = Facts with { Absences = absences.All } };

    public ShopState With(PeriodIndex<Overtime> overtimes) =>
        this with { Overtimes = overtimes, Facts = Facts with { Overtimes = overtimes.All } };

    public ShopState With(PeriodIndex<Outage> outages) => this with { Outages = outages, Facts = Facts with { Outages = outages.All } };

    /// <summary>Takes facts that differ from these in what a set-up changes.</summary>
    public ShopState WithSetupOf(Facts facts) => this with
    {
        Facts = facts,
        Zone = WorkCalendar.ZoneOf(facts.Setup!.TimeZone),
        Workers = [.. facts.Setup.Workers.Select(worker => worker.Id)],
    };

    public ShopState Place(OrderFacts order, IndexedTasks tasks, Instant at) => Append(order, tasks).Settle(order.Id, at);

    public ShopState Cancel(string id) => (Index.ContainsKey(id) ? Remove(id) : this).WithClosed(id, null);

    public ShopState WithTerms(OrderFacts old, OrderFacts order) => old == order ? this : Replace(order, Index[order.Id].Tasks);

    /// <summary>Replaces an order with all its tasks, in its place among the others.</summary>
    public ShopState WithOrder(OrderFacts old, OrderFacts order, Instant at)
    {
        if (FactsComparison.Same(old, order))
        {
            return this;
        }

        var tasks = new IndexedTasks(order.Id, order.Tasks);
        return (Replace(order, tasks) with { Links = Links.Without(order.Id).With(order.Id, tasks.FirstFeeders) }).Settle(order.Id, at);
    }

    /// <summary>Replaces a task, or adds it where the order has none of its id.</summary>
    public ShopState WithTask(string order, TaskFacts task, Instant at)
    {
        var old = Task(order, task.Id);
        if (old == task)
        {
            return this;
        }

        var tasks = Index[order].Tasks.With(task);
        var links = ReferenceEquals(old?.Spec, task.Spec) ? Links : Links.With(order, tasks.FeedersOf(task.Spec));
        return (Replace(Order(order)!, tasks) with { Links = links }).Settle(order, at);
    }

    public ShopState WithoutTask(OrderFacts order, string task, Instant at) =>
        Replace(order, Index[order.Id].Tasks.Without(task)).Settle(order.Id, at);

    /// <summary>Keeps <see cref="OrderFacts.Finished"/> true, and retires the oldest finished order where there are too many.</summary>
    private ShopState Settle(string id, Instant at)
    {
        var order = Order(id)!;
        var tasks = Index[id].Tasks;
        if (tasks.Open == 0 == order.Finished is not null)
        {
            return this;
        }

        if (tasks.Open > 0)
        {
            return Replace(order with { Finished = null }, tasks) with { Finished = Finished.Remove(id) };
        }

        var finished = order with { Finished = order.Tasks.Max(task => task.Completed) ?? at };
        var state = Replace(finished, tasks) with { Finished = Finished.Add(id) };
        state = state.Finished.Count > FinishedOrdersKept ? state.RetireOldest() : state;

        // Orders that were awaited have lengthened the queue.
        return state.Finished.Count > 2 * FinishedOrdersKept ? state.RetireOldest() : state;
    }

    /// <summary>An order that an open task waits for goes to the back of the queue instead, since lags count from its tasks.</summary>
    private ShopState RetireOldest()
    {
        var oldest = Order(Finished[0])!;
        bool Awaits(TaskFacts task) => task.Completed is null && task.Spec.Links.Any(link => link.Order == oldest.Id);

        return Links.WaitersOf(oldest.Id).Any(waiter => Order(waiter) is { Finished: null } order && order.Tasks.Exists(Awaits))
            ? this with { Finished = Finished.RemoveAt(0).Add(oldest.Id) }
            : Remove(oldest.Id).WithClosed(oldest.Id, new PastOrder(Fingerprint.Of(oldest.Placed), oldest.Finished!.Value));
    }

    private ShopState WithClosed(string id, PastOrder? past) =>
        Closed.SetItem(id, past) is var closed && closed == Closed ? this : this with { Facts = Facts with { Closed = closed } };

    private ShopState Append(OrderFacts order, IndexedTasks tasks)
    {
        var serial = Serials.IsEmpty ? 0 : Serials[^1] + 1;
        return this with
        {
            OpenTasks = OpenTasks + tasks.Open,
            Facts = Facts with { Orders = Facts.Orders.Add(order), Closed = Closed.Remove(order.Id) },
            Index = Index.Add(order.Id, new OrderIndex(serial, tasks)),
            Serials = Serials.Add(serial),
            Links = Links.With(order.Id, tasks.FirstFeeders),
        };
    }

    private ShopState Replace(OrderFacts order, IndexedTasks tasks)
    {
        var index = Index[order.Id];
        return this with
        {
            Facts = Facts with { Orders = Facts.Orders.SetItem(Serials.BinarySearch(index.Serial), order with { Tasks = tasks.Tasks }) },
            Index = Index.SetItem(order.Id, index with { Tasks = tasks }),
            OpenTasks = OpenTasks + tasks.Open - index.Tasks.Open,
        };
    }

    private ShopState Remove(string order)
    {
        var place = Serials.BinarySearch(Index[order].Serial);
        return this with
        {
            Facts = Facts with { Orders = Facts.Orders.RemoveAt(place) },
            Index = Index.Remove(order),
            OpenTasks = OpenTasks - Index[order].Tasks.Open,
            Serials = Serials.RemoveAt(place),
            Links = Links.Without(order),
            Finished = Finished.Remove(order),
        };
    }

    private sealed record OrderIndex(long Serial, IndexedTasks Tasks);
}
