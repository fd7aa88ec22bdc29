using System.Text.Json;

namespace EtoDaemon.Formats.Json;

/// <summary>Reads a file of events: one a line, one array, or indented objects one after another.</summary>
internal static class EventFile
{
    public static LoadedInput Read(string name, ReadOnlyMemory<byte> utf8, InputOptions options, Findings findings)
    {
        var read = new List<ReadEvent>();
        var lines = new Dictionary<(string, EventKey), int>();
        Action<string> reject = options.SkipRejected ? findings.Warn : findings.Error;
        var firsts = new Dictionary<(string, EventKey), ReadEvent>();
        var messages = Messages(utf8).Where(message => !message.Bytes.IsEmpty).Take(Limits.EventsPerFile + 1).ToList();
        RefuseIfTooMany(messages.Count);
        foreach (var (line, bytes) in messages.TakeWhile(_ => findings.ErrorCount < Limits.EventsPerMessage))
        {
            foreach (var one in EventReader.Read(bytes, options.Now, options.Shop)
                .Where(one => options.Shop is null || (one.Shop ?? options.Shop) == options.Shop))
            {
                // A rejected event's reason already has the fields that may explain it.
                foreach (var ignored in one.IgnoredFields.Where(ignored => one.Event is not null || ignored.Explanation is null))
                {
                    findings.Ignore(ignored with { Place = $"line {line}: {ignored.Place}" });
                }

                if (one.Event is not { } shopEvent)
                {
                    reject($"line {line}: {one.Reason}");
                    continue;
                }

                one.OtherWarnings.ToList().ForEach(warning => findings.Warn($"line {line}: {warning}"));
                var key = (shopEvent.Shop, shopEvent.Key);
                if (!firsts.TryAdd(key, one) && RepeatWarning(firsts[key].Event!, lines[key], shopEvent) is { } repeat)
                {
                    findings.Warn($"line {line}: {repeat}");
                }

                lines.TryAdd(key, line);
                read.Add(one);
                RefuseIfTooMany(read.Count);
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

    /// <summary>The file's messages, each with the line on which it begins. A line that holds only a comment has no bytes.</summary>
    public static IEnumerable<(int Line, ReadOnlyMemory<byte> Bytes)> Messages(ReadOnlyMemory<byte> utf8) =>
        IsIndented(utf8.Span)
            ? Values(JsonText.WithoutEndMark(utf8))
            : JsonLines.Read(utf8).Select(line => (line.Number, (ReadOnlyMemory<byte>)line.Bytes));

    /// <summary>Null where an event that has the key of an earlier one also says the same.</summary>
    public static string? RepeatWarning(ShopEvent first, int firstLine, ShopEvent repeat) =>
        EventWriter.ToBytes(first).AsSpan().SequenceEqual(EventWriter.ToBytes(repeat))
            ? null
            : $"id {UserText.Quote(repeat.Key.Id)} was used in line {firstLine}, so this different event counts as a repeat";

    private static void RefuseIfTooMany(int events)
    {
        if (events > Limits.EventsPerFile)
        {
            throw new InputException($"the file has more events than the limit of {Limits.EventsPerFile}");
        }
    }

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

    // Whether the first value goes on past its line, or past what a message may hold. Where it is broken, the other lines tell.
    private static bool IsIndented(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, JsonText.SkimOptions with { AllowMultipleValues = true });
        try
        {
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            var elements = 0;
            if (reader.TokenType == JsonTokenType.StartArray)
            {
                for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; elements++)
                {
                    reader.Skip();
                }
            }

            reader.Skip();
            return elements > Limits.EventsPerMessage || reader.BytesConsumed > Limits.MessageBytes
                || utf8[start..(int)reader.BytesConsumed].ContainsAny((byte)'\n', (byte)'\r');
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
        var line = 1;
        var counted = 0;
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
                    values.Add((line, utf8[start..(int)reader.BytesConsumed]));
                    RefuseIfTooMany(values.Count);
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
