namespace EtoDaemon.Formats.Sheets;

/// <summary>A CSV file or one sheet of a workbook, without its empty rows.</summary>
/// <param name="Delimiter">Null for a workbook.</param>
internal sealed record Table(string? Name, IReadOnlyList<Row> Rows, char? Delimiter = null)
{
    public static string TooLarge =>
        $"the file is over the limit of {Limits.SheetRows} rows, {Limits.SheetColumns} columns or {Limits.SheetCells} cells";

    /// <summary>A hidden sheet has no rows, since it is never read.</summary>
    public bool IsHiddenWithData { get; init; }

    public IReadOnlySet<int> HiddenColumns { get; init; } = new HashSet<int>();

    public static string NameFrom(string? written) => UserText.Shorten(written ?? "", Limits.IdLength);

    public bool IsNamed(params string[] foldedNames) => Name is not null && foldedNames.Contains(Spelling.Fold(Name));
}

internal sealed record Row(string? Sheet, int Number, Cell[] Cells)
{
    /// <summary>By hand, by a filter or in a closed group.</summary>
    public bool IsHidden { get; init; }

    public IEnumerable<Cell> FilledCells => Cells.Where(cell => cell.Text.Length > 0);

    /// <summary>The cell under a column. It is empty where the row is shorter, and null where there is no such column.</summary>
    public Entry? this[Column? column] => column is null ? null : At(column);

    public Entry At(Column column) => new(this, column, column.Index < Cells.Length ? Cells[column.Index] : null);

    /// <summary>The cell under a column, unless it is empty.</summary>
    public Entry? Filled(Column? column) => this[column] is { IsEmpty: false } entry ? entry : null;
}

internal sealed record Column(int Index, string Header)
{
    public string Letter => Letters(Index);

    public string Label => Header.Length == 0 ? Letter : $"{UserText.Printable(UserText.Shorten(Header, 40))} ({Letter})";

    public static string Letters(int index) => (index >= 26 ? Letters((index / 26) - 1) : "") + (char)('A' + (index % 26));
}

/// <summary>A cell with its place.</summary>
internal sealed record Entry(Row Row, Column Column, Cell? Cell)
{
    public string Text => Cell?.Text ?? "";

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Yes or no, where it holds a tick or a word for either.</summary>
    public bool? Tick => Text.Length > 6 ? null : Text.ToLowerInvariant() switch
    {
        "x" or "✓" or "✔" or "√" or "yes" or "true" or "ja" or "wahr" or "是" => true,
        "no" or "false" or "nein" or "falsch" or "否" => false,
        _ => null,
    };

    /// <summary>Likewise in a column that holds no counts.</summary>
    public bool? YesOrNo => Tick ?? Text switch { "1" or "y" or "Y" or "j" or "J" => true, "0" or "n" or "N" => false, _ => null };

    /// <summary>Whether it is empty or holds one of the marks that people use for "nothing".</summary>
    public bool SaysNothing =>
        Text.Length <= 5 && Cell?.Number is null && Text.ToLowerInvariant()
            is "" or "-" or "--" or "–" or "—" or "——" or "/" or "n/a" or "na" or "none" or "null" or "nan" or "keine" or "无" or "無";
}
