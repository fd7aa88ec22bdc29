namespace EtoDaemon.Formats;

/// <summary>Collects what is wrong with an input, so that its author hears of everything at once.</summary>
internal sealed class Findings
{
    private readonly List<string> _errors = [];
    private readonly List<string> _warnings = [];
    private OrderedDictionary<string, IgnoredField>? _ignored;
    private List<string>? _ignoredValues;
    private int _warningCount;

    public int ErrorCount { get; private set; }

    public IReadOnlyList<string> Errors => Listed(_errors, ErrorCount, "errors");

    public IReadOnlyList<string> Warnings => [.. IgnoredFields.Select(ignored => ignored.Warning), .. OtherWarnings];

    public IReadOnlyList<IgnoredField> IgnoredFields => _ignored is null ? [] : [.. _ignored.Values];

    /// <summary>The warnings that are not about <see cref="IgnoredFields"/>.</summary>
    public IReadOnlyList<string> OtherWarnings => Listed(_warnings, _warningCount, "warnings");

    /// <summary>What was wrong with the values that were ignored. Each is among the warnings too.</summary>
    public IReadOnlyList<string> IgnoredValues => _ignoredValues ?? [];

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

    public void IgnoreValue(string fault, string consequence = "it was ignored")
    {
        Warn($"{fault}; {consequence}");
        if ((_ignoredValues ??= []).Count < Limits.ListedFindings)
        {
            _ignoredValues.Add($"{fault}; {consequence}");
        }
    }

    /// <summary>Takes over the warnings of a part that was read by itself.</summary>
    public void AddWarningsOf(Findings part)
    {
        part._warnings.ForEach(Warn);
        part.IgnoredFields.ToList().ForEach(Ignore);
        (_ignoredValues ??= []).AddRange(part.IgnoredValues.Take(Limits.ListedFindings - _ignoredValues.Count));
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
