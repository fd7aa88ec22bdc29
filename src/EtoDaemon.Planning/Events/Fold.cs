using System.Collections.Immutable;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What one event did.</summary>
/// <param name="Awaits">For a waiting event, the order that must appear or change first. Null means the shop's set-up.</param>
internal readonly record struct FoldStep(
    ShopState State,
    EventStatus Status = EventStatus.Applied,
    string? Reason = null,
    string? Awaits = null);

/// <summary>What each type of event does to the facts. One that changes nothing returns the same <see cref="Facts"/>.</summary>
internal static class Fold
{
    /// <summary>Absences and outages are forgotten this long after their end.</summary>
    private static readonly Duration Memory = Duration.FromDays(90);

    // Sorted by their end, so that those long over lie at the front.
    private static readonly Comparer<Absence> AbsenceOrder = Comparer<Absence>.Create(
        (one, other) =>
            (one.Until, one.From).CompareTo((other.Until, other.From)) is not 0 and var order
                ? order
                : string.CompareOrdinal(one.Worker, other.Worker));

    private static readonly Comparer<Outage> OutageOrder = Comparer<Outage>.Create((one, other) =>
        (one.Until, one.From, one.Units).CompareTo((other.Until, other.From, other.Units)) is not 0 and var order
            ? order
            : string.CompareOrdinal(one.Equipment, other.Equipment));

    public static FoldStep Apply(ShopState state, ShopEvent shopEvent, Instant at) => shopEvent.Data switch
    {
        ShopConfigured configured => new(state.With(configured.Setup)),
        _ when state.Facts.Setup is null =>
            new(state, EventStatus.Waiting, $"subject: shop \"{shopEvent.Shop}\" is not configured yet. Send {EventTypes.ShopConfigured}."),
        OrderPlaced placed => Place(state, placed.Order, at),
        OrderChanged changed => ForOrder(state, changed.Order, order => new(state.WithTerms(order, Change(order, changed, state.Zone)))),
        OrderCancelled cancelled when state.Closed.ContainsKey(cancelled.Order) => new(state.Cancel(cancelled.Order)),
        OrderCancelled cancelled => ForOrder(state, cancelled.Order, order => new(state.Cancel(order.Id))),
        TaskAdded added when state.Closed.GetValueOrDefault(added.Order) is not null =>
            new(state, EventStatus.Rejected, $"data.order: \"{added.Order}\" was finished long ago. Place the rework as a new order."),
        TaskAdded added => ForOrder(state, added.Order, order => TaskFold.Add(state, order, added, at)),
        TaskEvent report => ForOrder(state, report.Order, order => TaskFold.Report(state, order, report, at)),
        WorkerAbsent absent => Absent(state, new Absence(absent.Worker, absent.From.In(state.Zone), absent.Until.In(state.Zone)), at),
        EquipmentDown down => Down(state, new Outage(down.Equipment, down.From.In(state.Zone), down.Until.In(state.Zone), down.Units), at),
        _ => new(state),
    };

    private static FoldStep ForOrder(ShopState state, string id, Func<OrderFacts, FoldStep> apply) =>
        state.Order(id) is { } order ? apply(order)
        : state.Closed.TryGetValue(id, out var finished)
            ? new(state, Reason: $"No effect: order \"{id}\" was {(finished is null ? "cancelled" : "finished long ago")}.")
            : new(state, EventStatus.Waiting, $"data.order: \"{id}\" has not been placed yet.", id);

    private static FoldStep Place(ShopState state, OrderSpec spec, Instant at)
    {
        if (
            (state.Order(spec.Id) is { } existing ? Fingerprint.Of(existing.Placed) : state.Closed.GetValueOrDefault(spec.Id)) is { } placed
        )
        {
            return placed == Fingerprint.Of(spec) ? new(state) : new(
                state,
                EventStatus.Rejected,
                $"data.order: \"{spec.Id}\" was already placed with other content. "
                + $"Send {EventTypes.OrderChanged} or {EventTypes.TaskAdded}, "
                + $"or send {EventTypes.OrderCancelled} and then place it anew.");
        }

        var order = new OrderFacts
        {
            Placed = spec,
            Release = spec.Release?.In(state.Zone),
            Due = spec.Due?.In(state.Zone),
            Weight = spec.Weight,
            MaxParallel = spec.MaxParallel,
            Tasks = [.. spec.Tasks.Select(task => new TaskFacts { Spec = task })],
        };
        return new(state.Place(order, at));
    }

    private static OrderFacts Change(OrderFacts order, OrderChanged change, DateTimeZone zone) => order with
    {
        Release = change.Release is { } release ? release.To?.In(zone) : order.Release,
        Due = change.Due is { } due ? due.To?.In(zone) : order.Due,
        Weight = change.Weight is { } weight ? weight.To ?? 1 : order.Weight,
        MaxParallel = change.MaxParallel is { } maxParallel ? maxParallel.To : order.MaxParallel,
    };

    private static FoldStep Absent(ShopState state, Absence absence, Instant at)
    {
        var facts = state.Facts;
        if (absence.Until < absence.From)
        {
            return Backwards(state, absence.From, absence.Until);
        }

        if (!state.Workers.Contains(absence.Worker))
        {
            return new(state, EventStatus.Waiting, $"data.worker: \"{absence.Worker}\" is not among the shop's workers yet.");
        }

        if (absence.Until == absence.From || absence.Until < at - Memory || facts.Absences.BinarySearch(absence, AbsenceOrder) >= 0)
        {
            return new(state);
        }

        var absences = Insert(facts.Absences, absence, AbsenceOrder, old => old.Until < at - Memory);
        return new(state with { Facts = facts with { Absences = absences, Revision = facts.Revision + Fingerprint.Of(absence) } });
    }

    private static FoldStep Down(ShopState state, Outage outage, Instant at)
    {
        var facts = state.Facts;
        if (outage.Until < outage.From)
        {
            return Backwards(state, outage.From, outage.Until);
        }

        if (!facts.Setup!.Equipment.ContainsKey(outage.Equipment))
        {
            return new(state, EventStatus.Waiting, $"data.equipment: \"{outage.Equipment}\" is not among the shop's equipment yet.");
        }

        // Two reports of one unit each are two units; two reports of all units are one outage.
        var repeated = outage.Units is null && facts.Outages.BinarySearch(outage, OutageOrder) >= 0;
        if (repeated || outage.Units <= 0 || outage.Until == outage.From || outage.Until < at - Memory)
        {
            return new(state);
        }

        var outages = Insert(facts.Outages, outage, OutageOrder, old => old.Until < at - Memory);
        return new(state with { Facts = facts with { Outages = outages, Revision = facts.Revision + Fingerprint.Of(outage) } });
    }

    private static FoldStep Backwards(ShopState state, Instant from, Instant until) =>
        new(state, EventStatus.Rejected, $"data.until: {until} is before data.from, {from}.");

    private static ImmutableList<T> Insert<T>(ImmutableList<T> sorted, T item, IComparer<T> order, Func<T, bool> longOver)
    {
        var kept = sorted.RemoveRange(0, sorted.TakeWhile(longOver).Count());
        var place = kept.BinarySearch(item, order);
        return kept.Insert(place < 0 ? ~place : place, item);
    }
}
