using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Contracts;

namespace EtoDaemon.Planning.Events;

/// <summary>What identifies an event. A source that was left out is empty.</summary>
/// <param name="Source">In a retraction, by default the retraction's own.</param>
internal readonly record struct EventKey([Optional, Follows(nameof(EventKey.Id))] string Source, string Id)
{
    /// <summary>The source of what a file says, where it is sent to a daemon.</summary>
    public const string ImportSource = "eto-import";

    /// <summary>The source of what a file says, where it is planned by itself.</summary>
    public const string FileSource = "file";

    /// <summary>Begins the id of a file's progress, dates and days off.</summary>
    public const string ReportPrefix = "report-";

    public bool IsReportOfFile => Source is ImportSource or FileSource && Id.StartsWith(ReportPrefix, StringComparison.Ordinal);
}

internal sealed record ShopEvent(EventKey Key, string Shop, Moment Time, EventData Data)
{
    /// <summary>The names of the fields that its reader ignored, for <see cref="IgnoredFieldsNote"/>.</summary>
    public string? IgnoredFields { get; init; }

    /// <summary>What was wrong with the values that its reader ignored, likewise.</summary>
    public string? IgnoredValues { get; init; }

    /// <summary>Whether an earlier release stored it as applied, so that no rule that has come since may reject it.</summary>
    public bool IsGrandfathered { get; init; }
}

internal enum EventStatus
{
    Applied,
    Waiting,
    Rejected,
}
