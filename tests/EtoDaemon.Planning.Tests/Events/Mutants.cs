using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Tests.Events;

/// <summary>Copies of a record that each differ from it in one value, however deep that lies.</summary>
internal static class Mutants
{
    /// <summary>Each is named by the member that holds the value, as in "ModeSpec.Hours". A member without a value gives a null.</summary>
    public static IEnumerable<(string Member, object? Mutant)> Of(object? value, string member = "") => value switch
    {
        null => [(member, null)],
        _ when Changed(value) is { } changed => [(member, changed)],
        ImmutableDictionary<string, PastOrder?> closed => [(member, closed.SetItem("x", null))],
        IDictionary map => map.Count == 0 ? [(member, null)] : OfMap(map, member),
        IEnumerable items => OfList(items, member),
        _ => OfRecord(value),
    };

    private static object? Changed(object value) => value switch
    {
        "Europe/Berlin" => "Asia/Tokyo",
        string text => text + "x",
        bool flag => !flag,
        int number => number + 1,
        ulong number => number + 1,
        double number => number + 1,
        decimal number => number + 1,
        Enum choice => Enum.GetValues(choice.GetType()).Cast<Enum>().Last(other => !other.Equals(choice)),
        Instant instant => instant - Duration.FromDays(1),
        LocalDate date => date.PlusDays(1),
        LocalTime time => time.PlusHours(1),
        Moment moment => moment with { Local = moment.Local.PlusDays(1) },
        _ => null,
    };

    private static IEnumerable<(string, object?)> OfMap(IDictionary map, string member)
    {
        var key = map.Keys.Cast<string>().First();
        object Replacing(object value)
        {
            var copy = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), value.GetType()), map)!;
            copy[key] = value;
            return copy;
        }

        return Of(map[key], member).Select(one => (one.Member, one.Mutant is null ? null : Replacing(one.Mutant)));
    }

    private static IEnumerable<(string, object?)> OfList(IEnumerable list, string member)
    {
        var items = list.Cast<object>().ToList();
        object Replacing(int place, object item)
        {
            var copy = Array.CreateInstance(item.GetType(), items.Count);
            Array.Copy(items.ToArray(), copy, items.Count);
            copy.SetValue(item, place);
            return list.GetType().Name == typeof(ImmutableList<>).Name ? Immutable(copy, item.GetType()) : copy;
        }

        return items.Count == 0
            ? [(member, null)]
            : items.SelectMany((item, place) =>
                Of(item, member).Select(one => (one.Member, one.Mutant is null ? null : Replacing(place, one.Mutant))));
    }

    private static object Immutable(Array items, Type type) =>
        typeof(ImmutableList).GetMethod(nameof(ImmutableList.CreateRange))!.MakeGenericMethod(type).Invoke(null, [items])!;

    private static IEnumerable<(string, object?)> OfRecord(object record)
    {
        object With(PropertyInfo property, object value)
        {
            var copy = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.NonPublic | BindingFlags.Instance)!
                .Invoke(record, null)!;
            property.SetValue(copy, value);
            return copy;
        }

        return record.GetType().GetProperties().Where(property => property.CanWrite).SelectMany(property =>
        {
            var name = $"{property.DeclaringType!.Name}.{property.Name}";
            var mutants = Of(property.GetValue(record), name)
                .Select(one => (one.Member, Mutant: one.Mutant is null ? null : With(property, one.Mutant)))
                .ToList();

            // A member that holds records is changed by a change to any of them.
            return mutants.Append((name, mutants.Find(one => one.Mutant is not null).Mutant));
        });
    }
}
