namespace EtoDaemon.Cli.Importing;

/// <param name="Edition">Any text that makes the events' ids new.</param>
/// <param name="RevisedAt">Set where the file revises its orders: when the import began.</param>
internal sealed record ImportChoices(ClockKind Clock, bool OrdersOnly, string Edition, Instant? RevisedAt = null)
{
    /// <summary>The time of the revisions. Without one, they take the shop's now when they arrive.</summary>
    public Moment? RevisionTime { get; init; }
}

/// <summary>The events that an import sends, as JSON, with a few words on what they are.</summary>
internal sealed record ImportBatch(string Description, string Shop, IReadOnlyList<ReadOnlyMemory<byte>> Events)
{
    // Leaves room for the brackets and for the broker's own count of a message.
    private const int LargestMessage = Limits.MessageBytes - 4096;

    public bool IsForOneShop { get; private init; } = true;

    /// <summary>Whether it places a file's orders, where <c>--revise</c> would revise them.</summary>
    public bool CouldRevise { get; private init; }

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
        var events = choices.RevisedAt is { } made
            ? Revising(file, time, made, choices)
            : ToJson(file.ToImportEvents(default, choices.Edition), time)
                .Concat(ToJson(file.ToImportReports(default, choices.Edition), time));
        var contents =
            $"{CommandLine.Counted(file.Orders.Count, "order")} "
            + $"({CommandLine.Counted(file.Orders.Sum(order => order.Tasks.Count), "task")})";
        return new ImportBatch(
            $"{(file.Setup is null ? "" : "the set-up and ")}{contents} of shop {file.Shop}",
            file.Shop,
            [.. events])
        {
            CouldRevise = choices.RevisedAt is null && file.Orders.Count > 0,
        };
    }

    // The set-up goes as in any import. Its time has an offset, so that the daemon dates the revisions no earlier.
    private static IEnumerable<ReadOnlyMemory<byte>> Revising(ShopFile file, Moment? time, Instant made, ImportChoices choices) =>
        ToJson(
            (file with { Orders = [] }).ToImportEvents(default, choices.Edition),
            time is { } start ? Moment.Of(start.In(WorkCalendar.ZoneOf(file.Setup?.TimeZone ?? "UTC"))) : null)
        .Concat(ToJson(Revisions.Of(file, ShopFile.ImportSource, made), choices.RevisionTime))
        .Concat(ToJson(Revisions.OtherReports(file, choices.Edition), choices.RevisionTime));

    private static IEnumerable<ReadOnlyMemory<byte>> ToJson(IEnumerable<(ShopEvent Event, bool HasOwnTime)> reports, Moment? time) =>
        reports.SelectMany(report => ToJson([report.Event], report.HasOwnTime ? report.Event.Time : time));

    private static IEnumerable<ReadOnlyMemory<byte>> ToJson(List<ShopEvent> events, Moment? time) => events.Select(shopEvent =>
        (ReadOnlyMemory<byte>)EventWriter.ToBytes(shopEvent with { Time = time ?? default }, withTime: time is not null));

    // Events go as they were written, so that fields of their producer's own are kept.
    private static ImportBatch OfEvents(LoadedInput input, InputOptions options, ImportChoices choices)
    {
        if (choices.Edition.Length > 0)
        {
            throw new InputException("--again is not for events, which have their own ids");
        }

        if (choices.RevisedAt is not null)
        {
            throw new InputException($"--revise is not for events, which have their own types; write {EventTypes.OrderRevised} in them");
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
            events)
        {
            IsForOneShop = shops.Count == 1,
        };
    }
}
