namespace EtoDaemon.Formats;

/// <summary>Collects what is wrong with an input, so that its author hears of everything at once.</summary>
internal sealed class Findings
{
    private readonly List<string> _errors = [];
    private readonly List<string> _warnings = [];
    private int _warningCount;

    public int ErrorCount { get; private set; }

    public IReadOnlyList<string> Errors => Listed(_errors, ErrorCount, "errors");

    public IReadOnlyList<string> Warnings => Listed(_warnings, _warningCount, "warnings");

    public void Error(string message)
    {
        if (++ErrorCount <= Limits.ListedFindings)
        {
            _errors.Add(message);
        }
    }

    public void Warn(string message)
    {
        if (++_warningCount <= Limits.ListedFindings)
        {
            _warnings.Add(message);
        }
    }

    /// <summary>The warnings go along, since a misspelt field is often why a required one is missing.</summary>
    public void ThrowIfErrors()
    {
        if (ErrorCount > 0)
        {
            throw new InputException([.. Errors, .. Warnings.Select(warning => InputException.Note + warning)]);
        }
    }

    private static List<string> Listed(List<string> listed, int count, string noun) =>
        count == listed.Count ? listed : [.. listed, $"and {count - listed.Count} more {noun}"];
}
