using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using NodaTime;

namespace EtoDaemon.Formats.Json;

/// <summary>Writes a member, or nothing where it has no value.</summary>
internal static class JsonWriting
{
    public static void Put(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    public static void Put(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number)
        {
            // Adding zero turns -0 into 0.
            json.WriteNumber(name, number + 0.0);
        }
    }

    public static void Put(this Utf8JsonWriter json, string name, Instant? value)
    {
        if (value is { } instant)
        {
            // The same text as TimeText gives, without a string for each of a plan's thousands of times.
            json.WriteString(name, instant.ToDateTimeUtc());
        }
    }

    public static void Put(this Utf8JsonWriter json, string name, Moment? value) =>
        json.Put(name, value is { } moment ? TimeText.Format(moment) : null);

    public static void Put(this Utf8JsonWriter json, string name, IEnumerable<string>? values)
    {
        if (values is not null)
        {
            json.WriteStartArray(name);
            foreach (var value in values)
            {
                json.WriteStringValue(value);
            }

            json.WriteEndArray();
        }
    }

    public static void Put(this Utf8JsonWriter json, string name, bool? value)
    {
        if (value is { } flag)
        {
            json.WriteBoolean(name, flag);
        }
    }

    public static void PutIfTrue(this Utf8JsonWriter json, string name, bool value)
    {
        if (value)
        {
            json.WriteBoolean(name, true);
        }
    }

    public static void PutMap<T>(this Utf8JsonWriter json, string name, IReadOnlyDictionary<string, T> map, Action<string, T> write) =>
        json.PutObject(name, map.Count > 0 ? map : null, (_, members) =>
        {
            foreach (var (key, value) in members)
            {
                write(key, value);
            }
        });

    public static void PutObject<T>(this Utf8JsonWriter json, string name, T? value, Action<Utf8JsonWriter, T> writeMembers)
        where T : class
    {
        if (value is not null)
        {
            json.WriteStartObject(name);
            writeMembers(json, value);
            json.WriteEndObject();
        }
    }

    public static void PutObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T>? values, Action<Utf8JsonWriter, T> writeMembers)
    {
        if (values is not null)
        {
            json.WriteStartArray(name);
            foreach (var value in values)
            {
                json.WriteStartObject();
                writeMembers(json, value);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }
    }
}
