namespace EtoDaemon.Formats.Sheets;

/// <summary>Reads a sheet's dates. The unambiguous ones among them tell whether the day or the month comes first in the others.</summary>
internal sealed partial class SheetDates(IEnumerable<Entry> all, DateOrder? stated, SheetReport report)
{
    private const int LongestDate = 64;
    private const int Century = 2000;

    private static readonly LocalDateTime SerialZero = new(1899, 12, 30, 0, 0);
    private static readonly DateOrder[] YearLast = [DateOrder.Dmy, DateOrder.Mdy];
    private static readonly string[] GermanMonths =
        ["Januar", "Februar", "März", "April", "Mai", "Juni", "Juli", "August", "September", "Oktober", "November", "Dezember"];

    private readonly List<DateOrder> _proven = [.. all.Select(entry => Possible(Numeric().Match(Plain(entry.Text))))
        .Where(orders => orders.Count == 1).Select(orders => orders[0]).Distinct()];

    private bool _asked;
    private bool _warned;

    /// <summary>A spreadsheet's count of days as a time, to the second.</summary>
    public static LocalDateTime? FromSerial(double days) =>
        days is >= 1 and < 2_958_465 ? SerialZero.PlusSeconds((long)Math.Round(days * 86_400)) : null;

    public Moment? Read(Entry? entry, BareDate bare)
    {
        if (entry is null || entry.SaysNothing || !report.Passes(entry, entry.Cell!.Fault))
        {
            return null;
        }

        var errors = report.ErrorCount;
        var time = Parse(entry, Plain(entry.Text), bare);
        return report.ErrorCount == errors
            && report.Passes(entry, time is null
                ? "is not a date; write it like 2027-06-30 or 2027-06-30 17:00"
                : TimeText.RangeFault(time.Value.Local.Date))
            ? time
            : null;
    }

    private static string Plain(string text) => text.Length > LongestDate ? "" : WeekdayOrFiller().Replace(NumberText.Plain(text), "");

    private static List<DateOrder> Possible(Match date) =>
        date.Success ? [.. YearLast.Where(order => DateIn(date, order) is not null)] : [];

    private static LocalDate? DateIn(Match date, DateOrder order)
    {
        var a = Int(date, "a");
        var b = Int(date, "b");
        var c = Int(date, "c");
        return order switch
        {
            DateOrder.Dmy => TimeText.Date(Year(c), b, a),
            DateOrder.Mdy => TimeText.Date(Year(c), a, b),
            _ => TimeText.Date(Year(a), b, c),
        };
    }

    private static int Year(int year) => year < 100 ? Century + year : year;

    private static int Int(Match match, string group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private static string InWords(LocalDate date) => date.ToString("d MMMM uuuu", CultureInfo.InvariantCulture);

    private static LocalDate? WithMonthName(Match date)
    {
        var name = date.Groups["month"].Value.Replace("Mrz", "März", StringComparison.OrdinalIgnoreCase);
        var month = Array.FindIndex(
            CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, full => full.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        month = month >= 0 ? month : Array.FindIndex(GermanMonths, full => full.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        return TimeText.Date(Year(Int(date, "year")), month + 1, Int(date, "day"));
    }

    private Moment? Parse(Entry entry, string text, BareDate bare)
    {
        // A date cell that lost its format shows its count of days, which has five digits from 1927 to 2173.
        var serial = entry.Cell is { IsTime: false, Number: >= 10_000 and < 100_000 and var days } ? FromSerial(days + entry.Cell.DaysAdded)
            : Serial().IsMatch(text) && entry.Cell!.Number is null ? FromSerial(NumberText.Parse(text, '.') ?? 0)
            : null;
        if ((entry.Cell!.Date ?? serial) is { } cell)
        {
            return cell.TimeOfDay == LocalTime.Midnight ? TimeText.On(cell.Date, "", bare) : new Moment(cell, null);
        }

        var match = Numeric().Match(text) is { Success: true } numeric ? numeric : Named().Match(text);
        if (!match.Success)
        {
            return TimeText.Parse(text, bare);
        }

        var date = match.Groups["month"].Success ? WithMonthName(match) : Settle(entry, match);
        return date is null ? null : TimeText.On(date.Value, match.Groups["clock"].Value, bare);
    }

    private LocalDate? Settle(Entry entry, Match date)
    {
        if (stated is { } order)
        {
            var read = DateIn(date, order);
            report.Passes(entry, read is null ? $"is not a date in the order {EnumText.Name(order)}" : null);
            return read;
        }

        var possible = Possible(date);
        var byCustom = possible.Count == 2 && DateIn(date, DateOrder.Dmy) != DateIn(date, DateOrder.Mdy) && _proven.Count != 1;
        if (byCustom && (date.Groups["mark"].Value != "." || _proven.Count > 0))
        {
            var readings = possible.ConvertAll(choice => new Reading(EnumText.Name(choice), InWords(DateIn(date, choice)!.Value)));
            report.Error(entry, $"is ambiguous: {readings[0].Meaning} or {readings[1].Meaning}", _asked
                ? null
                : new Doubt(Doubt.DateOrder, readings));
            _asked = true;
            return null;
        }

        // Those who write dates with dots put the day first, and few put a year of two digits first. Both are said, once.
        var result = possible.Count == 0 ? null : DateIn(date, possible.Count == 2 && _proven.Count == 1 ? _proven[0] : possible[0]);
        if (result is not null && !_warned && (byCustom || date.Groups["c"].Length == 2))
        {
            report.Warn(
                entry,
                $"was read as {InWords(result.Value)}, and other dates likewise; if that is wrong, give --{Doubt.DateOrder}");
            _warned = true;
        }

        return result;
    }

    [GeneratedRegex("^[0-9]{5}([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex("""
        ^( (mon|tue|wed|thu|fri|sat|sun)[a-z]* | mo|di|mi|do|fr|sa|so | (diens|donners|frei|sams|sonn)tag | mittwoch )\.?,?\ +
        | \ *\(?(星期|周)[一二三四五六日天]\)? | \ +Uhr$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WeekdayOrFiller();

    [GeneratedRegex(
        @"^(?<a>[0-9]{1,2})(?<mark>[-/.]) ?(?<b>[0-9]{1,2})\k<mark> ?(?<c>[0-9]{4}|[0-9]{2})\.?(?:(?:T|,? +)(?<clock>[0-9].*))?$")]
    private static partial Regex Numeric();

    [GeneratedRegex("""
        ^(?: (?<day>[0-9]{1,2})(?:st|nd|rd|th|\.)? [-/\ ]* (?<month>[a-zä]{3,9})\.?,? [-/\ ]* (?<year>[0-9]{4}|[0-9]{2})
           | (?<month>[a-zä]{3,9})\.? [-/\ ]* (?<day>[0-9]{1,2})(?:st|nd|rd|th)? [-/,\ ]+ (?<year>[0-9]{4}|[0-9]{2})
           | (?<year>[0-9]{4}) [-/\ ] (?<month>[a-zä]{3,9}) [-/\ ] (?<day>[0-9]{1,2}) )
        (?: ,?\ +(?:at\ )? (?<clock>[0-9].*) )?$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Named();
}
