namespace EtoDaemon.Planning.Events;

/// <summary>The note on an event that changed nothing, where its sender may have put the change into fields that were ignored.</summary>
internal static class IgnoredFieldsNote
{
    /// <summary>Stored events are found by it: never change it.</summary>
    public const string Beginning = "No effect, because of ignored fields: ";

    /// <summary>Begins the note on an event that applied without some bad values. Never change it either.</summary>
    public const string BeginningOfValues = "Applied without bad values: ";

    public static string? OfValues(string? faults) => faults is null ? null : $"{BeginningOfValues}{faults}.";

    /// <summary>Null for the types whose effect depends on no optional field.</summary>
    public static string? Of(ShopEvent unchanging) =>
        unchanging is
        {
            IgnoredFields: { } fields,
            Data: not (ReplanRequested or OrderCancelled or OrderResumed or TaskUnpinned or TaskCompleted)
        }
            ? $"{Beginning}{fields}. The rest of the event says nothing new."
            : null;
}
