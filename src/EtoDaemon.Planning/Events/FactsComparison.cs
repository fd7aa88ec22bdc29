using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>
/// Compares facts, or any part of them, by value: records compare their lists by reference. It finds the fields itself, so a new one counts
/// without a word here. What both sides share is not looked into, so the cost follows what an event has changed.
/// </summary>
internal static class FactsComparison
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Parts = [];
    private static readonly ValueComparer Whole = new(_ => true);
    private static readonly ValueComparer ButProgress = new(part => !part.IsDefined(typeof(ProgressAttribute)));

    public static bool Same<T>(T one, T other) => Whole.Equals(one, other);

    /// <summary>Whether no more has happened than starts and completions.</summary>
    public static bool SameButForProgress(Facts before, Facts after) => ButProgress.Equals(
        before with { Orders = before.Orders.RemoveAll(order => after.Closed.GetValueOrDefault(order.Id) is not null) }, after);

    /// <summary>The properties that hold a record's value. Those without a setter follow from them.</summary>
    public static PropertyInfo[] PartsOf(object record) =>
        Parts.GetOrAdd(record.GetType(), type => Array.FindAll(type.GetProperties(), property => property.CanWrite));

    private sealed class ValueComparer(Predicate<PropertyInfo> counts) : EqualityComparer<object>
    {
        private readonly ConcurrentDictionary<Type, PropertyInfo[]> _counted = [];

        public override bool Equals(object? x, object? y) => object.Equals(x, y) || (x, y) switch
        {
            (null, _) or (_, null) or (string, _) => false,
            (Moment or ShiftCalendar, _) => Fingerprint.Of(x) == Fingerprint.Of(y),
            (ICollection one, ICollection other) when one.Count != other.Count => false,
            (IDictionary one, IDictionary other) => one.Keys.Cast<object>().All(key => other.Contains(key) && Equals(one[key], other[key])),
            (IEnumerable one, IEnumerable other) => one.Cast<object>().SequenceEqual(other.Cast<object>(), this),
            _ => x.GetType() == y.GetType() && PartsOf(x).Length > 0 && HaveSameParts(x, y),
        };

        public override int GetHashCode(object obj) => throw new NotSupportedException("Facts are compared, and never looked up by value.");

        private bool HaveSameParts(object one, object other) => _counted
            .GetOrAdd(one.GetType(), _ => Array.FindAll(PartsOf(one), counts))
            .All(part => Equals(part.GetValue(one), part.GetValue(other)));
    }
}
