using System.Collections.Immutable;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>Indexes lists of the facts. Each is sorted by its end first, so that what is long over lies at the front.</summary>
internal static class PeriodIndex
{
    public static PeriodIndex<Absence> Of(ImmutableList<Absence> all) => new(all, one => one.Worker, one => one.Until, (one, other) =>
        Then((one.Until, one.From).CompareTo((other.Until, other.From)), one.Worker, other.Worker) is not 0 and var order
            ? order
            : (one.FirstDay, one.DayOfReturn).CompareTo((other.FirstDay, other.DayOfReturn)));

    public static PeriodIndex<Overtime> Of(ImmutableList<Overtime> all) => new(all, one => one.Worker, one => one.Until, (one, other) =>
        Then(one.Until.CompareTo(other.Until), one.Worker, other.Worker));

    public static PeriodIndex<Outage> Of(ImmutableList<Outage> all) => new(all, one => one.Equipment, one => one.Until, (one, other) =>
        Then((one.Until, one.From, one.Units).CompareTo((other.Until, other.From, other.Units)), one.Equipment, other.Equipment));

    private static int Then(int order, string one, string other) => order != 0 ? order : string.CompareOrdinal(one, other);
}

/// <summary>Absences, overtime or outages: all of them, and those of each worker or kind of equipment.</summary>
internal sealed record PeriodIndex<T>
{
    private readonly Func<T, string> _ownerOf;
    private readonly Func<T, Instant> _endOf;
    private readonly Comparer<T> _order;

    public PeriodIndex(ImmutableList<T> sorted, Func<T, string> ownerOf, Func<T, Instant> endOf, Comparison<T> order)
    {
        _ownerOf = ownerOf;
        _endOf = endOf;
        _order = Comparer<T>.Create(order);
        All = sorted;
        ByOwner = sorted.GroupBy(ownerOf).ToImmutableDictionary(own => own.Key, own => own.ToImmutableList());
    }

    public ImmutableList<T> All { get; private init; }

    private ImmutableDictionary<string, ImmutableList<T>> ByOwner { get; init; }

    /// <summary>Those of one owner that end at that time or later, by their end.</summary>
    public IEnumerable<T> EndingFrom(string owner, Instant from)
    {
        var own = ByOwner.GetValueOrDefault(owner, []);
        for (var k = own.CountBefore(from, (period, bound) => _endOf(period) < bound); k < own.Count; k++)
        {
            yield return own[k];
        }
    }

    public PeriodIndex<T> Retaining(Retention retention) => Exchange(All.TakeWhile(period => retention.Forgets(_endOf(period))), []);

    public PeriodIndex<T> Exchange(IEnumerable<T> removed, IEnumerable<T> added)
    {
        var rest = removed.Aggregate(this, (index, period) => index.Edited(period, (list, place) => list.RemoveAt(place)));
        return added.Aggregate(rest, (index, period) => index.Edited(period, (list, place) => list.Insert(place, period)));
    }

    private PeriodIndex<T> Edited(T period, Func<ImmutableList<T>, int, ImmutableList<T>> edit)
    {
        ImmutableList<T> Apply(ImmutableList<T> list) =>
            edit(list, list.BinarySearch(period, _order) is var place && place < 0 ? ~place : place);

        var owner = _ownerOf(period);
        return this with { All = Apply(All), ByOwner = ByOwner.SetItem(owner, Apply(ByOwner.GetValueOrDefault(owner, []))) };
    }
}
