using System.Text.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;

namespace EtoDaemon.Formats.Json;

/// <summary>Reads a file of events: one a line, one array, or indented objects one after another.</summary>
internal static class EventFile
{
    public static LoadedInput Read(string name, ReadOnlyMemory<byte> utf8, InputOptions options, Findings findings)
    {
        var (read, lines) = (new List<ReadEvent>(), new Dictionary<(string, EventKey), int>());
        Action<string> reject = options.SkipRejected ? findings.Warn : findings.Error;
        var firsts = new Dictionary<(string, EventKey), ReadEvent>();
        foreach (var (line, bytes) in Messages(utf8).TakeWhile(_ => findings.ErrorCount < Limits.EventsPerMessage))
        {
            foreach (var one in EventReader.Read(bytes, options.Now, options.Shop)
                .Where(one => options.Shop is null || (one.Shop ?? options.Shop) == options.Shop))
            {
                if (one.Event is not { } shopEvent)
                {
                    reject($"line {line}: {one.Reason}");
                    continue;
                }

                one.Warnings.ToList().ForEach(warning => findings.Warn($"line {line}: {warning}"));
                var key = (shopEvent.Shop, shopEvent.Key);
                if (!firsts.TryAdd(key, one)
                    && !EventWriter.ToBytes(firsts[key].Event!).AsSpan().SequenceEqual(EventWriter.ToBytes(shopEvent)))
                {
                    var id = UserText.Quote(shopEvent.Key.Id);
                    findings.Warn($"line {line}: id {id} was used in line {lines[key]}, so this different event counts as a repeat");
                }

                lines.TryAdd(key, line);
                read.Add(one);
            }
        }

        if (read.Count == 0)
        {
            findings.Error(options.Shop is null
                ? "the file has no readable event"
                : $"the file has no readable event for shop {UserText.Quote(options.Shop)}");
        }

        return new LoadedInput(name, InputKind.Events, Timed(read)) { Lines = lines, Originals = read };
    }

    /// <summary>The file's messages, each with the line on which it begins.</summary>
    public static IEnumerable<(int Line, ReadOnlyMemory<byte> Bytes)> Messages(ReadOnlyMemory<byte> utf8) =>
        IsIndented(utf8.Span)
            ? Values(utf8)
            : EventLines.Read(new MemoryStream(utf8.ToArray())).Select(line => (line.Number, (ReadOnlyMemory<byte>)line.Bytes));

    // An event without a time follows the one before it.
    private static List<ShopEvent> Timed(List<ReadEvent> read)
    {
        Moment? time = read.Find(one => one.HasTime)?.Event!.Time;
        return read.ConvertAll(one =>
        {
            time = one.HasTime ? one.Event!.Time : time;
            return one.Event! with { Time = time ?? one.Event.Time };
        });
    }

    // Whether the first value goes on past its line. Where it is broken, the other lines tell.
    private static bool IsIndented(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, JsonText.SkimOptions with { AllowMultipleValues = true });
        try
        {
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            return reader.BytesConsumed > Limits.MessageBytes || utf8[start..(int)reader.BytesConsumed].ContainsAny((byte)'\n', (byte)'\r');
        }
        catch (JsonException)
        {
            var text = utf8.Trim(" \t\r\n"u8);
            var hasEventOnOneLine = text.IndexOf("\n{\""u8) >= 0 || text.IndexOf("\n{ \""u8) >= 0;
            return text is [(byte)'[', .., (byte)']'] || (text.IndexOf("\n "u8) >= 0 && !hasEventOnOneLine);
        }
    }

    private static List<(int, ReadOnlyMemory<byte>)> Values(ReadOnlyMemory<byte> utf8)
    {
        var values = new List<(int, ReadOnlyMemory<byte>)>();
        var reader = new Utf8JsonReader(utf8.Span, JsonText.SkimOptions with { AllowMultipleValues = true });
        var (line, counted) = (1, 0);
        try
        {
            while (reader.Read())
            {
                if (reader.CurrentDepth > 0 || reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
                {
                    var start = (int)reader.TokenStartIndex;
                    line += utf8.Span[counted..start].Count((byte)'\n');
                    counted = start;
                    reader.Skip();
                    values.Add(values.Count < Limits.EventsPerFile
                        ? (line, utf8[start..(int)reader.BytesConsumed])
                        : throw new InputException($"the file has more events than the limit of {Limits.EventsPerFile}"));
                }
            }
        }
        catch (JsonException error)
        {
            throw new InputException(JsonText.Describe(error, utf8.Span));
        }

        return values;
    }
}
