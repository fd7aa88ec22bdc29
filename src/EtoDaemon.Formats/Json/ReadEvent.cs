using EtoDaemon.Planning.Events;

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

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Null unless it is a valid shop id.</summary>
    public string? Shop { get; init; }

    public string Source { get; init; } = "";

    public string? Id { get; init; }

    public string? Type { get; init; }

    /// <summary>False where the event took the default time.</summary>
    public bool HasTime { get; init; }

    /// <summary>The producer's W3C trace context, unchecked.</summary>
    public string? TraceParent { get; init; }
}
