using ExcelNumberFormat;

namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>One of Excel's number formats. It decides whether a number is a date, a length of time or a number, and how it shows.</summary>
internal sealed partial class CellFormat
{
    public static readonly CellFormat General = new("General");

    private const int LongestCode = 255;
    private const int DaysFrom1900To1904 = 1_462;

    // In days, far more than any task's hours and less than any date in range.
    private const int LongestTime = 20_000;

    private readonly NumberFormat? _format;
    private readonly Meaning _kind;

    private CellFormat(string code)
    {
        // WPS and Chinese and Japanese Excel have their own words for General.
        code = LocalGeneral().Replace(code, "General");
        _format = code is "General" or "@" || new NumberFormat(code) is not { IsValid: true } format ? null : format;
        var letters = Decoration().Replace(code, "").Split(';')[0].ToLowerInvariant();
        _kind = _format is not ({ IsDateTimeFormat: true } or { IsTimeSpanFormat: true }) ? Meaning.Number
            : _format.IsTimeSpanFormat
                || (letters.AsSpan().ContainsAny('h', 's') && !letters.Contains('y') && !MonthOrWeekday().IsMatch(letters))
                ? Meaning.Time
                : Meaning.Date;
    }

    private enum Meaning
    {
        Number,
        Time,
        Date,
    }

    /// <param name="code">Null where the workbook leaves it to the id.</param>
    public static CellFormat Of(int id, string? code) =>
        (code ?? BuiltIn(id)) is { Length: > 0 and <= LongestCode } known ? new(known) : General;

    public Cell Show(double value, bool from1904)
    {
        var daysAdded = from1904 ? DaysFrom1900To1904 : 0;
        return _kind switch
        {
            _ when !double.IsFinite(value) => Cell.Error("#NUM!"),
            Meaning.Number => new Cell(Text(value)) { Number = value, DaysAdded = (short)daysAdded },
            Meaning.Time when value < LongestTime || _format!.IsTimeSpanFormat => Cell.OfTime(Text(value), value * 24),
            _ => Cell.OfDate(SheetDates.FromSerial(value + daysAdded), NumberText.Format(value)),
        };
    }

    // ECMA-376 part 1, 18.8.30. The ids from 27 to 36 and from 50 on depend on the language, but their kind does not.
    private static string? BuiltIn(int id) => id switch
    {
        1 or 59 => "0",
        2 or 60 => "0.00",
        3 or 5 or 6 or 37 or 38 or 41 or 42 or 61 => "#,##0",
        4 or 7 or 8 or 39 or 40 or 43 or 44 or 62 => "#,##0.00",
        9 or 67 => "0%",
        10 or 68 => "0.00%",
        11 => "0.00E+00",
        12 or 69 => "# ?/?",
        13 or 70 => "# ??/??",
        18 => "h:mm AM/PM",
        19 => "h:mm:ss AM/PM",
        20 or 32 or 34 or 55 or 75 => "h:mm",
        21 or 33 or 35 or 56 or 76 => "h:mm:ss",
        45 or 78 => "mm:ss",
        46 or 79 => "[h]:mm:ss",
        47 or 80 => "mm:ss.0",
        48 => "##0.0E+0",
        (>= 14 and <= 17) or 22 or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => "yyyy-mm-dd",
        _ => null,
    };

    // A format may hide a value, or fail on one that is out of its range. The value still counts.
    private string Text(double value)
    {
        try
        {
            if (_format is not null && Cell.Of(_format.Format(value, CultureInfo.InvariantCulture)).Text is { Length: > 0 } shown)
            {
                return shown;
            }
        }
        catch (Exception error) when (error is ArgumentException or OverflowException or FormatException)
        {
        }

        return Cell.Digits(value);
    }

    [GeneratedRegex("G/(通用格式|標準|표준)|^(general|standard)$", RegexOptions.IgnoreCase)]
    private static partial Regex LocalGeneral();

    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]|AM/PM", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex("ddd|mmm|m[^a-z]*d|d[^a-z]*m")]
    private static partial Regex MonthOrWeekday();
}
