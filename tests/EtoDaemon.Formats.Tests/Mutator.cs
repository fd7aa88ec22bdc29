using System.Text;
using System.Text.RegularExpressions;

namespace EtoDaemon.Formats.Tests;

/// <summary>Damages a sound file. Most changes swap one value for an awkward one, so that the file still gets past its parser.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Awkward =
    [
        "", "null", "true", "0", "-1", "-0", "1e308", "1e999", "1e-320", "2147483648", "99999999999999999999",
        "0.5", "[]", "{}", "[[]]", "[null]", "\"\"", "\" \"",
        "\"\\u0000\"", "\"\\ud800\"", "{\"\\udc00\":1}", "\"NaN\"", "\"1,000\"", "\"9999-12-31T24:00:00-18:00\"",
        "\"0001-01-01T00:00+18:00\"", "\"9998-12-31\"",
        "\"24:00\"", "\"sun-\"", "\"{}\"", "\"", ",", ";", "\n", "\0", "99:99", "0/0/00", "31/12/9999",
        "1 jan 0000", "13.13.2027", "99999", "１２", "٣", "😀", "#", "Order",
        "total", "casing casing", "=1/0", new('9', 400), $"\"{new string('x', 3000)}\"",
    ];

    private static readonly string[] AwkwardInXml =
        ["PT100000H", "P999999999D", "PT0.001S", "1970-01-01T00:00:00+18:00", "2199-12-31T23:59:59", "&#0;", "&#xD800;", "NA", "30000",
            "100"];

    private static readonly string[] RareElements =
        ["Active", "Manual", "Summary", "ExternalTask", "Stop", "Resume", "Start", "Finish", "BaseCalendarUID", "CalendarUID", "Period"];

    private readonly Random _random = new(seed);

    public byte[] Mutate(byte[] sound)
    {
        var bytes = sound;
        for (var changes = _random.Next(1, 4); changes > 0 && bytes.Length > 0; changes--)
        {
            var at = _random.Next(bytes.Length);
            var end = Math.Min(bytes.Length, at + _random.Next(60));
            bytes = _random.Next(12) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], (byte)_random.Next(256), .. bytes[(at + 1)..]],
                2 => [.. bytes[..at], .. bytes[end..]],
                3 => [.. bytes[..end], .. bytes[at..]],
                _ => Encoding.UTF8.GetBytes(SwapValue(Encoding.UTF8.GetString(bytes))),
            };
        }

        return bytes;
    }

    /// <summary>Mostly keeps the XML well-formed: an element gets another value, gives way to another, or gets one beside it.</summary>
    public byte[] MutateXml(byte[] sound)
    {
        var text = Encoding.UTF8.GetString(sound);
        for (var changes = _random.Next(1, 5); changes > 0; changes--)
        {
            var (old, other) = (Pick(Leaf().Matches(text).ToArray()), Pick(Leaf().Matches(text).ToArray()));
            var name = _random.Next(4) == 0 ? Pick(RareElements) : old.Groups[1].Value;
            var value = Pick([Pick(Awkward), Pick(AwkwardInXml), $"{_random.Next(9)}", $"{_random.Next(9)}", other.Groups[2].Value]);
            var element = Pick([$"<{name}>{value}</{name}>", $"<{name}>{value}</{name}>", old.Value + other.Value, other.Value, ""]);
            text = text[..old.Index] + element + text[(old.Index + old.Length)..];
        }

        return _random.Next(8) == 0 ? Mutate(Encoding.UTF8.GetBytes(text)) : Encoding.UTF8.GetBytes(text);
    }

    public T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    public string SwapValue(string text)
    {
        var values = Value().Matches(text);
        if (values.Count == 0)
        {
            return text;
        }

        var old = values[_random.Next(values.Count)];
        var value = _random.Next(3) == 0 ? values[_random.Next(values.Count)].Value : Awkward[_random.Next(Awkward.Length)];
        return text[..old.Index] + value + text[(old.Index + old.Length)..];
    }

    [GeneratedRegex(@"<(\w+)>([^<]*)</\1>")]
    private static partial Regex Leaf();

    [GeneratedRegex("""\[[^\[\]]*\]|"[^"\n]*"|[\w.-]+""")]
    private static partial Regex Value();
}
