using System.Globalization;
using System.Text.Json.Nodes;
using NodaTime.Text;

namespace EtoDaemon.Planning.Tests.Cases;

/// <summary>Compares a part of a plan with what an <c>expected.json</c> says of it.</summary>
internal static class Expectation
{
    /// <summary>
    /// An object need only have the fields that are expected. Names compare in any order, and objects in a list in theirs. A value may be
    /// given as "from 1 to 2" or as "false or left out".
    /// </summary>
    public static IEnumerable<string> Misses(JsonNode? expected, JsonNode? actual, string path) => (expected, actual) switch
    {
        (JsonObject fields, JsonObject found) => fields.SelectMany(field => Misses(field.Value, found[field.Key], $"{path}.{field.Key}")),
        (JsonArray and [JsonObject, ..] items, JsonArray found) when items.Count == found.Count =>
            items.SelectMany((item, index) => Misses(item, found[index], $"{path}[{index}]")),
        _ when Holds(expected, actual) => [],
        _ => [$"{path} is {actual?.ToJsonString() ?? "left out"}, and should be {expected?.ToJsonString() ?? "left out"}"],
    };

    public static List<string> Texts(JsonNode? node) =>
        node is JsonArray items ? [.. items.Select(item => $"{item}").Order(StringComparer.Ordinal)] : node is null ? [] : [$"{node}"];

    private static bool Holds(JsonNode? expected, JsonNode? actual) => $"{expected}".Split(' ') switch
    {
        ["from", var least, "to", var most] => Measure(least) <= Measure($"{actual}") && Measure($"{actual}") <= Measure(most),
        [var value, "or", "left", "out"] => actual is null || $"{actual}" == value,
        _ => Texts(expected).SequenceEqual(Texts(actual)) || JsonNode.DeepEquals(expected, actual),
    };

    private static double? Measure(string text) => OffsetDateTimePattern.ExtendedIso.Parse(text) is { Success: true } time
        ? time.Value.ToInstant().ToUnixTimeSeconds()
        : double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
