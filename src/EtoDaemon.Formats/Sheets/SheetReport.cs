using EtoDaemon.Formats.Text;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Collects a file's errors and warnings by place.</summary>
internal sealed class SheetReport
{
    private readonly List<SheetFinding> _errors = [];
    private readonly List<SheetFinding> _warnings = [];

    public int ErrorCount => _errors.Count;

    public IReadOnlyList<SheetFinding> Errors => Listed(_errors, "errors");

    public IReadOnlyList<SheetFinding> Warnings => Listed(_warnings, "warnings");

    /// <summary>Whether so much is wrong that reading on is of no use.</summary>
    public bool IsFull => _errors.Count + _warnings.Count > Limits.SheetRows;

    public void Error(SheetFinding error) => _errors.Add(error);

    public void Error(string message) => _errors.Add(new SheetFinding(null, null, null, message));

    public void Error(Row row, string message) => _errors.Add(new SheetFinding(row.Sheet, row.Number, null, message));

    public void Error(Entry entry, string fault, Doubt? doubt = null) => _errors.Add(At(entry, fault) with { Doubt = doubt });

    public void Warn(string message) => _warnings.Add(new SheetFinding(null, null, null, message));

    public void Warn(Row row, string message) => _warnings.Add(new SheetFinding(row.Sheet, row.Number, null, message));

    public void Warn(Entry entry, string remark) => _warnings.Add(At(entry, remark));

    /// <summary>Records the fault if there is one, and says whether the entry is sound.</summary>
    public bool Passes(Entry entry, string? fault)
    {
        if (fault is not null)
        {
            Error(entry, fault);
        }

        return fault is null;
    }

    private static SheetFinding At(Entry entry, string message) =>
        new(entry.Row.Sheet, entry.Row.Number, entry.Column.Label, entry.IsEmpty ? message : $"{UserText.Quote(entry.Text)} {message}");

    private static List<SheetFinding> Listed(List<SheetFinding> findings, string noun)
    {
        var sorted = findings.GroupBy(finding => finding.Sheet).SelectMany(sheet => sheet.OrderBy(finding => finding.Row));
        List<SheetFinding> listed = [.. sorted.Where((finding, index) => index < Limits.ListedFindings || finding.Doubt is not null)];
        return listed.Count == findings.Count
            ? listed
            : [.. listed, new(null, null, null, $"and {findings.Count - listed.Count} more {noun}")];
    }
}
