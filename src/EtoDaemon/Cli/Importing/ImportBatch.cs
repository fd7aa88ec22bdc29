using EtoDaemon.Formats;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using EtoDaemon.Shared;

namespace EtoDaemon.Cli.Importing;

/// <param name="Edition">Any text that makes the events' ids new.</param>
internal sealed record ImportChoices(ClockKind Clock, bool OrdersOnly, string Edition);

/// <summary>The events that an import sends, as JSON, with a few words on what they are.</summary>
internal sealed record ImportBatch(string Description, string Shop, IReadOnlyList<ReadOnlyMemory<byte>> Events)
{
    // Leaves room for the brackets and for the broker's own count of a message.
    private const int LargestMessage = Limits.MessageBytes - 4096;

    public static ImportBatch Of(LoadedInput input, InputOptions options, ImportChoices choices)
    {
        var batch = input.File is { } file ? OfFile(file, options, choices) : OfEvents(input, options, choices);
        return batch.Events.Count == 0 ? throw new InputException($"{input.Name}: there is nothing to import")
            : batch.Events.Any(json => json.Length > LargestMessage)
                ? throw new InputException(
                    $"{input.Name}: one order is larger than the limit of {Limits.InMegabytes(Limits.MessageBytes)} a message; split it")
                : batch;
    }

    /// <summary>Arrays of the events: a single one wherever they fit, as the daemon stores a message whole or not at all.</summary>
    public IEnumerable<byte[]> Messages()
    {
        using var message = new MemoryStream();
        var count = 0;
        foreach (var json in Events)
        {
            if (count > 0 && (count == Limits.EventsPerMessage || message.Length + json.Length > LargestMessage))
            {
                yield return [.. message.ToArray(), (byte)']'];
                message.SetLength(count = 0);
            }

            // The line break ends a comment that may follow an event as it was written.
            message.Write(count++ == 0 ? "["u8 : ","u8);
            message.Write(json.Span);
            message.Write("\n"u8);
        }

        yield return [.. message.ToArray(), (byte)']'];
    }

    public byte[] AsLines()
    {
        using var lines = new MemoryStream();
        foreach (var json in Events)
        {
            lines.Write(json.Span.ContainsAny("\r\n"u8) ? JsonText.OnOneLine(json) : json.Span);
            lines.Write("\n"u8);
        }

        return lines.ToArray();
    }

    private static ImportBatch OfFile(ShopFile whole, InputOptions options, ImportChoices choices)
    {
        var file = choices.OrdersOnly ? whole with { Setup = null } : whole;

        // Without a time, a daemon on the events clock takes the shop's own now.
        var time = choices.Clock == ClockKind.Events ? file.Start : options.Start ?? Moment.Of(options.Now);
        var events = file.ToImportEvents(time ?? default, choices.Edition);
        var contents =
            $"{CommandLine.Counted(file.Orders.Count, "order")} "
            + $"({CommandLine.Counted(file.Orders.Sum(order => order.Tasks.Count), "task")})";
        return new ImportBatch(
            $"{(file.Setup is null ? "" : "the set-up and ")}{contents} of shop {file.Shop}",
            file.Shop,
            [.. events.Select(shopEvent => (ReadOnlyMemory<byte>)EventWriter.ToBytes(shopEvent, withTime: time is not null))]);
    }

    // Events go as they were written, so that fields of their producer's own are kept.
    private static ImportBatch OfEvents(LoadedInput input, InputOptions options, ImportChoices choices)
    {
        if (choices.Edition.Length > 0)
        {
            throw new InputException("--again is not for events, which have their own ids");
        }

        List<ReadOnlyMemory<byte>> events = [.. input.Originals
            .Where(read => !(choices.OrdersOnly && read.Event!.Data is ShopConfigured))
            .Select(read => options.Shop is null || EventReader.Read(read.Original, options.Now)[0].Event is not null
                ? Unicode.ToUtf8(read.Original)
                : EventWriter.ToBytes(read.Event!, read.HasTime))];
        var shops = input.Shops.Keys.ToList();
        return new ImportBatch(
            $"{CommandLine.Counted(events.Count, "event")} of {(shops.Count == 1 ? $"shop {shops[0]}" : $"{shops.Count} shops")}",
            shops[0],
            events);
    }
}
