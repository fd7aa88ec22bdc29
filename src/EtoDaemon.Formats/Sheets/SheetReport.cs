namespace EtoDaemon.Formats.Sheets;

/// <summary>Collects a file's errors and warnings by place.</summary>
internal sealed class SheetReport(CancellationToken cancellation)
{
    private const int MostRunsNamed = 50;

    private readonly List<SheetFinding> _errors = [];
    private readonly List<SheetFinding> _warnings = [];
    private readonly Dictionary<(string? Sheet, string Kind), (SheetFinding First, SortedSet<int> Others)> _alike = [];

    public int ErrorCount => _errors.Count;

    public IReadOnlyList<SheetFinding> Errors => Listed(_errors, "errors");

    public IReadOnlyList<SheetFinding> Warnings => Listed([.. _alike.Values.Select(Joined), .. _warnings], "warnings");

    /// <summary>Whether reading on is of no use, since so much is wrong or nobody waits for it.</summary>
    public bool IsFull => _errors.Count + _warnings.Count > Limits.SheetRows || cancellation.IsCancellationRequested;

    public void Error(SheetFinding error) => _errors.Add(error);

    public void Error(string message) => _errors.Add(new SheetFinding(null, null, null, message));

    public void Error(Row row, string message) => _errors.Add(new SheetFinding(row.Sheet, row.Number, null, message));

    public void Error(Entry entry, string fault, Doubt? doubt = null) => _errors.Add(At(entry, fault) with { Doubt = doubt });

    public void Warn(string message) => _warnings.Add(new SheetFinding(null, null, null, message));

    public void Warn(Row row, string message) => _warnings.Add(new SheetFinding(row.Sheet, row.Number, null, message));

    public void Warn(Entry entry, string remark) => _warnings.Add(At(entry, remark));

    public void Warn(Table table, string message) => _warnings.Add(new SheetFinding(table.Name, null, null, message));

    /// <summary>Warns once for each sheet and kind and lists the further rows, so that one habit cannot crowd out the rest.</summary>
    public void WarnAlike(string kind, Row row, Func<string> message)
    {
        if (!_alike.TryGetValue((row.Sheet, kind), out var alike))
        {
            _alike[(row.Sheet, kind)] = (new SheetFinding(row.Sheet, row.Number, null, message()), []);
        }
        else if (row.Number != alike.First.Row)
        {
            alike.Others.Add(row.Number);
        }
    }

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

    private static SheetFinding Joined((SheetFinding First, SortedSet<int> Others) alike)
    {
        var runs = alike.Others.Select((row, index) => (Row: row, Run: row - index)).GroupBy(each => each.Run, each => each.Row).ToList();
        var named = string.Join(
            ", ", runs.Take(MostRunsNamed).Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()} to {run.Last()}"));
        var more = runs.Count > MostRunsNamed ? $" and {runs.Skip(MostRunsNamed).Sum(run => run.Count())} more" : "";
        return runs.Count == 0
            ? alike.First
            : alike.First with { Message = $"{alike.First.Message}. Likewise row{(alike.Others.Count > 1 ? "s" : "")} {named}{more}" };
    }

    private static List<SheetFinding> Listed(List<SheetFinding> findings, string noun)
    {
        // What concerns a whole file or sheet comes first, where it is not cut off.
        var sorted = findings.GroupBy(finding => finding.Sheet).SelectMany(sheet => sheet.OrderBy(finding => finding.Row))
            .OrderBy(finding => finding.Row is not null);
        List<SheetFinding> listed = [.. sorted.Where((finding, index) => index < Limits.ListedFindings || finding.Doubt is not null)];
        return listed.Count == findings.Count
            ? listed
            : [.. listed, new(null, null, null, $"and {findings.Count - listed.Count} more {noun}")];
    }
}
