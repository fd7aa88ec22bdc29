namespace EtoDaemon.Formats.Json;

/// <summary>
/// One event of a message: either <see cref="Event"/> or <see cref="Reason"/> is set. All of its text is free of NUL and of half
/// surrogate pairs, and the labels are within the limits on ids.
/// </summary>
/// <param name="Original">The message as it came or, for an element of an array, that element in UTF-8. It can be read again.</param>
internal sealed record ReadEvent(ReadOnlyMemory<byte> Original)
{
    public ShopEvent? Event { get; init; }

    /// <summary>Why it was rejected.</summary>
    public string? Reason { get; init; }

    public IReadOnlyList<IgnoredField> IgnoredFields { get; init; } = [];

    /// <summary>The warnings that are not about <see cref="IgnoredFields"/>.</summary>
    public IReadOnlyList<string> OtherWarnings { get; init; } = [];

    /// <summary>All of its warnings. A producer's own fields share one, since they come with every event and are stored with it.</summary>
    public IReadOnlyList<string> Warnings =>
        IgnoredFields.Where(ignored => ignored.Explanation is null).Select(ignored => ignored.Name).ToList() is { Count: > 1 } own
            ? [.. Explained(IgnoredFields), $"{string.Join(", ", own)} are not known fields and were ignored", .. OtherWarnings]
            : [.. IgnoredFields.Select(ignored => ignored.Warning), .. OtherWarnings];

    /// <summary>Null unless it is a valid shop id.</summary>
    public string? Shop { get; init; }

    public string Source { get; init; } = "";

    public string? Id { get; init; }

    public string? Type { get; init; }

    /// <summary>False where the event took the default time.</summary>
    public bool HasTime { get; init; }

    /// <summary>The producer's W3C trace context, unchecked.</summary>
    public string? TraceParent { get; init; }

    /// <summary>Its warnings, less those of the ignored fields that earlier events have named.</summary>
    /// <param name="named">The names so far, to which it adds its own.</param>
    public IReadOnlyList<string> NewWarnings(HashSet<string> named) =>
    [
        .. IgnoredFields.Where(ignored => named.Add(ignored.Name.ToUpperInvariant())).Select(ignored => ignored.Warning),
        .. OtherWarnings,
    ];

    public static IEnumerable<string> Explained(IEnumerable<IgnoredField> fields) =>
        fields.Where(ignored => ignored.Explanation is not null).Select(ignored => ignored.Warning);
}
