namespace EtoDaemon.Formats;

/// <summary>A field that was sent and not used.</summary>
/// <param name="Name">Its path without the positions in lists, which is the same wherever it recurs.</param>
/// <param name="Place">One place where it stands.</param>
/// <param name="Explanation">Null where nothing suggests that it was meant to count, as for a producer's own field.</param>
internal sealed record IgnoredField(string Name, string Place, string? Explanation, int Count = 1)
{
    public const string Unknown = "is not a known field and was ignored";

    public string Warning => $"{Place} {Explanation ?? Unknown}{(Count > 1 ? $" (one of {Count} places)" : "")}";
}
