using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>A 64-bit hash of values that is the same in every process. The order of a dictionary's entries does not count.</summary>
internal readonly record struct Fingerprint(ulong Value)
{
    // A team shares its calendar, which may have thousands of dates.
    private static readonly ConditionalWeakTable<ShiftCalendar, StrongBox<ulong>> Calendars = [];

    /// <summary>Of all that a value holds. A field that is not set adds nothing, so a new one leaves stored fingerprints true.</summary>
    public static ulong Of(object? value) => value switch
    {
        null or false or ICollection { Count: 0 } => 0,
        string text => new Fingerprint(1).Add(text).Value,
        IConvertible number => Mixed(2, BitConverter.DoubleToInt64Bits(number.ToDouble(CultureInfo.InvariantCulture) + 0.0)),
        LocalDate day => Mixed((ulong)day.Year, day.DayOfYear),
        LocalTime time => Mixed(3, time.TickOfDay),
        Instant instant => Mixed(4, instant.ToUnixTimeTicks()),
        Moment moment => Mixed(moment.Offset is null ? 5UL : 6, moment.In(DateTimeZone.Utc).ToUnixTimeTicks()),
        ShiftCalendar calendar => Calendars.GetValue(calendar, one => new(OfRecord(one))).Value,
        IDictionary map => Sum(map.Keys.Cast<object>().Select(key => Mixed(Of(key), (long)Of(map[key])))),
        IEnumerable items => items.Cast<object>().Aggregate(7UL, (print, item) => Mixed(print, (long)Of(item))),
        _ => OfRecord(value),
    };

    /// <summary>Mixes as SplitMix64 does.</summary>
    public Fingerprint Add(long value)
    {
        var mixed = (Value ^ (ulong)value) + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return new Fingerprint(mixed ^ (mixed >> 31));
    }

    public Fingerprint Add(string? text)
    {
        var print = Add(0).Add(text?.Length ?? -1);
        foreach (var letter in text.AsSpan())
        {
            print = print.Add(letter);
        }

        return print;
    }

    private static ulong OfRecord(object record) => FactsComparison.PartsOf(record) is [_, ..] parts
        ? Sum(parts.Select(part => Of(part.GetValue(record)) is not 0 and var print ? Mixed(Of(part.Name), (long)print) : 0))
        : throw new NotSupportedException($"A {record.GetType().Name} has no fingerprint.");

    private static ulong Mixed(ulong kind, long value) => new Fingerprint(0).Add((long)kind).Add(value).Value;

    private static ulong Sum(IEnumerable<ulong> prints) => prints.Aggregate(0UL, (sum, print) => sum + print);
}
