namespace EtoDaemon.Formats.Sheets;

internal enum TimeUnit
{
    Second,
    Minute,
    Hour,
    Day,
    Week,
}

/// <summary>The units that people write durations in, and their length in a shop's working hours.</summary>
internal sealed partial class Durations
{
    /// <summary>For elapsed time: a day has 24 hours, and a week seven days.</summary>
    public static readonly Durations OnTheClock = new([.. Enumerable.Repeat(MinutesPerDay, DaysPerWeek)]);

    private const int LongestDuration = 64;
    private const int DaysPerWeek = 7;
    private const int MinutesPerDay = 24 * 60;

    // In minutes. Null in a shop without a calendar.
    private readonly (int Day, double Week)? _usual;

    /// <param name="minutesByDay">Over whole weeks.</param>
    private Durations(int[] minutesByDay)
    {
        if (minutesByDay.Where(minutes => minutes > 0).CountBy(minutes => minutes).ToList() is [_, ..] lengths)
        {
            _usual = (lengths.MaxBy(days => (days.Value, days.Key)).Key, minutesByDay.Sum() / (minutesByDay.Length / (double)DaysPerWeek));
        }
    }

    public static Durations Of(ShiftCalendar? calendar) => new(calendar is null ? [] : MinutesByWorkingDay(calendar));

    public static TimeUnit? UnitOf(string word) => word.Trim().TrimEnd('.').ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "sek" or "sekunden" or "秒" => TimeUnit.Second,
        "m" or "min" or "mins" or "minute" or "minutes" or "minuten" or "分" or "分钟" or "分鐘" => TimeUnit.Minute,
        "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunde" or "stunden"
            or "时" or "時" or "小时" or "小時" or "个小时" or "工时" or "工時" => TimeUnit.Hour,
        "d" or "dy" or "dys" or "day" or "days" or "tag" or "tage" or "arbeitstag" or "arbeitstage"
            or "天" or "日" or "工作日" or "个工作日" => TimeUnit.Day,
        "w" or "wk" or "wks" or "week" or "weeks" or "woche" or "wochen" or "周" or "週" => TimeUnit.Week,
        _ => null,
    };

    /// <summary>The numbers of a text such as 1h 30m, 1:30 or PT8H, each with its unit. Any other text is one number without.</summary>
    public static List<(string Number, TimeUnit? Unit)> Split(string text)
    {
        if (text.Length > LongestDuration || text.All(char.IsAsciiDigit))
        {
            return [(text, null)];
        }

        // MS Project marks an estimate with a question mark.
        var plain = NumberText.Plain(text);
        plain = plain is [.., var last, '?'] && char.IsLetter(last) ? plain[..^1] : plain;
        if ((Clock().Match(plain) is { Success: true } clock ? clock : Iso().Match(plain)) is { Success: true } match)
        {
            return [.. Enum.GetValues<TimeUnit>().Reverse().Where(unit => match.Groups[$"{unit}"].Success)
                .Select(unit => (match.Groups[$"{unit}"].Value, (TimeUnit?)unit))];
        }

        var terms = Terms().Match(plain);
        List<(string Number, TimeUnit? Unit)> parts =
            [.. terms.Groups["number"].Captures.Zip(terms.Groups["unit"].Captures, (number, unit) => (number.Value, UnitOf(unit.Value)))];
        if (terms.Groups["minutes"].Success)
        {
            parts.Add((terms.Groups["minutes"].Value, parts[^1].Unit == TimeUnit.Hour ? TimeUnit.Minute : null));
        }

        var descends = parts.Zip(parts.Skip(1)).All(pair => pair.First.Unit > pair.Second.Unit);
        return parts.Count > 0 && descends && parts.TrueForAll(part => part.Unit is not null) ? parts : [(text, null)];
    }

    /// <summary>A duration in elapsed units, such as 48eh, with the plain ones in their place. Null for any other text.</summary>
    public static string? WithoutElapsed(string text) => text.Length <= LongestDuration && !text.All(char.IsAsciiDigit)
        && Letters().Replace(NumberText.Plain(text), word => PlainUnit(word.Value) ?? word.Value) is var plain
        && plain != NumberText.Plain(text)
            ? plain
            : null;

    /// <summary>The duration after a link's sign.</summary>
    public static (List<(string Number, TimeUnit? Unit)> Parts, bool IsElapsed) OfLag(string lag)
    {
        var text = lag[1..].Trim();
        var elapsed = WithoutElapsed(lag[1..]);
        return (Split(elapsed ?? Letters().Replace(text, word => IsGermanDay(word.Value) ? "d" : word.Value)), elapsed is not null);
    }

    /// <summary>Null for days and weeks in a shop without a calendar.</summary>
    public double? InHours(double number, TimeUnit unit) => unit switch
    {
        TimeUnit.Second => number / 3_600,
        TimeUnit.Minute => number / 60,
        TimeUnit.Hour => number,
        TimeUnit.Day => number * _usual?.Day / 60,
        _ => number * _usual?.Week / 60,
    };

    // MS Project puts an e before an elapsed unit, and in German an f for "fortlaufend".
    private static string? PlainUnit(string word) => word.ToLowerInvariant() switch
    {
        "kt" or "kalendertag" or "kalendertage" or "自然日" or "个自然日" or "日历天" or "个日历天" or "日历日" or "个日历日" => "d",
        ['f', .. var unit] when IsGermanDay(unit) => "d",
        ['e' or 'f', .. var unit] when UnitOf(unit) > TimeUnit.Second => unit,
        _ => null,
    };

    // Only where a time is certain, since in a column of units a t is a tonne.
    private static bool IsGermanDay(string word) => word.ToLowerInvariant() is "t" or "tg" or "at";

    // A night shift counts for the day on which it begins, and time in which shifts overlap counts once.
    private static int[] MinutesByWorkingDay(ShiftCalendar calendar)
    {
        var shifts = calendar.Shifts.OrderBy(shift => shift.From).ToList();
        int MinutesOn(LocalDate date)
        {
            var minutes = 0;
            var covered = 0;
            foreach (var shift in shifts.Where(shift => calendar.RepeatsOn(shift, date)))
            {
                minutes += Math.Max(0, shift.UntilMinute - Math.Max(covered, shift.FromMinute));
                covered = Math.Max(covered, shift.UntilMinute);
            }

            return minutes;
        }

        var days = Enumerable.Range(0, DaysPerWeek * (calendar.Cycle?.Days ?? 1));
        return [.. days.Select(new LocalDate(2000, 1, 1).PlusDays).Select(MinutesOn)];
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    [GeneratedRegex(
        @"^(?<Hour>[0-9]{1,9}):(?<Minute>[0-5][0-9])(?::(?<Second>[0-5][0-9]))?\s*(?:(?:h|hrs?|hours?|std)\.?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    [GeneratedRegex("""
        ^P(?=.*[0-9]) (?:(?<Week>[0-9.,]+)W)? (?:(?<Day>[0-9.,]+)D)?
        (?: T (?:(?<Hour>[0-9.,]+)H)? (?:(?<Minute>[0-9.,]+)M)? (?:(?<Second>[0-9.,]+)S)? )?$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Iso();

    [GeneratedRegex(@"^(?:(?<number>(?>[-+]?[0-9.,½¼¾][0-9.,'/½¼¾ ]*))(?<unit>(?>\p{L}+))\.?[, ]*)+(?<minutes>[0-5][0-9])?$")]
    private static partial Regex Terms();
}
