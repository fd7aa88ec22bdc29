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
        _report = report;
        _commaDelimited = delimiter == ',';
        var texts = all.Where(entry => entry.Cell is { Number: null, Date: null }).Select(entry => entry.Text).Distinct()
            .SelectMany(Durations.Split).Select(part => part.Number);
        var proven = texts.Where(text => NumberText.Parse(text, '.') is not null).Select(NumberText.MarkOf)
            .OfType<char>().Distinct().ToList();
        _mark = stated switch { DecimalMark.Point => '.', DecimalMark.Comma => ',', _ => proven is [var only] ? only : null };
    }

    /// <summary>A duration in hours. A unit that the cell shows goes before that of its row or column.</summary>
    /// <param name="unstated">Asked only for a bare number.</param>
    public double? Hours(Entry? entry, Durations durations, Func<TimeUnit> unstated) =>
        !HasValue(entry) ? null
        : entry!.Cell!.Number is not null ? Hours(entry, [(entry.Text, ShownUnit(entry))], durations, unstated)
        : Hours(entry, Durations.Split(Durations.WithoutElapsed(entry.Text) ?? entry.Text), durations, unstated);

    /// <summary>The same for a duration that is already taken apart.</summary>
    public double? Hours(Entry entry, List<(string Number, TimeUnit? Unit)> parts, Durations durations, Func<TimeUnit>? unstated = null)
    {
        var total = 0.0;
        foreach (var (text, unit) in parts)
        {
            if (Value(entry, text) is not { } number || !_report.Passes(entry, NumberText.RangeFault(number, 0, double.MaxValue)))
            {
                return null;
            }

            if (durations.InHours(number, unit ?? unstated!()) is not { } hours)
            {
                _report.Error(entry, "is in days or weeks, whose working hours are unknown since the shop has no calendar; "
                    + "write hours, or give a shop with a calendar");
                return null;
            }

            total += hours;
        }

        return _report.Passes(entry, total > Limits.Hours ? $"must be {NumberText.Format(Limits.Hours)} hours or less" : null)
            ? total
            : null;
    }

    public double? Weight(Entry? entry) =>
        Read(entry, double.MinValue, Limits.Weight) is { } weight && _report.Passes(entry!, weight > 0 ? null : "must be more than 0")
            ? weight
            : null;

    public int? Count(Entry? entry, int least, int most) =>
        Read(entry, least, most) is { } number
            && _report.Passes(entry!, double.IsInteger(number) ? null : $"{Holds(entry!)}must be a whole number")
            ? (int)number
            : null;

    private static string Holds(Entry entry) =>
        entry.Cell!.Number is { } number && Cell.Digits(number) is var digits && digits != entry.Text ? $"holds {digits}, and " : "";

    private static double? Fraction(string text)
    {
        var match =
            text.Length < 20 ? Mixed().Match(text.Replace("½", " 1/2").Replace("¼", " 1/4").Replace("¾", " 3/4").Trim()) : Match.Empty;
        double Part(string name) => NumberText.Parse(match.Groups[name].Value, '.') ?? 0;
        return match.Success && Part("above") < Part("below") ? Part("whole") + (Part("above") / Part("below")) : null;
    }

    private bool HasValue(Entry? entry) => entry is { SaysNothing: false } && _report.Passes(entry, entry.Cell!.Fault);

    // A number format may add a unit, as 0 "min" does, or show another number than the cell holds.
    private TimeUnit? ShownUnit(Entry entry)
    {
        var number = entry.Cell!.Number!.Value;
        var shown = Shown().Match(entry.Text);
        if (entry.Cell.IsTime)
        {
            if (number >= 24 && NumberText.Parse(entry.Text.Split(':')[0], '.') < 24 && entry.Text.Contains(':'))
            {
                _report.WarnAlike("days hidden", entry.Row, () => $"{UserText.Quote(entry.Text)} holds whole days that its format does "
                    + $"not show, and was read as {NumberText.Format(number)} hours");
            }

            return TimeUnit.Hour;
        }

        var digits = shown.Groups["digits"].Value.Trim();
        var word = shown.Groups["word"].Value;
        word = Durations.WithoutElapsed(word) ?? word;
        var isScaled = ".,".All(mark => Math.Abs(Math.Abs(number) - NumberText.Parse(digits, mark) ?? 0) >= 1);
        if (word == "%" || isScaled)
        {
            _report.Error(
                entry, $"is formatted to show another number than the {Cell.Digits(number)} that it holds; format it as a number");
        }
        else if (word.Length > 0 && Durations.UnitOf(word) is null)
        {
            _report.WarnAlike("unknown unit", entry.Row, () =>
                $"{UserText.Quote(entry.Text)} shows a unit that is not known, which was ignored");
        }

        return Durations.UnitOf(word);
    }

    private double? Read(Entry? entry, double least, double most) =>
        HasValue(entry) && _report.Passes(entry!, entry!.Cell!.IsTime ? "is a time, not a number; format the cell as a number" : null)
            && Value(entry, entry.Text) is { } number && _report.Passes(entry, NumberText.RangeFault(number, least, most))
            ? number
            : null;

    private double? Value(Entry entry, string text)
    {
        // Programs that separate cells with commas write decimal points.
        if (entry.Cell!.Number is null && _mark is null && NumberText.IsAmbiguous(text) && !(_commaDelimited && text.Contains('.')))
        {
            Reading As(DecimalMark choice, char mark) => new(EnumText.Name(choice), NumberText.Format(NumberText.Parse(text, mark) ?? 0));
            var doubt = _asked ? null : new Doubt(Doubt.DecimalMark, [As(DecimalMark.Point, '.'), As(DecimalMark.Comma, ',')]);
            _report.Error(entry, "is ambiguous: its mark could separate decimals or thousands", doubt);
            _asked = true;
            return null;
        }

        var number = entry.Cell.Number ?? NumberText.Parse(text, _mark ?? '.') ?? Fraction(text);
        var fault = entry.Cell.Date is null ? "is not a number" : "is a date, not a number; format the cell as a number and type it again";
        return _report.Passes(entry, number is null ? fault : null) ? number : null;
    }

    [GeneratedRegex("^(?:(?<whole>[0-9]+) +)?(?<above>[1-7])/(?<below>[2348])$")]
    private static partial Regex Mixed();

    [GeneratedRegex(@"^[^0-9]*(?<digits>[0-9][0-9.,' /]*)(?<word>[^0-9]*)$")]
    private static partial Regex Shown();
}
