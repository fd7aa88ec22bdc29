using EtoDaemon.Formats.Sheets;

namespace EtoDaemon.Formats;

/// <summary>What the user adds to a file.</summary>
internal sealed record InputOptions
{
    /// <summary>The time of whatever states none.</summary>
    public Instant Now { get; init; } = Instant.FromUnixTimeSeconds(SystemClock.Instance.GetCurrentInstant().ToUnixTimeSeconds() / 60 * 60);

    /// <summary>Replaces a file's shop id or, among events, picks one shop.</summary>
    public string? Shop { get; init; }

    /// <summary>The shop's id where the file has none. Without it, the file's name.</summary>
    public string? DefaultShop { get; init; }

    /// <summary>Replaces a file's start.</summary>
    public Moment? Start { get; init; }

    /// <summary>The start where the file has none. Without it, <see cref="Now"/>.</summary>
    public Moment? DefaultStart { get; init; }

    /// <summary>Replaces the time zone of a shop file or a sheet.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Warns of events that cannot be read and goes on without them, as the daemon does.</summary>
    public bool SkipRejected { get; init; }

    /// <summary>The events join others that are elsewhere, so one that waits is nothing to warn of.</summary>
    public bool AddsToShop { get; init; }

    public SheetOptions Sheet { get; init; } = new();
}
