namespace EtoDaemon.Formats;

/// <summary>Collects what is wrong with an input, so that its author hears of everything at once.</summary>
internal sealed class Findings
{
    private readonly List<string> _errors = [];
    private readonly List<string> _warnings = [];
    private OrderedDictionary<string, IgnoredField>? _ignored;
    private int _warningCount;

    public int ErrorCount { get; private set; }

    public IReadOnlyList<string> Errors => Listed(_errors, ErrorCount, "errors");

    public IReadOnlyList<string> Warnings => [.. IgnoredFields.Select(ignored => ignored.Warning), .. OtherWarnings];

    public IReadOnlyList<IgnoredField> IgnoredFields => _ignored is null ? [] : [.. _ignored.Values];

    /// <summary>The warnings that are not about <see cref="IgnoredFields"/>.</summary>
    public IReadOnlyList<string> OtherWarnings => Listed(_warnings, _warningCount, "warnings");

    public void Error(string message)
    {
        if (++ErrorCount <= Limits.ListedFindings)
        {
            _errors.Add(message);
        }
    }

    public void Warn(string message)
    {
        _warningCount++;
        if (_warnings.Count < Limits.ListedFindings)
        {
            _warnings.Add(message);
        }
    }

    /// <summary>Names a field once, however often it recurs.</summary>
    public void Ignore(IgnoredField field)
    {
        _ignored ??= new(StringComparer.OrdinalIgnoreCase);
        if (_ignored.TryGetValue(field.Name, out var first))
        {
            var named = first.Explanation is null && field.Explanation is not null ? field : first;
            _ignored[field.Name] = named with { Count = first.Count + field.Count };
        }
        else if (_ignored.Count < Limits.ListedFindings)
        {
            _ignored.Add(field.Name, field);
        }
        else
        {
            _warningCount++;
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
