namespace EtoDaemon.Formats.Json;

/// <summary>Tells a producer's own extra field from a failed attempt at one of ours.</summary>
internal static class NearMiss
{
    private static readonly string[] WithoutEffect =
        ["name", "reason", "specversion", "data_base64", "datacontenttype", "dataschema", "traceparent", "tracestate", "$schema"];

    private static readonly string[] Suffixes = ["date", "time", "datetime", "at", "id", "ids", "utc", "by", "list"];

    private static readonly Dictionary<string, string[]> Synonyms = new()
    {
        ["after"] = ["predecessor", "predecessors", "dependson", "dependencies", "follows"],
        ["before"] = ["successor", "successors"],
        ["due"] = ["deadline", "deliverydate"],
        ["release"] = ["earlieststart", "notbefore"],
        ["weight"] = ["priority"],
        ["hours"] = ["duration", "hrs", "minutes"],
        ["extraHours"] = ["hours", "extra", "delay", "delayhours", "extraminutes"],
        ["remainingHours"] = ["remaining", "hoursleft", "remainingminutes"],
        ["percentDone"] = ["percent", "progress", "percentcomplete"],
        ["until"] = ["to", "end", "till"],
        ["workers"] = ["crew"],
        ["crew"] = ["workers", "needs"],
        ["time"] = ["timestamp", "eventtime", "datetime"],
        ["timeZone"] = ["tz", "zone"],
        ["subject"] = ["shop"],
        ["calendar"] = ["shifts", "holidays", "shift", "team"],
        ["skills"] = ["qualifications"],
    };

    /// <param name="absent">The known fields that were not given.</param>
    public static string? Of(string name, IReadOnlyList<string> absent)
    {
        var candidates = absent.Except(WithoutEffect).ToList();
        if (candidates.Count == 0 || name.Length > Limits.IdLength)
        {
            return null;
        }

        var folded = Spelling.Fold(name);
        return candidates.Find(field => Synonyms.TryGetValue(field, out var synonyms) && synonyms.Contains(folded))
            ?? Spelling.Nearest(name, candidates)
            ?? candidates.Find(field =>
                folded.StartsWith(field, StringComparison.OrdinalIgnoreCase) && Suffixes.Contains(folded[field.Length..]));
    }
}
