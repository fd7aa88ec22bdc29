using System.Collections.ObjectModel;
using EtoDaemon.Formats.Json;

namespace EtoDaemon.Formats;

internal enum InputKind
{
    Events,
    ShopFile,
    Sheet,
    Psplib,
    Mista,
    MsProject,
}

/// <summary>A file of any kind, as events.</summary>
internal sealed record LoadedInput(string Name, InputKind Kind, IReadOnlyList<ShopEvent> Events)
{
    /// <summary>Null for a file of events.</summary>
    public ShopFile? File { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For a file of events: the line of each event's first occurrence.</summary>
    public IReadOnlyDictionary<(string Shop, EventKey Key), int> Lines { get; init; } = ReadOnlyDictionary<(string, EventKey), int>.Empty;

    /// <summary>For a file of events: each as it was written, unknown fields included.</summary>
    public IReadOnlyList<ReadEvent> Originals { get; init; } = [];

    /// <summary>For a MISTA file: each order's critical path, from which its delay is counted.</summary>
    public IReadOnlyDictionary<string, int> CriticalPathHours { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>The facts and the latest time that all of its events give, by shop.</summary>
    public IReadOnlyDictionary<string, LedgerUpdate> Shops { get; init; } = ReadOnlyDictionary<string, LedgerUpdate>.Empty;
}
