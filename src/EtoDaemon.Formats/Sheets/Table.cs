using EtoDaemon.Formats.Text;
using NodaTime;

namespace EtoDaemon.Formats.Sheets;

/// <summary>A CSV file or one sheet of a workbook, without its empty rows.</summary>
/// <param name="Delimiter">Null for a workbook.</param>
internal sealed record Table(string? Name, IReadOnlyList<Row> Rows, char? Delimiter = null)
{
    public static string TooLarge =>
        $"the file is over the limit of {Limits.SheetRows} rows, {Limits.SheetColumns} columns or {Limits.SheetCells} cells";
}

internal sealed record Row(string? Sheet, int Number, Cell[] Cells)
{
    /// <summary>The cell under a column. It is empty where the row is shorter, and null where there is no such column.</summary>
    public Entry? this[Column? column] => column is null ? null : At(column);

    public Entry At(Column column) => new(this, column, column.Index < Cells.Length ? Cells[column.Index] : null);

    /// <summary>The cell under a column, unless it is empty.</summary>
    public Entry? Filled(Column? column) => this[column] is { IsEmpty: false } entry ? entry : null;
}

/// <summary>A cell's text, and the value behind it where a workbook holds one.</summary>
internal sealed record Cell(string Text)
{
    public static readonly Cell Empty = new("");

    public double? Number { get; init; }

    public LocalDateTime? Date { get; init; }

    /// <summary>Why the cell has no usable value.</summary>
    public string? Fault { get; init; }

    /// <summary>Drops the invisible characters that come along when text is pasted, and makes all spaces plain ones.</summary>
    public static Cell Of(string text)
    {
        if (!System.Text.Ascii.IsValid(text))
        {
            text = string.Concat(text
                .Where(c => c is not ('\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\u00AD'))
                .Select(c => c is '\u00A0' or '\u202F' ? ' ' : c));
        }

        // Fixed-width exports pad with NUL.
        text = text.TrimEnd('\0');
        return string.IsNullOrWhiteSpace(text) ? Empty : new Cell(text.Trim());
    }
}

internal sealed record Column(int Index, string Header)
{
    public string Letter => Letters(Index);

    public string Label => Header.Length == 0 ? Letter : $"{UserText.Printable(UserText.Shorten(Header, 40))} ({Letter})";

    private static string Letters(int index) => (index >= 26 ? Letters((index / 26) - 1) : "") + (char)('A' + (index % 26));
}

/// <summary>A cell with its place.</summary>
internal sealed record Entry(Row Row, Column Column, Cell? Cell)
{
    public string Text => Cell?.Text ?? "";

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Whether it is empty or holds one of the marks that people use for "nothing".</summary>
    public bool SaysNothing =>
        Text.Length <= 4 && Text.ToLowerInvariant() is "" or "-" or "--" or "–" or "—" or "n/a" or "na" or "none" or "null" or "nan";
}
