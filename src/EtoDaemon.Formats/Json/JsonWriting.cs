using System.Text.Json;

namespace EtoDaemon.Formats.Json;

internal static class JsonWriting
{
    // Adding zero turns -0 into 0.
    public static void WriteValue(this Utf8JsonWriter json, double number) => json.WriteNumberValue(number + 0.0);

    // The same text as TimeText gives, without a string for each of a plan's thousands of times.
    public static void WriteValue(this Utf8JsonWriter json, Instant instant) => json.WriteStringValue(instant.ToDateTimeUtc());

    public static void WriteValue(this Utf8JsonWriter json, Moment moment) => json.WriteStringValue(TimeText.Format(moment));

    public static void WriteValue(this Utf8JsonWriter json, LocalDate day) => json.WriteStringValue(TextOf(day));

    public static void WriteValue(this Utf8JsonWriter json, LocalTime time) => json.WriteStringValue($"{time.Hour:00}:{time.Minute:00}");

    public static string TextOf(LocalDate day) => $"{day.Year:0000}-{day.Month:00}-{day.Day:00}";

    /// <summary>Writes a member, or nothing where it has no value.</summary>
    public static void Put(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }
}
