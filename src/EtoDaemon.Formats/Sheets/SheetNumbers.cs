using System.Globalization;
using System.Text.RegularExpressions;
using EtoDaemon.Formats.Text;

namespace EtoDaemon.Formats.Sheets;

/// <summary>Reads a sheet's numbers. The unambiguous ones among them tell which decimal mark the others have.</summary>
internal sealed partial class SheetNumbers
{
    private readonly SheetReport _report;
    private readonly char? _mark;
    private readonly bool _commaDelimited;
    private bool _asked;

    public SheetNumbers(IEnumerable<Entry> all, char? delimiter, DecimalMark? stated, SheetReport report)
    {
        (_report, _commaDelimited) = (report, delimiter == ',');
        var texts = all.Where(entry => entry.Cell is { Number: null, Date: null }).Select(entry => WithoutUnit(entry.Text));
        var proven = texts.Where(text => NumberText.Parse(text, '.') is not null).Select(NumberText.MarkOf)
            .OfType<char>().Distinct().ToList();
        _mark = stated switch { DecimalMark.Point => '.', DecimalMark.Comma => ',', _ => proven is [var only] ? only : null };
    }

    /// <summary>Hours may also be written as 8 h or 1:30.</summary>
    public double? Hours(Entry? entry)
    {
        if (entry is { SaysNothing: false, Cell.Fault: null }
            && HoursAndMinutes().Match(WithoutUnit(entry.Text)) is { Success: true } clock)
        {
            var parts = clock.Groups.Values.Skip(1)
                .Select(part => part.Success ? double.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0);
            return InRange(entry, parts.Reverse().Aggregate((smaller, part) => part + (smaller / 60)), 0, Limits.Hours);
        }

        return Read(entry, WithoutUnit(entry?.Text ?? ""), 0, Limits.Hours);
    }

    public double? Weight(Entry? entry) =>
        Read(entry, entry?.Text ?? "", double.MinValue, Limits.Weight) is { } weight
            && _report.Passes(entry!, weight > 0 ? null : "must be more than 0")
            ? weight
            : null;

    public int? Count(Entry? entry, int least, int most) =>
        Read(entry, entry?.Text ?? "", least, most) is { } number
            && _report.Passes(entry!, double.IsInteger(number) ? null : "must be a whole number")
            ? (int)number
            : null;

    private static string WithoutUnit(string text) =>
        text.Length < 64 && text.AsSpan().ContainsAny('h', 'H') ? HourUnit().Replace(text, "") : text;

    private double? Read(Entry? entry, string text, double least, double most)
    {
        if (entry is null || entry.SaysNothing || !_report.Passes(entry, entry.Cell!.Fault))
        {
            return null;
        }

        // Programs that separate cells with commas write decimal points.
        if (entry.Cell.Number is null && _mark is null && NumberText.IsAmbiguous(text) && !(_commaDelimited && text.Contains('.')))
        {
            Reading As(DecimalMark choice, char mark) => new(EnumText.Name(choice), NumberText.Format(NumberText.Parse(text, mark) ?? 0));
            var doubt = _asked ? null : new Doubt(Doubt.DecimalMark, [As(DecimalMark.Point, '.'), As(DecimalMark.Comma, ',')]);
            _report.Error(entry, "is ambiguous: its mark could separate decimals or thousands", doubt);
            _asked = true;
            return null;
        }

        var number = entry.Cell.Number ?? NumberText.Parse(text, _mark ?? '.');
        var fault = entry.Cell.Date is null ? "is not a number" : "is a date, not a number; format the cell as a number and type it again";
        return _report.Passes(entry, number is null ? fault : null) ? InRange(entry, number!.Value, least, most) : null;
    }

    private double? InRange(Entry entry, double number, double least, double most) =>
        _report.Passes(entry, NumberText.RangeFault(number, least, most)) ? number : null;

    [GeneratedRegex(@"\s*(h|hr|hrs|hour|hours)\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex HourUnit();

    [GeneratedRegex("^([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9]))?$")]
    private static partial Regex HoursAndMinutes();
}
