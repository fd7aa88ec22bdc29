namespace EtoDaemon.Planning.Shops;

/// <summary>What a task that was started and completed tells of true durations. It outlives its order.</summary>
/// <param name="Ratio">Its true duration over its stated one. Null where the reports alone do not tell.</param>
/// <param name="Elapsed">It ran on the clock.</param>
internal sealed record Completion(string Kind, double? Ratio, bool Elapsed = false)
{
    /// <summary>So many of the latest are kept, so that learning follows a shop that changes.</summary>
    public const int Kept = 1000;

    /// <summary>Set where the reports left out a mode or a crew that a plan may have shown.</summary>
    public PartlyReported? Partly { get; init; }

    public static string KindOf(TaskSpec task) => string.IsNullOrWhiteSpace(task.Name) ? task.Id : task.Name.Trim();
}

/// <param name="Fingerprint">Of the task and its times.</param>
internal sealed record PartlyReported(string Order, string Task, int Fingerprint);
