namespace EtoDaemon.Formats.Sheets;

/// <summary>A cell's text as it is shown, and the value behind it where a workbook holds one.</summary>
internal sealed record Cell(string Text)
{
    public static readonly Cell Empty = new("");

    private const string IsError = "is an error in the workbook";

    /// <summary>The full value, however few of its digits are shown. Of a time, its hours.</summary>
    public double? Number { get; init; }

    public LocalDateTime? Date { get; init; }

    /// <summary>Why the cell has no usable value.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether the number is formatted as a time, such as 1:30.</summary>
    public bool IsTime { get; init; }

    public bool IsStruck { get; init; }

    /// <summary>Whether its formula adds up other cells of its column.</summary>
    public bool SumsItsColumn { get; init; }

    /// <summary>What makes the number a count of days from 1900, should it be a date that has lost its format.</summary>
    public short DaysAdded { get; init; }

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
        return text.TrimEnd('\0').Trim() switch
        {
            "" => Empty,
            ("#REF!" or "#N/A" or "#VALUE!" or "#DIV/0!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!"
                or "#BEZUG!" or "#NV" or "#WERT!" or "#ZAHL!") and var error => Error(error),
            var plain => new Cell(plain),
        };
    }

    public static Cell Of(bool truth) => new(truth ? "TRUE" : "FALSE");

    public static Cell OfTime(string shown, double hours) => new(shown) { Number = Math.Round(hours, 8), IsTime = true };

    /// <param name="written">Stands for the cell where it is no date after all.</param>
    public static Cell OfDate(LocalDateTime? date, string written) => date is { } known
        ? new Cell(known.ToString(known.TimeOfDay == LocalTime.Midnight ? "uuuu-MM-dd" : "uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture))
        {
            Date = known,
        }
        : new Cell(Brief(written)) { Fault = "is formatted as a date but is none" };

    public static Cell Error(string shown) => new(shown.Length == 0 ? "#" : Brief(shown)) { Fault = IsError };

    public static Cell Unsaved(string formula) =>
        new($"={Brief(formula)}") { Fault = "is a formula without a saved result; open the workbook and save it again" };

    /// <summary>A number as the General format shows it in a wide column.</summary>
    public static string Digits(double number) => number.ToString("G15", CultureInfo.InvariantCulture);

    private static string Brief(string text) => UserText.Shorten(text, 40);
}
